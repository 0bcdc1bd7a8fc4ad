"""`%%expect`: what a cell should give, and the verdict on what it gave."""

import re
import unicodedata
from dataclasses import dataclass
from difflib import SequenceMatcher

from minikernels.cells import displays
from minikernels.cells.front import Bundle, Failure, Outcome
from minikernels.cells.magics import MagicError
from minikernels.comparing import common_start
from minilangs.common.phrase import Phrase

KINDS = ("value", "output", "error")
_CLAUSE = re.compile(rf"\s*({'|'.join(KINDS)}):?(?:\s|$)(.*)", re.DOTALL)
_MOST_LINES = 30  # of a difference
_MOST_COMPARED = 300  # lines after the first that differs; comparing is quadratic
_WIDTH = 200

_EMPTY = Phrase(
    "`%%expect` needs to say what is expected.", "`%%expect` precisa dizer o que espera."
)
_FORMS = Phrase(
    "Write `%%expect 42`, `%%expect output TEXT` for each line, or `%%expect error [TEXT]`.",
    "Escreva `%%expect 42`, `%%expect output TEXTO` para cada linha, ou `%%expect error [TEXTO]`.",
)
_BOTH = Phrase(
    "A cell cannot expect both a value and an error.",
    "Uma célula não pode esperar um valor e também um erro.",
)
_AS_EXPECTED = Phrase("As expected", "Como esperado")
_ERROR_EXPECTED = Phrase("This error was expected", "Este erro era esperado")
_WRONG_VALUE = Phrase("The value is not the expected one", "O valor não é o esperado")
_WRONG_OUTPUT = Phrase("The output is not the expected one", "A saída não é a esperada")
_WRONG_ERROR = Phrase("The error is not the expected one", "O erro não é o esperado")
_NO_ERROR = Phrase("An error was expected, but none came", "Um erro era esperado, mas não houve")
_UNEXPECTED = Phrase("✗ No error was expected.", "✗ Nenhum erro era esperado.")
_EXPECTED = Phrase("expected:", "esperado:")
_GOT = Phrase("     got:", "  obtido:")
_NO_VALUE = Phrase("(no value)", "(nenhum valor)")
_ANY_ERROR = Phrase("(any error)", "(qualquer erro)")
_LEGEND = Phrase(
    "`-` marks a line that was expected, and `+` one that came instead:",
    "`-` marca uma linha que era esperada, e `+` uma que veio no lugar:",
)
_PRINTED = Phrase(
    "The cell printed that text, but it is not its value. `%%expect output` checks printing.",
    "A célula imprimiu esse texto, mas ele não é o seu valor. `%%expect output` confere a saída.",
)
_WAS_CUT = Phrase(
    "The output was cut by the option `max-output`.", "A saída foi cortada pela opção `max-output`."
)


@dataclass(frozen=True, slots=True)
class Expectation:
    """The lines given for each kind. A kind with no lines is not checked, except for errors."""

    value: list[str]
    output: list[str]
    error: list[str]

    @staticmethod
    def read(arguments: list[str]) -> "Expectation":
        lines: dict[str, list[str]] = {kind: [] for kind in KINDS}
        for argument in arguments:
            if not argument.strip():
                raise MagicError(_EMPTY, _FORMS)
            clause = _CLAUSE.match(argument)
            kind, text = (clause[1], clause[2]) if clause else ("value", argument.strip())
            lines[kind].append(text)
        if lines["value"] and lines["error"]:
            raise MagicError(_BOTH)
        return Expectation(**lines)

    def judge(self, outcome: Outcome, printed: str, cut: bool, locale: str) -> Bundle | Failure:
        """Give the display of a match, or the failure of a mismatch."""
        if outcome.failure and not self.error:
            return outcome.failure.adding(_UNEXPECTED.say(locale))
        faults = [
            *self._error_faults(outcome, locale),
            *self._value_faults(outcome.value, printed, locale),
            *self._output_faults(printed, cut, locale),
        ]
        if faults:
            return Failure("ExpectationError", faults[0], "\n".join(faults[1:]))
        # The value is part of the display: nbgrader would read a numeric result as the mark.
        if outcome.failure:
            shown = displays.error("\n".join(outcome.failure.traceback))
            return displays.stack(shown, displays.tick(_ERROR_EXPECTED.say(locale)))
        value = [] if outcome.value is None else [displays.code(outcome.value)]
        return displays.stack(*value, displays.tick(_AS_EXPECTED.say(locale)))

    def _error_faults(self, outcome: Outcome, locale: str) -> list[str]:
        if not self.error:
            return []
        parts = [_plain(part).strip() for part in self.error]
        wanted = " … ".join(filter(None, parts)) or _ANY_ERROR.say(locale)
        if outcome.failure is None:
            got = _NO_VALUE.say(locale) if outcome.value is None else outcome.value
            return [_mark(_NO_ERROR, locale), *_pair(wanted, got, locale)]
        headline = outcome.failure.headline
        if all(part in _plain(headline) for part in parts):
            return []
        pair = _pair(wanted, headline, locale)
        return [_mark(_WRONG_ERROR, locale), *pair, outcome.failure.explanation]

    def _value_faults(self, value: str | None, printed: str, locale: str) -> list[str]:
        wanted, got = _lines("\n".join(self.value)), _lines(value or "")
        if not self.value or wanted == got:
            return []
        if len(wanted) > 1 or len(got) > 1:
            difference = _difference(wanted, got, locale)
        else:
            nothing = _NO_VALUE.say(locale)
            shown = nothing if value is None else "".join(got)
            difference = _pair("".join(wanted) or nothing, shown, locale)
        hint = [_PRINTED.say(locale)] if wanted and wanted == _lines(printed) else []
        return [_mark(_WRONG_VALUE, locale), *difference, *hint]

    def _output_faults(self, printed: str, cut: bool, locale: str) -> list[str]:
        if not self.output:
            return []
        wanted, got = _lines("\n".join(self.output)), _lines(printed)
        difference = _difference(wanted, got, locale) if wanted != got else []
        if cut:
            difference.append(_WAS_CUT.say(locale))
        return [_mark(_WRONG_OUTPUT, locale), *difference] if difference else []


def _mark(verdict: Phrase, locale: str) -> str:
    return f"✗ {verdict.say(locale)}"


def _plain(text: str) -> str:
    return unicodedata.normalize("NFC", text)


def _lines(text: str) -> list[str]:
    """Leave out what nobody can see: spaces that end a line, and blank lines at the end."""
    text = _plain(text).rstrip()
    return [line.rstrip() for line in text.split("\n")] if text else []


def _pair(wanted: str, got: str, locale: str) -> list[str]:
    """Set two texts one above the other, from a little before where they part."""
    same = common_start(wanted, got)
    start = same - _WIDTH // 4 if same > _WIDTH // 2 else 0
    return [
        f"  {label.say(locale)} {'…' * (start > 0)}{_clipped(text[start:])}"
        for label, text in ((_EXPECTED, wanted), (_GOT, got))
    ]


def _difference(wanted: list[str], got: list[str], locale: str) -> list[str]:
    start = max(0, common_start(wanted, got) - 2)
    end = start + _MOST_COMPARED
    more = max(len(wanted), len(got)) > end
    wanted, got = wanted[start:end], got[start:end]
    lines = ["  …"] if start else []
    for verdict, a, b, c, d in SequenceMatcher(None, wanted, got, autojunk=False).get_opcodes():
        if verdict == "equal":
            lines += _marked(" ", wanted[a:b], 2)
        else:
            lines += _marked("-", wanted[a:b], 5) + _marked("+", got[c:d], 5)
    if more or len(lines) > _MOST_LINES:
        lines[_MOST_LINES:] = ["  …"]
    return [_LEGEND.say(locale), *map(_clipped, lines)]


def _marked(mark: str, lines: list[str], each_end: int) -> list[str]:
    if len(lines) > 2 * each_end + 1:
        lines = [*lines[:each_end], "…", *lines[-each_end:]]
    return [f"{mark} {line}" for line in lines]


def _clipped(text: str) -> str:
    return text[:_WIDTH] + "…" * (len(text) > _WIDTH)
