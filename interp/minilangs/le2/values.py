"""What an LE2 context can hold: an integer, or a definition that has given none."""

from __future__ import annotations

from minilangs.core import integers
from minilangs.core.errors import Fault
from minilangs.core.phrase import Phrase
from minilangs.core.record import record
from minilangs.core.values import INTEGER, Values
from minilangs.le2 import tree

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


@record
class Failed:
    """A definition's error, kept until something needs the value."""

    fault: Fault


@record
class Pending:
    """A definition of a recursive `let` that has no value yet."""

    definition: tree.Def
    started: bool = False


@record
class Defined:
    """What a cell of definitions shows."""

    names: list[tuple[str, int]]


class LE2Values(Values):
    def text(self, value: Any, quoted: bool) -> str:
        match value:
            case Defined(names):
                return ", ".join([f"{name} = {integers.to_text(number)}" for name, number in names])
            case Failed():
                return "⊥"
            case Pending():
                return "?"
        return integers.to_text(value)

    def kind(self, value: Any) -> Phrase:
        return INTEGER
