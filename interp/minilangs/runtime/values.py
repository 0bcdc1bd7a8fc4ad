"""Printing a language's values, with a loop, so that no depth of nesting can crash it."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, cycle
from typing import Any, NamedTuple

from minilangs.common import limits, messages
from minilangs.common.errors import Fault
from minilangs.common.phrase import Phrase

NOTHING = object()  # what a run, call or block gives when it has no value to show

INTEGER = Phrase("the integer", "o inteiro")
STRING = Phrase("the string", "a string")
LIST = Phrase("the list", "a lista")
FUNCTION = Phrase("the function", "a função")
_REMEMBERED = 1_000
_DESCRIPTION = Phrase("{kind} {text}", "{kind} {text}")


class Contents(NamedTuple):
    """The inside of a collection. If it is `keyed`, its items are (key, value) pairs."""

    brackets: str
    size: int
    items: Iterable[Any]
    keyed: bool = False


class Values(ABC):
    """How one language's values look. `quoted` puts strings in quotes, for people."""

    comma = ", "
    colon = ":"  # between a key and its value
    quotes_inside = False  # whether a string in a collection prints with its quotes
    mutable = False  # whether it matters that two names hold one and the same collection

    @abstractmethod
    def text(self, value: Any, quoted: bool) -> str:
        """Print a value that is not a collection."""

    @abstractmethod
    def kind(self, value: Any) -> Phrase:
        """Name the value's type, with its article: "the integer"."""

    def contents(self, value: Any) -> Contents | None:
        """Open a collection; give None for any other value."""
        return None

    def type_name(self, value: Any) -> Phrase:
        kind = Phrase.of(self.kind(value))
        return Phrase(kind.en.partition(" ")[2], kind.pt.partition(" ")[2])

    def describe(self, value: Any) -> Phrase:
        """Speak of a value in an explanation: "the integer 7"."""
        return _DESCRIPTION(kind=self.kind(value), text=self.brief(value))

    def wrong_operand(self, name: str, does: Phrase, value: Any) -> Fault:
        """Make the error for an operator or function that cannot take this value."""
        return Fault(messages.WRONG_OPERAND(name=name, does=does, found=self.describe(value)))

    def wrong_side(self, operator: str, does: Phrase, left: Any, right: Any, fit: Any) -> Fault:
        """Make the error for a binary operator whose operands should be of the types `fit`."""
        one, other = self.describe(left), self.describe(right)
        if isinstance(left, fit) and isinstance(right, fit):
            cause = messages.MISMATCH(operator=operator, does=does, left=one, right=other)
        else:
            side, found = (messages.RIGHT, other) if isinstance(left, fit) else (messages.LEFT, one)
            cause = messages.WRONG_SIDE(operator=operator, does=does, side=side, found=found)
        return Fault(cause, situation=f"{one.en} {operator} {other.en}")

    def brief(self, value: Any, most: int = 60) -> str:
        """Print for a diagram or a message: quoted, on one line, and cut with `…`."""
        text, cut = self.prefix(value, most, quoted=True)
        return text.replace("\n", "⏎") + "…" * cut

    def prefix(self, value: Any, most: int, quoted: bool = False) -> tuple[str, bool]:
        """Give at most `most` characters of the printed value, and whether there were more."""
        batches, length = [], 0
        for batch in self._batches(value, quoted, min(most + 1, 4096)):
            batches.append(batch[: most + 1])
            length += len(batch)
            if length > most:
                break
        return "".join(batches)[:most], length > most

    def show(self, value: Any) -> str:
        """Print into a string of the language."""
        if self.contents(value) is None:
            return self.text(value, False)
        text, cut = self.prefix(value, limits.STRING.most)
        if cut:
            raise limits.STRING.passed()
        return text

    def write_line(self, value: Any, write: Callable[[str], object]) -> None:
        """Print a value of any size, and a newline."""
        if self.contents(value) is None:
            write(self.text(value, False) + "\n")
            return
        for batch in self._batches(value, False, 4096):
            write(batch)
        write("\n")

    def _batches(self, value: Any, quoted: bool, size: int) -> Iterator[str]:
        """Give the printed value in order, about `size` characters at a time."""
        out: list[str] = []
        entries: Iterator[tuple[str, Any]] = iter([("", value)])
        # The collections that we are inside, by identity: where to go on, and the closing bracket.
        inside: dict[int, tuple[Iterator[tuple[str, Any]], str]] = {}
        # `[l, l]`, doubled a hundred times, is small but prints for ever; so remember short texts.
        starts: dict[int, int] = {}  # in `out`, of the collections whose text is all still there
        known: dict[int, str] = {}
        length = 0
        while True:
            for separator, item in entries:
                if length >= size:
                    yield "".join(out)
                    out, starts, length = [], {}, 0
                identity, contents = id(item), self.contents(item)
                if contents is None or identity in known:
                    out.append(
                        separator + (known[identity] if contents else self.text(item, quoted))
                    )
                    length += len(out[-1]) + 1
                    continue
                opener, closer = contents.brackets[0], contents.brackets[1]
                length += 1
                if identity in inside:
                    out.append(f"{separator}{opener}...{closer}")
                    starts.clear()  # Their text depends on what they are inside.
                    continue
                out += [separator, opener]
                inside[identity], starts[identity] = (entries, closer), len(out) - 1
                entries, quoted = self._entries(contents), quoted or self.quotes_inside
                break
            else:
                if not inside:
                    yield "".join(out)
                    return
                identity, (entries, closer) = inside.popitem()
                out.append(closer)
                if identity in starts and len(known) < _REMEMBERED:
                    known[identity] = "".join(out[starts.pop(identity) :])

    def _entries(self, contents: Contents) -> Iterator[tuple[str, Any]]:
        """Pair each element with the separator that goes before it."""
        separators = (self.colon, self.comma) if contents.keyed else (self.comma,)
        items = chain.from_iterable(contents.items) if contents.keyed else contents.items
        return zip(chain([""], cycle(separators)), items, strict=False)
