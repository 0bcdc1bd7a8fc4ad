"""The probes that every language's observed compiler writes."""

from __future__ import annotations

from minilangs.compiling.codegen import Code, Expr
from minilangs.syntax.tree import Node


class Observing:
    """Goes before a language's `Compiler`, among the bases of its observed one."""

    code: Code

    def step(self, node: Node) -> None:
        self.code.emit("watch.statement(node)", node=node)

    def reported(self, node: Node, value: Expr) -> Expr:
        """Give a node's value, telling the probe of it on the way."""
        return self.code.at(node).expr("watch.value(node, value)", node=node, value=value)
