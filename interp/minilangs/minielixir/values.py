"""miniElixir's values. An integer is a Python `int`; every other value is a `Value`.

A `Value` refuses arithmetic by itself and is neither less nor greater than anything. So `a + b`,
`a < b` and `a != b` compile to just that, with no test of types.
"""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from itertools import chain, islice
from typing import TYPE_CHECKING, Any, NoReturn

from minilangs.common import integers
from minilangs.common.messages import ON_AN_INTEGER, ON_INTEGERS
from minilangs.common.phrase import Phrase
from minilangs.minielixir.advice import messages
from minilangs.runtime.values import FUNCTION, INTEGER, LIST, STRING, Contents, Values

if TYPE_CHECKING:
    from minilangs.minielixir.compiler.resolver import Resolution
    from minilangs.minielixir.tree import Fn


_HASHED_PARTS = 500


def _refusals(operator: str) -> tuple[Callable[..., NoReturn], Callable[..., NoReturn]]:
    def on_the_left(left: Any, right: Any) -> NoReturn:
        raise VALUES.wrong_side(operator, ON_INTEGERS, left, right, int)

    return on_the_left, lambda right, left: on_the_left(left, right)


class Value:
    __slots__ = ()
    kind: Phrase

    __add__, __radd__ = _refusals("+")
    __sub__, __rsub__ = _refusals("-")
    __mul__, __rmul__ = _refusals("*")

    def __neg__(self) -> NoReturn:
        raise VALUES.wrong_operand("-", ON_AN_INTEGER, self)

    def __ne__(self, other: object) -> bool:
        """Across types this is false, as `==` is. The code that asked is told, so it can warn."""
        if self.kind is VALUES.kind(other):
            return not self == other
        asker = sys._getframe(1)
        asker.f_globals["engine"].warn_of_types(self, other, asker.f_lineno)
        return False

    def __lt__(self, other: object) -> bool:
        return False

    __gt__ = __le__ = __ge__ = __lt__


class Atom(Value):
    """There is one object for each name: see `atom`."""

    __slots__ = ("name",)
    kind = messages.ATOM

    def __init__(self, name: str) -> None:
        self.name = name


_atoms: dict[str, Atom] = {}


def atom(name: str) -> Atom:
    return _atoms.get(name) or _atoms.setdefault(name, Atom(name))


NIL, FALSE, TRUE, OK, ERROR = map(atom, (":nil", ":false", ":true", ":ok", ":error"))


class Text(Value):
    __slots__ = ("text",)
    kind = STRING
    text: str

    def __eq__(self, other: object) -> bool:
        return type(other) is Text and self.text == other.text

    def __hash__(self) -> int:
        return hash(self.text)


def string(text: str) -> Text:
    made = Text()  # Much quicker than a constructor written in Python.
    made.text = text
    return made


class Definition:
    """One `fn` in the source, and the Python functions compiled from it."""

    __slots__ = ("fast", "node", "observed", "resolution")

    def __init__(self, node: Fn, resolution: Resolution) -> None:
        self.node = node
        self.resolution = resolution
        self.fast: Any = None
        self.observed: Any = None  # compiled when it is first needed


class Function(Value):
    """What `fn` gives. It keeps no scope: its names are looked up where it is called."""

    __slots__ = ("arity", "definition")
    kind = FUNCTION

    def __init__(self, definition: Definition) -> None:
        self.definition = definition
        self.arity = len(definition.node.parameters)


class Native(Value):
    __slots__ = ("arity", "name", "run")
    kind = FUNCTION

    def __init__(self, name: str, arity: int, run: Callable[..., Any]) -> None:
        self.name = name
        self.arity = arity
        self.run = run


class Collection(Value):
    """A list or a tuple: compared by structure, with loops, so that depth cannot crash it."""

    __slots__ = ()
    size: int

    def parts(self) -> Iterator[Any]:
        """Give a list's elements, or a tuple's keys and values, in order."""
        raise NotImplementedError

    def __eq__(self, other: object) -> bool:
        waiting: list[Iterator[tuple[Any, Any]]] = [iter([(self, other)])]
        while waiting:
            for left, right in waiting[-1]:
                if left is right:
                    continue
                if type(left) is not type(right):
                    return False
                if isinstance(left, Collection):
                    if left.size != right.size:
                        return False
                    waiting.append(zip(left.parts(), right.parts(), strict=True))
                    break
                if left != right:
                    return False
            else:
                waiting.pop()
        return True

    def __hash__(self) -> int:
        """Look two levels deep at most, and at a bounded number of parts."""
        seen = list(islice(self.parts(), _HASHED_PARTS))
        for part in seen[:]:
            if isinstance(part, Collection):
                seen += islice(part.parts(), _HASHED_PARTS - len(seen))
        return hash(tuple([part.size if isinstance(part, Collection) else part for part in seen]))


class List(Collection):
    """A list that has a first element. `lists.py` says how lists share their structure."""

    __slots__ = ("head", "items", "size", "start", "tail")
    kind = LIST
    head: Any
    tail: Any  # the rest, or None if it has not been asked for yet
    items: Any  # None, or a Python list that has all our elements from `start` on
    start: int

    def parts(self) -> Iterator[Any]:
        cell = self
        while cell.items is None:
            yield cell.head
            cell = cell.tail
        yield from map(cell.items.__getitem__, range(cell.start, cell.start + cell.size))


class Empty(List):
    """The type of `[]` alone, so that `type(x) is List` also says that x has a head."""

    __slots__ = ()


EMPTY = Empty()
EMPTY.size, EMPTY.start, EMPTY.items, EMPTY.tail = 0, 0, (), None


class Tuple(Collection):
    """A stretch of a row of keys and a row of values. `tuples.py` says how they are shared."""

    __slots__ = ("keys", "positions", "size", "start", "values")
    kind = messages.TUPLE
    keys: list[Any]
    values: list[Any]
    positions: dict[Any, int]  # of the keys in their row; a string is there as Python's own
    start: int

    def entries(self) -> Iterator[tuple[Any, Any]]:
        for position in range(self.start, self.start + self.size):
            yield self.keys[position], self.values[position]

    def parts(self) -> Iterator[Any]:
        return chain.from_iterable(self.entries())


class ElixirValues(Values):
    comma = ","

    def text(self, value: Any, quoted: bool) -> str:
        match value:
            case int():
                return integers.to_text(value)
            case Text():
                return f'"{value.text}"' if quoted else value.text
            case Atom():
                return value.name
            case Native():
                return f"fn<{value.name}>"
        return "fn<std>"

    def kind(self, value: Any) -> Phrase:
        return value.kind if isinstance(value, Value) else INTEGER

    def contents(self, value: Any) -> Contents | None:
        if isinstance(value, List):
            return Contents("[]", value.size, value.parts())
        if isinstance(value, Tuple):
            return Contents("{}", value.size, value.entries(), keyed=True)
        return None


VALUES = ElixirValues()
