"""AdvCalc's values: numbers, the user's functions, and the built-in ones."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from minilangs.advcalc import tree
from minilangs.advcalc.advice import messages
from minilangs.advcalc.listform import function_form
from minilangs.advcalc.numbers import Precision
from minilangs.common.phrase import Phrase
from minilangs.runtime.frames import Frame
from minilangs.runtime.values import FUNCTION, Values


@dataclass(eq=False, repr=False)
class Closure:
    """A function, with the scope in which it was defined."""

    definition: tree.DefFunction
    scope: Frame
    code: Any = None  # for the compiler to fill in, should it meet this function


@dataclass(frozen=True, slots=True, eq=False)
class Builtin:
    name: str
    function: Callable[[float], float]


Value = float | Closure | Builtin


class CalcValues(Values):
    def __init__(self, precision: Precision) -> None:
        self.precision = precision

    def text(self, value: Value, quoted: bool) -> str:
        match value:
            case bool():  # a condition, in a trace
                return "true" if value else "false"
            case Closure():
                return function_form(value.definition, self.precision)
            case Builtin():
                return f"function [x] [{value.name}, x]"
        return self.precision.text(value)

    def kind(self, value: Value) -> Phrase:
        return FUNCTION if isinstance(value, Closure | Builtin) else messages.NUMBER
