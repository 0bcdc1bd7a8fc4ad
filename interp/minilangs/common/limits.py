"""How far a program may go. Each limit is far above real use; passing it is a language error."""

from collections.abc import Sized
from typing import NamedTuple, TypeVar

from minilangs.common.errors import Fault
from minilangs.common.phrase import Phrase, figure
from minilangs.common.source import Span

S = TypeVar("S", bound=Sized)

_PASSED = Phrase(
    "This goes past the limit of {most} {what}.", "Isto passa do limite de {most} {what}."
)


class Limit(NamedTuple):
    most: int
    what: Phrase
    advice: Phrase | None = None

    def passed(self, span: Span | None = None) -> Fault:
        cause = _PASSED(most=figure(self.most), what=self.what)
        return Fault(cause + self.advice if self.advice else cause, span, kind="limit")

    def check(self, size: int) -> None:
        if size > self.most:
            raise self.passed()


SOURCE = Limit(5_000_000, Phrase("characters of source", "caracteres de código-fonte"))
NESTING = Limit(1_000, Phrase("levels of nesting", "níveis de aninhamento"))
CHAIN = Limit(50_000, Phrase("operators in a row", "operadores seguidos"))
BASE_CASE = Phrase("Does the recursion reach its base case?", "A recursão chega ao seu caso base?")
CALL_DEPTH = Limit(
    1_200_000,
    Phrase("nested calls (the call depth)", "chamadas aninhadas (profundidade de chamadas)"),
    BASE_CASE,
)
EVALUATED_CALL_DEPTH = Limit(
    250_000,
    Phrase(
        "nested calls in a trace or the debugger, or on the evaluator",
        "chamadas aninhadas em um rastreamento, no depurador ou no avaliador",
    ),
    BASE_CASE,
)
STRING = Limit(20_000_000, Phrase("characters in a string", "caracteres em uma string"))
COLLECTION = Limit(
    10_000_000, Phrase("elements in a collection or array", "elementos em uma coleção ou vetor")
)
DIGITS = Limit(1_000_000, Phrase("digits in an integer", "dígitos em um inteiro"))
MEMORY = Limit(800, Phrase("MB of memory for one run", "MB de memória por execução"))


def sized(value: S) -> S:
    """Give back a string or collection that has just been made, unless it is past its limit."""
    (STRING if isinstance(value, str) else COLLECTION).check(len(value))
    return value
