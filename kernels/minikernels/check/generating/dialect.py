"""All that the hunt needs to know of one language."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from minikernels.check.generating.layout import Writer
from minikernels.check.generating.referee import Referee
from minilangs.syntax.tree import Node


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Dialect:
    grammar: Path
    writer: type[Writer]
    referee: type[Referee]
    file: Callable[[Sequence[str]], str] = "\n".join  # makes one program of a sequence of cells
    operators: Sequence[Sequence[str]]  # that can stand in for one another, the simplest first
    shortcuts: Callable[[Node], Iterable[Node]] = lambda _: ()  # the language's own ways to shrink
