"""Where functions pass between the engines.

The evaluator's function is a `Closure`: a tree and a chain of frames. The compiler's is a Python
function with cells. A function crosses only between cells, through the top level, when the scopes
that it keeps have closed and can no longer change. So each side can work on a copy of them.
"""

from collections.abc import Callable
from functools import cached_property
from types import FunctionType

from minilangs.advcalc import tree
from minilangs.advcalc.compiler.generator import Generator
from minilangs.advcalc.compiler.resolver import Scope
from minilangs.advcalc.evaluator import CalcEvaluator
from minilangs.advcalc.values import Builtin, Closure, Value
from minilangs.compiling.source_map import SourceMap
from minilangs.compiling.splitting import capture, captured
from minilangs.runtime.frames import Frame

Compiled = float | FunctionType


class CompiledClosure(Closure):
    """A Python function, as the evaluator sees it. Its frames are made when they are asked for."""

    def __init__(
        self, definition: tree.DefFunction, code: FunctionType, frames: Callable[[], Frame]
    ) -> None:
        self.definition, self.code, self._frames = definition, code, frames

    @cached_property
    def scope(self) -> Frame:  # type: ignore[override]
        return self._frames()


class Bridge:
    def __init__(
        self, evaluator: CalcEvaluator, source_map: SourceMap, generator: Callable[[], Generator]
    ) -> None:
        self._evaluator = evaluator
        self._source_map = source_map
        self._generator = generator
        # For each `def` and the names around it: what makes its function, and those scopes.
        self._makers: dict[object, tuple[Callable[[], FunctionType], list[Scope]]] = {}

    # To the evaluator

    def value_of(self, compiled: Compiled) -> Value:
        if isinstance(compiled, float):
            return compiled
        if "value" not in vars(compiled):
            scope: Scope = self._source_map.notes[compiled.__code__.co_firstlineno]
            assert isinstance(scope.node, tree.DefFunction)
            vars(compiled)["value"] = CompiledClosure(
                scope.node, compiled, lambda: self._frames(scope.parent, compiled)
            )
        value: Value = vars(compiled)["value"]
        return value

    def _frames(self, scope: Scope | None, function: FunctionType) -> Frame:
        """A Python function keeps only the names that it uses, so its frames have only those."""
        scopes, kept = [], captured(function)
        while scope:
            scopes.append(scope)
            scope = scope.parent
        frame = self._evaluator.env.top
        for scope in reversed(scopes):
            found = {name: kept.get(local) for name, local in scope.locals.items()}
            if names := {name: self.value_of(v) for name, v in found.items() if v is not None}:
                frame = Frame(scope.kind, scope.title, names, scope.node, frame)
        return frame

    # To the compiler

    def compiled(self, value: Value) -> Compiled:
        """Closures can keep one another, in circles or without end: make them, then fill them."""
        made: dict[Closure, FunctionType] = {}
        unfilled: list[tuple[FunctionType, list[Scope], list[Frame]]] = []

        def convert(value: Value) -> Compiled:
            if isinstance(value, Builtin):
                return self._builtin(value)
            if not isinstance(value, Closure):
                return value
            if not value.code and value not in made:
                frames = _kept_frames(value)
                maker, scopes = self._maker(value.definition, frames)
                made[value] = maker()
                unfilled.append((made[value], scopes, frames))
            return value.code or made[value]

        result = convert(value)
        while unfilled:
            function, scopes, frames = unfilled.pop()
            held = {
                local: frame.names[name]
                for scope, frame in zip(scopes, frames, strict=True)
                for name, local in scope.locals.items()
            }
            used = held.keys() & captured(function).keys()
            capture(function, {local: convert(held[local]) for local in used})
        for closure, function in made.items():
            vars(function)["value"] = closure
        for closure, function in made.items():  # only now, in case of an interrupt
            closure.code = function
        return result

    def _maker(
        self, node: tree.DefFunction, frames: list[Frame]
    ) -> tuple[Callable[[], FunctionType], list[Scope]]:
        """Compile a `def` inside a Python function whose locals are the names of these frames."""
        key = node, *[(frame.node, frame.title, *frame.names) for frame in frames]
        if key not in self._makers:
            generator, scopes, scope = self._generator(), [], None
            for frame in frames:
                scope = Scope(frame.kind, frame.title, frame.node, scope, frame.names)
                scope.locals = {name: generator.code.local(name).id for name in frame.names}
                for name in frame.names:
                    generator.code.assign(generator.local(scope, name), None)
                scopes.append(scope)
            generator.resolution.function(node, scope)
            self._makers[key] = generator.code.finish(generator.closure(node)), scopes
        return self._makers[key]

    def _builtin(self, value: Builtin) -> FunctionType:
        evaluator, function = self._evaluator, value.function

        def rounding(argument: float) -> float:
            return evaluator.precision.round(function(argument))

        assert isinstance(rounding, FunctionType)
        vars(rounding)["value"] = value
        return rounding


def _kept_frames(closure: Closure) -> list[Frame]:
    """Give the frames below the top level that a closure keeps, the outermost first."""
    frames, frame = [], closure.scope
    while frame.kind != "top" and frame.parent:
        frames.append(frame)
        frame = frame.parent
    return frames[::-1]
