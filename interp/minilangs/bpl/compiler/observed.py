"""Compiling BPL with probes: each call has a frame, and each step is reported."""

from __future__ import annotations

from typing import Any

from minilangs.bpl import tree
from minilangs.bpl.compiler.base import Compiler
from minilangs.compiling.codegen import Expr
from minilangs.compiling.observing import Observing
from minilangs.syntax.tree import Node


class ObservedCompiler(Observing, Compiler):
    def function(self, node: tree.Function) -> Any:
        code = self.code
        parameters = [code.local(parameter.name) for parameter in node.parameters]
        names: dict[str, Expr] = {
            p.name: local for p, local in zip(node.parameters, parameters, strict=True)
        }
        private = (*names, "ret")
        names |= {variable.name: self.blank(variable) for variable in node.variables}
        names["ret"] = code.constant(0)
        code.at(node).emit(
            "engine.enter_call(names, None, private, title)",
            names=code.mapping(names),
            private=private,
            title=node.name,
        )
        self.commands(node.body)
        return code.finish(code.expr("watch.leave(watch.frame.names['ret'])"), parameters)

    def declare(self, node: tree.VarDef) -> None:
        self.code.emit("watch.bind(node, name, a)", node=node, name=node.name, a=self.blank(node))

    def expression(self, node: Node) -> Expr:
        value = super().expression(node)
        if isinstance(node, tree.Number) or (isinstance(node, tree.Var) and node.index is None):
            return value
        return self.reported(node, value)

    def read(self, use: tree.Var) -> Expr:
        return self.code.at(use).expr("engine.read(use)", use=use)

    def write(self, use: tree.Var, value: Expr) -> None:
        self.code.at(use).emit("engine.write(use, value)", use=use, value=value)

    def callee(self, name: str, count: int) -> Expr:
        return self.code.expr("engine.observed_function(name, count)", name=name, count=count)
