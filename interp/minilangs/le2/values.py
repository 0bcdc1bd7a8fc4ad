"""What an LE2 context can hold: an integer, or a definition that has given none."""

from dataclasses import dataclass

from minilangs.common import integers
from minilangs.common.errors import Fault
from minilangs.common.phrase import Phrase
from minilangs.le2 import tree
from minilangs.runtime.values import INTEGER, Values


@dataclass(frozen=True, slots=True, eq=False)
class Failed:
    """A definition's error, kept until something needs the value."""

    fault: Fault


@dataclass(frozen=True, slots=True, eq=False)
class Pending:
    """A definition of a recursive `let` that has no value yet."""

    definition: tree.Def
    started: bool = False


Value = int | Failed | Pending


@dataclass(frozen=True, slots=True, eq=False)
class Defined:
    """What a cell of definitions shows."""

    names: list[tuple[str, int]]


class LE2Values(Values):
    def text(self, value: Value | Defined, quoted: bool) -> str:
        match value:
            case Defined(names):
                return ", ".join([f"{name} = {integers.to_text(number)}" for name, number in names])
            case Failed():
                return "⊥"
            case Pending():
                return "?"
        return integers.to_text(value)

    def kind(self, value: Value | Defined) -> Phrase:
        return INTEGER
