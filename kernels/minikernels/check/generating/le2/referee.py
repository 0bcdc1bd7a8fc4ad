"""What LE2's slides leave open. The reference warns of an error in an unused definition."""

from typing import Any

from minikernels.check.generating.referee import Referee
from minilangs.le2 import tree
from minilangs.runtime.frames import Frame
from minilangs.syntax.tree import Node


class LE2Referee(Referee):
    plain = frozenset(["EInt", "EVar", "Def", "Definitions"])

    def check_form(self, node: Node) -> None:
        if isinstance(node, tree.ELet):
            self.require(node.definitions)
            if len(node.definitions) > 1:
                self.note("several definitions")

    def check_value(self, node: Node, value: Any, frame: Frame) -> None:
        if isinstance(node, tree.EBinary):
            self.note_operands(node.operator, self.of(node.left), self.of(node.right))

    def may_fail(self, node: Node) -> bool:
        """A division by zero, or an unknown name; but not a name that depends on itself."""
        return isinstance(node, tree.EBinary) or node not in self.last
