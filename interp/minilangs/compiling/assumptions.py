"""Keeping optimised code right when a later cell changes what it assumed."""

from collections.abc import Iterable
from typing import Any


class Assumptions:
    """The names of which something is true, such as "a function reads it from its callers".

    A name never leaves the set. Code may assume that a name is not in it; when the name joins,
    that code is added to `stale`, to be compiled again before anything runs.
    """

    def __init__(self, stale: set[Any]) -> None:
        self.names: set[str] = set()
        self._stale = stale
        self._relying: dict[str, set[Any]] = {}

    def holds(self, name: str, asker: object) -> bool:
        """Is it true of this name? `asker` is None for code that runs once."""
        if name not in self.names and asker is not None:
            self._relying.setdefault(name, set()).add(asker)
        return name in self.names

    def learn(self, names: Iterable[str]) -> None:
        for name in names:
            self._stale.update(self._relying.get(name, ()))
            self._relying.pop(name, None)  # only now, in case of an interrupt
            self.names.add(name)
