"""What BPL's course leaves open. The reference warns of any form that its grammar lacks."""

from collections.abc import Set
from typing import Any

from minikernels.check.generating.referee import OUTPUT, Referee
from minilangs.bpl import tree
from minilangs.runtime.frames import Frame
from minilangs.session import Session
from minilangs.syntax.tree import Node, walk


class BPLReferee(Referee):
    plain = frozenset(["Program", "Function", "VarDef", "Attr", "Var", "Number", "print", "Shown"])
    unordered = (tree.Operation,)

    def __init__(self, session: Session, avoided: Set[str], lenient: bool = False) -> None:
        super().__init__(session, avoided, lenient)
        self._arities = {"print": 1}
        self._names = {"ret"}  # that are declared anywhere
        self._owner: Frame | None = None  # of the last name that was looked up

    def kind(self, node: Node) -> str:
        match node:
            case tree.Funcall("print"):
                return "print"
            case tree.Var(_, int(index)):
                return "element" if index >= 0 else "element from the end"
            case tree.Number(value) if value < 0:
                return "negative number"
            case tree.Operation() if isinstance(self.parents[node], tree.If):
                return "comparison"
        return super().kind(node)

    def check_form(self, node: Node) -> None:
        match node:
            case tree.Program(functions):
                self._arities |= {each.name: len(each.parameters) for each in functions}
                self._names |= {p.name for each in functions for p in each.parameters}
                self._names |= {n.name for n in walk(node) if isinstance(n, tree.VarDef)}
            case tree.Var(name) | tree.VarDef(name):
                self.require(name in self._names and name not in self._arities)
            case tree.If(_, then, otherwise):
                self.require(len(then) == 1 and len(otherwise) <= 1)
                self.require(all(isinstance(each, tree.Attr) for each in (*then, *otherwise)))
            case tree.Funcall(name, arguments):
                is_used = isinstance(self.parents[node], tree.Attr | tree.Operation)
                self.require(self._arities.get(name) == len(arguments))
                self.require(name != "main" and not (name == "print" and is_used))

    def check_value(self, node: Node, value: Any, frame: Frame) -> None:
        if isinstance(node, tree.Operation):
            self.note_operands(node.operator, self.of(node.left), self.of(node.right))

    def may_fail(self, node: Node) -> bool:
        """Only an index that is out of range, and not where a call might have come first."""
        if not isinstance(node, tree.Var) or node.index is None or not self._owner:
            return False
        around = self.parents[node]
        is_target = isinstance(around, tree.Attr) and node is around.target
        calls = any(isinstance(each, tree.Funcall) for each in walk(around))
        return isinstance(self._owner.names[node.name], list) and not (is_target and calls)

    def statement(self, node: Node, frame: Frame) -> None:
        super().statement(node, frame)
        if isinstance(node, tree.Funcall) and node.name == "print":
            self.access(node, OUTPUT, writes=True)

    def lookup(self, node: Node, name: str, owner: Frame | None, frame: Frame) -> None:
        super().lookup(node, name, owner, frame)
        self._owner = owner
        if owner is not frame:
            self.note("a name of a caller")
        elif name in frame.private:
            self.note("ret" if name == "ret" else "a parameter")

    def change(self, node: Node, collection: Any, frame: Frame) -> None:
        assert isinstance(node, tree.Var)
        self.access(node, (self._owner, node.name), writes=True)
