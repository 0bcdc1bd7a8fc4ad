"""Compiling AdvCalc with probes: names live in frames, and each step is reported."""

from __future__ import annotations

import ast
from typing import Any

from minilangs.advcalc import tree
from minilangs.advcalc.compiler.base import Compiler
from minilangs.compiling.codegen import Expr
from minilangs.compiling.observing import Observing
from minilangs.syntax.tree import Node


class ObservedCompiler(Observing, Compiler):
    def maker(self, node: tree.DefFunction) -> Any:
        """Compile a Python function that takes a frame, and gives this function closed over it."""
        code = self.code
        scope = code.local("scope")

        def body(parameters: list[ast.Name]) -> Expr:
            names = code.mapping(dict(zip(node.parameters, parameters, strict=True)))
            code.emit("engine.enter_call(names, scope)", names=names, scope=scope)
            return code.expr("watch.leave(a)", a=self.item(node.body))

        return code.finish(code.inner_function(node, node.parameters, body), [scope])

    def value(self, node: Node) -> Expr:
        value = super().value(node)
        if isinstance(node, tree.Number | tree.Var):  # A name has an event of its own.
            return value
        return self.reported(node, value)

    def read(self, node: tree.Var) -> Expr:
        return self.code.at(node).expr("engine.look_up(node)", node=node)

    def define(self, node: tree.Def | tree.DefFunction, value: Expr) -> None:
        self.code.emit("engine.bind(node, value)", node=node, value=value)

    def block(self, node: tree.Block) -> Expr:
        self.code.emit("watch.enter('block', '{ }', node, {})", node=node)
        return self.code.temp(self.code.expr("watch.leave(a)", a=self.items(node.items)))

    def closure(self, node: tree.DefFunction) -> Expr:
        return self.code.temp(self.code.expr("engine.closures.create(node)", node=node))

    def callee(self, node: tree.Call) -> Expr:
        return self.code.expr("engine.observed_callee(a, node)", a=super().callee(node), node=node)
