"""Running a notebook that was exported as a script: a file with a comment before each cell.

Cells do not always add up to one program: they declare names again, change options and fail on
purpose. So the comments say where each cell starts, and what its magics did.
"""

import re

from minilangs.common.errors import Error
from minilangs.common.source import Source
from minilangs.language import Language
from minilangs.session import Session

CELL, FAILING_CELL, RESET, SET, INPUT = "cell", "failing-cell", "reset", "set", "input"


def mark(language: Language, text: str = "") -> str:
    return f"{language.lexicon.comment} minikernels: {text}"


def is_script(source: Source, language: Language) -> bool:
    return source.text.startswith(mark(language))


def run_script(source: Source, session: Session) -> Error | None:
    """Run up to the first error that was not meant. A wrong `set` raises `OptionError`."""
    marks = re.compile(rf"^{re.escape(mark(session.language))}(\S*) ?(.*)", re.MULTILINE)
    _, *pieces = marks.split(source.text)
    answers, lines_above = "", 0
    for word, argument, code in zip(pieces[::3], pieces[1::3], pieces[2::3], strict=True):
        if word == RESET:
            session.reset()
            answers = ""
        elif word == SET:
            session.set(*session.options.split(argument))
        elif word == INPUT:
            answers += f"{argument}\n"
        if code.strip():
            cell = Source("\n" * lines_above + code, source.name)
            # As a file first, so that a value shows only where files show theirs.
            error = session.run(cell, answers or None, cell=False, echo=True).error
            if error and error.kind == "syntax":
                error = session.run(cell, answers or None).error
            if error and word != FAILING_CELL:
                return error
            answers = ""
        lines_above += code.count("\n")
    return None
