"""Passing functions between observed runs, whose scopes are frames, and fast ones."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from minilangs.advcalc import tree
from minilangs.advcalc.compiler.generator import FastCompiler
from minilangs.advcalc.compiler.resolver import Scope
from minilangs.compiling.splitting import with_moved
from minilangs.runtime.probe import Frame

if TYPE_CHECKING:
    from minilangs.advcalc.engine import CalcEngine


class Closures:
    def __init__(self, engine: CalcEngine) -> None:
        self.engine = engine
        self._makers: dict[tree.DefFunction, Any] = {}

    def create(self, node: tree.DefFunction) -> Any:
        """Run a `def` of a function, in an observed run."""
        frame = self.engine.watch.frame
        if frame is self.engine.top:  # It keeps no frame, so later runs can have it at full speed.
            compiler = FastCompiler(self.engine)
            return compiler.code.finish(compiler.closure(node))()
        function = self._observed(node, frame)
        function.scope = frame
        return function

    def observed(self, function: Any, node: tree.DefFunction) -> Any:
        """Give the twin of a user's function that has probes."""
        return self._observed(node, self.scope(function, node))

    def scope(self, function: Any, node: tree.DefFunction) -> Frame:
        """Give the frame that a function keeps.

        A closure made by fast code keeps only the names that it uses, so its frames show those.
        """
        if not hasattr(function, "scope"):
            cells = zip(function.__code__.co_freevars, function.__closure__ or (), strict=True)
            kept = with_moved({name: cell.cell_contents for name, cell in cells})
            function.scope = self._frames(self.engine.resolution.scopes[node].parent, kept)
        frame: Frame = function.scope
        return frame

    def _frames(self, scope: Scope | None, kept: dict[str, Any]) -> Frame:
        scopes = []
        while scope:
            scopes.append(scope)
            scope = scope.parent
        frame = self.engine.top
        for scope in reversed(scopes):
            found = {name: kept.get(local) for name, local in scope.locals.items()}
            if names := {name: value for name, value in found.items() if value is not None}:
                node = scope.node
                kind, title = (
                    ("call", node.name) if isinstance(node, tree.DefFunction) else ("block", "{ }")
                )
                frame = Frame(kind, title, names, node, frame)
        return frame

    def _observed(self, node: tree.DefFunction, scope: Frame) -> Any:
        if node not in self._makers:
            from minilangs.advcalc.compiler.observed import ObservedCompiler

            self._makers[node] = ObservedCompiler(self.engine).maker(node)
        return self._makers[node](scope)
