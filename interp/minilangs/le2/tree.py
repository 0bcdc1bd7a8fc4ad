"""LE2's tree: the algebraic types of the slides."""

from __future__ import annotations

from minilangs.core.record import record
from minilangs.core.tree import Node


@record
class Def(Node):
    name: str
    value: Node


@record
class ELet(Node):
    definitions: tuple[Def, ...]
    body: Node


@record
class EBinary(Node):
    """The slides' EAdd, ESub, EMul and EDiv."""

    operator: str
    left: Node
    right: Node


@record
class EInt(Node):
    value: int


@record
class EVar(Node):
    name: str


@record
class Definitions(Node):
    """A cell of definitions that stay for later cells. An empty cell has none."""

    definitions: tuple[Def, ...]
