"""nbgrader's settings for the five languages. Only an `nbgrader_config.py` imports this."""

from typing import Any

from nbgrader.preprocessors import ClearSolutions, NbGraderPreprocessor  # type: ignore[import-untyped]
from nbgrader.utils import is_grade, is_solution  # type: ignore[import-untyped]
from traitlets import Enum

from minikernels.cells.expect import Expectation
from minikernels.cells.magics import MagicError, misplaced, read_cell
from minilangs import registry
from minilangs.common.phrase import Phrase

__all__ = ["configure"]

_CODE_STUB = Phrase("Replace this line with your code.", "Troque esta linha pelo seu código.")
_TEXT_STUB = Phrase("YOUR ANSWER HERE", "ESCREVA A SUA RESPOSTA AQUI")
_REFUSAL = Phrase(
    "The test `{test}` cannot grade. {cause}", "O teste `{test}` não serve para corrigir. {cause}"
)
_NO_CHECK = Phrase(
    "It has no `%%expect`, so a wrong answer could earn its points.",
    "Ele não tem `%%expect`, e por isso uma resposta errada poderia ganhar os seus pontos.",
)
_NO_CODE = Phrase(
    "It has no code for `%%expect` to check.", "Ele não tem código para `%%expect` conferir."
)


def configure(config: Any, locale: str = "en") -> None:
    """Add to nbgrader's configuration, `c`. Other languages' settings stay as they are."""
    if locale not in ("en", "pt"):
        raise ValueError(f"locale must be 'en' or 'pt', not {locale!r}")

    # `???` is a syntax error anywhere in all five, so an unanswered cell defines nothing. A comment
    # would leave, say, a BPL function that gives 0, and passes any test that expects 0.
    stubs = {
        name: f"??? {registry.load(name).lexicon.comment} {_CODE_STUB.say(locale)}"
        for name in registry.NAMES
    }
    clear = config.ClearSolutions
    clear.code_stub = ClearSolutions.code_stub.default() | stubs | clear.get("code_stub", {})
    clear.setdefault("text_stub", _TEXT_STUB.say(locale))

    config.CheckTests.locale = locale
    steps = config.GenerateAssignment.preprocessors
    if isinstance(steps, list):
        steps.insert(0, CheckTests)
    else:
        steps.prepend([CheckTests])


class CheckTests(NbGraderPreprocessor):  # type: ignore[misc]
    """Refuses to generate an assignment with a test that cannot tell right from wrong."""

    locale = Enum(("en", "pt"), "en").tag(config=True)

    def preprocess(self, notebook: Any, resources: Any) -> tuple[Any, Any]:
        name = notebook.metadata.get("kernelspec", {}).get("language")
        if name in registry.NAMES:
            comment = registry.load(name).lexicon.comment
            for cell in filter(_is_test, notebook.cells):
                if cause := _fault(cell.source, comment):
                    test = cell.metadata.nbgrader.get("grade_id")
                    raise ValueError(_REFUSAL(test=test, cause=cause).say(self.locale))
        return notebook, resources


def _is_test(cell: Any) -> bool:
    return bool(cell.cell_type == "code" and is_grade(cell) and not is_solution(cell))


def _fault(source: str, comment: str) -> Phrase | None:
    cell = read_cell(source, comment)
    if late := next(filter(None, map(misplaced, cell.body.splitlines())), None):
        return late
    try:
        for line in cell.magics:
            line.check()
        Expectation.read(cell.arguments("%%expect"))
    except MagicError as error:
        return error.cause
    if not cell.uses("%%expect"):
        return _NO_CHECK
    return None if cell.has_code or cell.uses("%run") else _NO_CODE
