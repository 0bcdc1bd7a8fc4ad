"""miniElixir's values. An integer is a Python `int`; every other value is a `Term`.

A `Term` refuses arithmetic by itself and is neither less nor greater than anything. So `a + b`
and `a < b` are just that in Python, with no test of types.
"""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Iterator
from itertools import chain, islice
from types import FunctionType
from typing import Any, NoReturn

from minilangs.common import integers
from minilangs.common.messages import ON_AN_INTEGER, ON_INTEGERS
from minilangs.common.phrase import Phrase
from minilangs.minielixir.advice import messages
from minilangs.minielixir.tree import Fn
from minilangs.runtime.frames import Frame
from minilangs.runtime.values import FUNCTION, INTEGER, LIST, STRING, Contents, Values

_HASHED_PARTS = 500


def _refusals(operator: str) -> tuple[Callable[..., NoReturn], Callable[..., NoReturn]]:
    def on_the_left(left: Value, right: Value) -> NoReturn:
        raise VALUES.wrong_side(operator, ON_INTEGERS, left, right, int)

    return on_the_left, lambda right, left: on_the_left(left, right)


class Term:
    __slots__ = ()
    kind: Phrase

    __add__, __radd__ = _refusals("+")
    __sub__, __rsub__ = _refusals("-")
    __mul__, __rmul__ = _refusals("*")

    def __neg__(self) -> NoReturn:
        raise VALUES.wrong_operand("-", ON_AN_INTEGER, self)

    def __lt__(self, other: object) -> bool:
        return False

    __gt__ = __le__ = __ge__ = __lt__


Value = int | Term


class Atom(Term):
    """There is one object for each name: see `atom`."""

    __slots__ = ("name",)
    kind = messages.ATOM

    def __init__(self, name: str) -> None:
        self.name = name


_atoms: dict[str, Atom] = {}


def atom(name: str) -> Atom:
    return _atoms.get(name) or _atoms.setdefault(name, Atom(name))


NIL, FALSE, TRUE, OK, ERROR = map(atom, (":nil", ":false", ":true", ":ok", ":error"))


class Text(Term):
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


class Function(Term):
    """What `fn` gives. In dynamic scope it keeps no frame: names are sought where it is called."""

    __slots__ = ("arity", "code", "definition", "scope")
    kind = FUNCTION

    def __init__(
        self, definition: Fn, scope: Frame | None, code: FunctionType | None = None
    ) -> None:
        self.definition = definition
        self.arity = len(definition.parameters)
        self.scope = scope
        self.code = code  # for the compiler to fill in, should it meet this function


class Native(Term):
    __slots__ = ("arity", "name", "run")
    kind = FUNCTION

    def __init__(self, name: str, arity: int, run: Callable[..., Value]) -> None:
        self.name = name
        self.arity = arity
        self.run = run


class Collection(Term):
    """A list or a tuple: compared by structure, with loops, so that depth cannot crash it."""

    __slots__ = ()
    size: int

    @abstractmethod
    def parts(self) -> Iterator[Value]:
        """Give a list's elements, or a tuple's keys and values, in order."""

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
    head: Value
    tail: Any  # the rest, or None if it has not been asked for yet
    items: Any  # None, or a Python list that has all our elements from `start` on
    start: int

    def parts(self) -> Iterator[Value]:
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
    keys: list[Value]
    values: list[Value]
    positions: dict[Any, int]  # of the keys in their row; a string is there as Python's own
    start: int

    tail = None  # A tuple does not keep it.

    @property
    def head(self) -> List:
        """The first key and its value. As with a list, an empty one has no such attribute."""
        if not self.size:
            raise AttributeError(name="head", obj=self)
        made, key = List(), self.keys[self.start]
        made.head, made.tail, made.size = key, None, 2
        made.items, made.start = [key, self.values[self.start]], 0
        return made

    def entries(self) -> Iterator[tuple[Value, Value]]:
        for position in range(self.start, self.start + self.size):
            yield self.keys[position], self.values[position]

    def parts(self) -> Iterator[Value]:
        return chain.from_iterable(self.entries())


class ElixirValues(Values):
    comma = ","

    def text(self, value: Value, quoted: bool) -> str:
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

    def kind(self, value: Value) -> Phrase:
        return value.kind if isinstance(value, Term) else INTEGER

    def contents(self, value: Value) -> Contents | None:
        if isinstance(value, List):
            return Contents("[]", value.size, value.parts())
        if isinstance(value, Tuple):
            return Contents("{}", value.size, value.entries(), keyed=True)
        return None


VALUES = ElixirValues()
