"""Compiling miniElixir with probes: names live in frames, and each step is reported."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from minilangs.compiling.codegen import Expr
from minilangs.compiling.observing import Observing
from minilangs.minielixir import tree
from minilangs.minielixir.compiler.base import Compiler
from minilangs.runtime.values import NOTHING
from minilangs.syntax.tree import Node

# Literals need no step, and names and `=` have events of their own.
_QUIET = (tree.Int, tree.String, tree.Atom, tree.Native, tree.Name, tree.Assign)


class ObservedCompiler(Observing, Compiler):
    def value(self, node: Node, tested: bool) -> Expr:
        value = super().value(node, tested)
        if isinstance(node, _QUIET):
            return value
        return self.reported(node, value)

    def into(self, result: Expr, node: Node) -> None:
        self.code.assign(result, self.expression(node))

    def read(self, name: tree.Name) -> Expr:
        return self.code.at(name).expr("engine.look_up(name)", name=name)

    def bind(self, name: tree.Name, value: Expr, node: Node) -> None:
        self.code.emit("engine.bind(node, name, value)", node=node, name=name.name, value=value)

    @contextmanager
    def scope(
        self, node: Node, block: tree.Block, names: dict[str, Expr], result: Expr | None
    ) -> Iterator[None]:
        code = self.code
        bindings = code.mapping(names)
        match node:
            case tree.Fn():
                code.emit("engine.enter_call(names)", names=bindings)
            case _:
                title = "else" if getattr(node, "otherwise", None) is block else node.mark.excerpt
                code.emit(
                    "watch.enter('block', title, n, names)", title=title, n=node, names=bindings
                )
        yield
        code.emit("watch.leave(result)", result=result or NOTHING)

    def callee(self, node: tree.Invoke, tested: bool) -> Expr:
        return self.code.expr(
            "engine.callee(function, count, tested, True)",
            function=self.expression(node.function),
            count=len(node.arguments),
            tested=tested,
        )
