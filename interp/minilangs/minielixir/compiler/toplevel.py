"""The top-level scope, and the globals through which fast code sees it."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

UNBOUND = object()


class TopLevel:
    def __init__(self, namespace: dict[str, Any], callee: Callable[[Any, int, bool], Any]) -> None:
        self.values: dict[str, Any] = {}
        self._namespace = namespace
        self._callee = callee
        self._links: dict[str, dict[str, tuple[int, bool]]] = {}
        self._last_bound = ""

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
        self._link(name)
        return key

    def bind(self, name: str, value: Any) -> None:
        self._last_bound = name
        self.values[name] = value
        self.restore([name])

    def restore(self, names: Iterable[str]) -> None:
        """Make the globals show the top level's bindings of these names."""
        for name in names:
            self._namespace[f"value {name}"] = self.values.get(name, UNBOUND)
            self._link(name)

    def relink(self) -> None:
        """Follow functions that have been compiled again."""
        for name in self._links:
            self._link(name)

    def recover(self, hidden: set[str]) -> None:
        self.restore(hidden | {self._last_bound})  # An interrupt may have cut `bind` short.

    def _link(self, name: str) -> None:
        if name in self._links and name in self.values:
            for key, (count, tested) in self._links[name].items():
                self._namespace[key] = self._callee(self.values[name], count, tested)
