"""Compiling BPL for speed: variables in Python locals, and dynamic scope by shallow binding.

If some function takes a name from its callers, a global always points to the newest variable of
that name: each call that declares it saves the old one, and puts it back when it returns. A
scalar is then a `Box`, and an array a Python list. Using the wrong kind, or a name that is not
there, makes Python raise an exception of its own, which the engine puts into words.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from minilangs.bpl import tree
from minilangs.bpl.compiler.base import Compiler
from minilangs.bpl.compiler.resolver import Uses
from minilangs.compiling.codegen import Expr

if TYPE_CHECKING:
    from minilangs.bpl.engine import BPLEngine


def variable_key(name: str) -> str:
    return f"variable {name}"


def function_key(name: str, count: int) -> str:
    """A call with the wrong count finds no such global, so a right one needs no check."""
    return f"function {name} {count}"


class FastCompiler(Compiler):
    def __init__(self, engine: BPLEngine) -> None:
        super().__init__(engine)
        self.own: dict[str, Expr] = {}
        self.sizes: dict[str, int] = {}  # of the function's own arrays
        self.boxes: set[str] = set()

    def function(self, node: tree.Function) -> Any:
        code, calls = self.code, Uses(node).calls
        parameters = [code.local(parameter.name) for parameter in node.parameters]
        self.own = {p.name: local for p, local in zip(node.parameters, parameters, strict=True)}
        self.own["ret"] = code.local("ret")
        code.assign(self.own["ret"], 0)
        saved = []
        for variable in node.variables:
            seen = calls and self.engine.free.holds(variable.name, node)
            local = self.create(variable, seen)
            if seen:
                shared = self.shared(variable.name)
                saved.append((shared, code.temp(shared)))
                code.assign(shared, local)
        self.commands(node.body)
        # An error skips this; the engine then puts the outermost frame's variables back.
        for shared, old in saved:
            code.assign(shared, old)
        return code.finish(self.own["ret"], parameters)

    def create(self, node: tree.VarDef, seen: bool) -> Expr:
        code = self.code
        self.own[node.name] = local = code.local(node.name)
        if node.size is not None:
            self.sizes[node.name] = node.size
        elif seen:
            self.boxes.add(node.name)
            code.assign(local, code.expr("Box()"))
            code.emit("box.value = 0", box=local)
            return local
        code.assign(local, self.blank(node))
        return local

    def declare(self, node: tree.VarDef) -> None:
        self.code.emit("engine.declare(name, value)", name=node.name, value=self.blank(node))

    def shared(self, name: str) -> Expr:
        self.engine.namespace.setdefault(variable_key(name), None)
        return self.code.shared(variable_key(name))

    def place(self, use: tree.Var) -> Expr | None:
        """Give the Python place that a use stands for, or None if it is sure to be wrong."""
        code, name = self.code.at(use), use.name
        variable = self.own.get(name) or self.shared(name)
        if use.index is not None:
            size = self.sizes.get(name, 0)
            if name in self.own and not -size <= use.index < size:
                return None
            return code.expr("array[index]", array=variable, index=use.index)
        if name in self.boxes or name not in self.own:
            return code.expr("box.value", box=variable)
        return None if name in self.sizes else variable

    def read(self, use: tree.Var) -> Expr:
        return self.place(use) or self.code.expr("refuse(use, a)", use=use, a=self.own[use.name])

    def write(self, use: tree.Var, value: Expr) -> None:
        if place := self.place(use):
            self.code.assign(place, value)
        else:
            self.code.discard(value)
            self.code.discard(self.read(use))

    def callee(self, name: str, count: int) -> Expr:
        return self.code.shared(function_key(name, count))
