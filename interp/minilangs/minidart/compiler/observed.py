"""Compiling miniDart with probes: variables stay in the one frame, and each step is reported."""

from __future__ import annotations

from minilangs.compiling.codegen import Expr
from minilangs.compiling.observing import Observing
from minilangs.minidart import tree
from minilangs.minidart.compiler.base import Compiler
from minilangs.syntax.tree import Node


class ObservedCompiler(Observing, Compiler):
    def value(self, node: Node) -> Expr:
        value = super().value(node)
        if isinstance(node, tree.Const | tree.Name):  # A name has an event of its own.
            return value
        return self.reported(node, value)

    def read(self, name: tree.Name) -> Expr:
        return self.code.at(name).expr("engine.look_up(name)", name=name)

    def write(self, node: Node, name: str, value: Expr) -> None:
        self.code.emit("watch.bind(node, name, value)", node=node, name=name, value=value)

    def declare(self, node: tree.Declarator) -> None:
        super().declare(node)
        if node.value is None:  # A step shows the variable, though it may have kept its value.
            self.write(node, node.name, self.code.expr("stored[name]", name=node.name))

    def store_element(self, node: tree.Index, base: Expr, index: Expr, value: Expr) -> None:
        super().store_element(node, base, index, value)
        self.code.emit("watch.change(node, base)", node=node, base=base)
