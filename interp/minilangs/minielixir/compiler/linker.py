"""What a session's compiled code shares: its functions, and the globals that show the top level."""

from collections.abc import Callable
from types import FunctionType
from typing import NoReturn

from minilangs.compiling.assumptions import Assumptions
from minilangs.compiling.codegen import Module
from minilangs.minielixir import tree
from minilangs.minielixir.evaluator import ElixirEvaluator, wrong_call
from minilangs.minielixir.values import Function, Native, Value

UNBOUND = object()


def top_level_key(name: str) -> str:
    """Name the global of a top-level binding. It is missing until the name is bound."""
    return f"top {name}"


class Linker:
    def __init__(self, module: Module, evaluator: ElixirEvaluator) -> None:
        self.natives = evaluator.natives
        self.top = evaluator.env.top.names
        self.compiled: dict[tree.Fn, FunctionType] = {}
        self.stale: set[tree.Fn] = set()
        self.free = Assumptions(self.stale)  # some function reads this name from its callers
        self.inner = Assumptions(self.stale)  # something binds this name below the top level
        self._namespace = module.namespace
        self._links: dict[str, dict[str, tuple[int, bool]]] = {}

    def variable(self, name: str) -> str:
        """Name the global that holds a name's newest visible binding, or `UNBOUND`."""
        self._namespace.setdefault(f"value {name}", UNBOUND)
        return f"value {name}"

    def link(self, name: str, count: int, tested: bool) -> str:
        """Name a global that holds the Python function for this kind of call of this name.

        The call is then checked once, when the name is bound. Until then the global is missing.
        """
        key = f"call {name} {count} {tested}"
        self._links.setdefault(name, {})[key] = count, tested
        if name in self.top:
            self._namespace[key] = self.callee(self.top[name], count, tested)
        return key

    def bind(self, name: str, value: Value) -> None:
        self.top[name] = value
        self.show(name)

    def show(self, name: str) -> None:
        """Make the globals show the top level's binding of a name."""
        self._namespace[f"value {name}"] = self.top.get(name, UNBOUND)
        if name in self.top:
            self._namespace[top_level_key(name)] = self.top[name]
            for key, (count, tested) in self._links.get(name, {}).items():
                self._namespace[key] = self.callee(self.top[name], count, tested)

    def define(self, node: tree.Fn, compiled: FunctionType) -> None:
        """A `fn` has one Python function. Compiling it again changes that, wherever it is held."""
        if self.compiled.setdefault(node, compiled) is not compiled:
            self.compiled[node].__code__ = compiled.__code__

    def function(self, node: tree.Fn) -> FunctionType:
        """Give the Python function of a `fn`, which may still be waiting for its code."""
        if node not in self.compiled:
            self.compiled[node] = FunctionType((lambda: None).__code__, self._namespace)
        return self.compiled[node]

    def callee(self, function: Value, count: int, tested: bool) -> Callable[..., Value]:
        """Give the Python function for a call. A wrong call fails after its arguments have run.

        This is where a function that the evaluator made passes to the compiler. The other way
        there is nothing to do: a function keeps its tree, and in dynamic scope nothing else.
        """
        if isinstance(function, Function) and function.arity == count:
            function.code = self.function(function.definition)
            return function.code
        if isinstance(function, Native) and function.arity == count:
            return self.natives.function(function, tested)

        def refuse(*arguments: Value) -> NoReturn:
            raise wrong_call(function, count)

        return refuse
