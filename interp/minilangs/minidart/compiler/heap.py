"""Sets of types, and what a program's lists and maps may hold.

A set of types is a set of bits. Collections that can ever be in one place, such as a variable, are
merged into one group, and a group may hold every type that is stored in any of its members. So it
does not matter through which name a list is changed. This is Steensgaard's analysis.
"""

from __future__ import annotations

from minilangs.minidart.values import Boolean, Identity

NULL, BOOL, NATURAL, NEGATIVE, STRING, LIST, MAP = (1 << bit for bit in range(7))
INT = NATURAL | NEGATIVE
COLLECTION = LIST | MAP
ANY = NULL | BOOL | INT | STRING | COLLECTION

_OF_CLASS = {type(None): NULL, bool: BOOL, Boolean: BOOL, str: STRING, list: LIST, dict: MAP}
_MOST_SCANNED = 50_000  # elements of the collections that exist already


def type_of(value: object) -> int:
    if type(value) is int:
        return NATURAL if value >= 0 else NEGATIVE
    return _OF_CLASS.get(type(value), 0)


class Group:
    def __init__(self) -> None:
        self.types = 0  # of the elements
        self.inner: Group | None = None  # the group of the elements that are collections
        self.merged: Group | None = None  # the one that stands for this one

    def root(self) -> Group:
        root = self
        while root.merged:
            root.merged = root.merged.merged or root.merged  # which halves the path
            root = root.merged
        return root


class Heap:
    def __init__(self) -> None:
        self.changed = False  # whether some group has gained a type
        self.unknown = Group()  # which may hold anything, at any depth
        self.unknown.types, self.unknown.inner = ANY, self.unknown
        self._scanned: dict[int, Group] = {}
        self._room = _MOST_SCANNED

    def elements(self, group: Group) -> tuple[int, Group]:
        root = group.root()
        root.inner = root.inner or Group()
        return root.types, root.inner

    def store(self, group: Group, types: int, inner: Group | None = None) -> None:
        root = group.root()
        self.changed |= bool(types & ~root.types)
        root.types |= types
        if inner and types & COLLECTION:
            self.merge(self.elements(root)[1], inner)

    def merge(self, one: Group, other: Group) -> None:
        while (one := one.root()) is not (other := other.root()):
            self.changed |= one.types != other.types
            one.types |= other.types
            other.merged = one
            if not (one.inner and other.inner):
                one.inner = one.inner or other.inner
                return
            one, other = one.inner, other.inner

    def scan(self, group: Group, value: object) -> None:
        """Put into a group a value that exists before the code runs."""
        waiting = [(group, value)]
        while waiting:
            group, value = waiting.pop()
            if not isinstance(value, list | dict):
                continue
            if id(value) in self._scanned:
                self.merge(self._scanned[id(value)], group)
                continue
            self._scanned[id(value)] = group
            self._room -= len(value)
            if self._room < 0:  # What we have not seen may share anything with what we have.
                while self._scanned:
                    self.merge(self.unknown, self._scanned.popitem()[1])
                return
            if isinstance(value, dict):
                waiting += [
                    (self.unknown, key.collection) for key in value if type(key) is Identity
                ]
                value = list(value.values())
            self.store(group, sum(set(map(type_of, value))))
            inner = self.elements(group)[1]
            waiting += [(inner, item) for item in value if isinstance(item, (list, dict))]
