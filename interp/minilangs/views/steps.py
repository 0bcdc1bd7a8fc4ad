"""What a trace is made of. Values are copied out as text, so nothing here changes afterwards."""

from dataclasses import dataclass, field

from minilangs.common.phrase import Phrase
from minilangs.common.source import Span


@dataclass(frozen=True, slots=True)
class Held:
    """What a name or an element holds."""

    text: str
    collection: int | None = None  # the number of a collection that others may hold too
    scope: int | None = None  # the scope that a closure keeps


@dataclass(frozen=True, slots=True)
class Scope:
    """A frame. Scopes refer to one another by their place in the trace's list; 0 is the top."""

    kind: str
    title: str | Phrase
    opener: Span | None
    parent: int | None
    caller: int | None
    private: tuple[str, ...]
    depth: int  # how many scopes are open below it
    omitted: int = 0  # how many frames between it and its caller were not recorded
    counted: bool = True  # whether all that opened before it were, so that it can be numbered


@dataclass(frozen=True, slots=True)
class Binding:
    """A name has come to hold something."""

    scope: int
    name: str
    held: Held
    remark: str | Phrase


@dataclass(frozen=True, slots=True)
class Collection:
    """A list or map, as it has come to be. `items` are its first, each with its index or key."""

    number: int
    kind: Phrase  # with its article
    keyed: bool
    size: int
    items: tuple[tuple[str, Held], ...]


Edit = Binding | Collection


@dataclass(frozen=True, slots=True)
class Search:
    """The way that a name was sought, and what is worth saying about it."""

    owner: int | None
    passed: tuple[int, ...]  # the first few scopes that did not answer
    count: int  # how many did not
    skipped: tuple[int, ...]  # the first few that have the name, but keep it private
    hidden: int | None  # the next scope that would have answered


@dataclass(slots=True)
class Step:
    """One moment of a run. The recorder completes it as later events arrive.

    `kind` is start, value, lookup, bind, change, enter, leave or output; the last step's is end,
    error or interrupt.
    """

    kind: str
    span: Span | None
    scope: int  # the current one
    printed: int  # the length of the output so far
    edits: list[Edit] = field(default_factory=list)
    name: str = ""
    value: Held | None = None
    reduced: str = ""  # the expression, with the values of its operands in their places
    search: Search | None = None
    sharers: tuple[str, ...] = ()  # the names that hold the collection in question
    names: tuple[tuple[str, str], ...] = ()  # the bindings of a scope that opens
    begun: tuple[Span, ...] = ()  # the statements that began since the step before
    output: str = ""  # what this step printed
    context: str | None = None  # the visible bindings, in the handout's notation
