"""Values as the front end lists them. One that opens gets a number, to be asked for later."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import count, islice
from typing import Any

from minikernels.debugger.stack import Bindings, scopes
from minilangs.session import Session

PAGE = 100  # entries shown at once; the rest come in ranges that open
_BRIEF = 120  # characters

Variable = dict[str, Any]


@dataclass(frozen=True, slots=True)
class _Range:
    """Part of a scope or collection. `entries` gives those from a start to a stop, by name."""

    entries: Callable[[int, int], Iterable[tuple[str, Any]]]
    start: int
    stop: int


class Variables:
    def __init__(self, session: Session) -> None:
        self.with_types = True
        self._session = session
        self._numbers = count(1)
        self._openers: dict[int, Callable[[], _Range]] = {}
        self._known: dict[int, int] = {}

    def forget(self) -> None:
        """Let go of every value. No number is used twice, so an old one cannot mislead."""
        self._openers, self._known = {}, {}

    def scope(self, bindings: Bindings) -> int:
        return self._number(lambda: _listing(bindings))

    def of_scope(self, bindings: Bindings) -> list[Variable]:
        return self._page(_listing(bindings))

    def inside(self, number: int, start: int = 0, most: int = 0) -> list[Variable]:
        """Open a scope, value or range. One that has been forgotten is empty."""
        opener = self._openers.get(number)
        if opener is None:
            return []
        whole = opener()
        start = min(whole.start + max(start, 0), whole.stop)
        stop = min(start + most, whole.stop) if most > 0 else whole.stop
        return self._page(_Range(whole.entries, start, stop))

    def describe(self, name: str, value: Any) -> Variable:
        values = self._session.evaluator.values
        number = 0
        if values.contents(value) or self._closure(value):
            # The opener keeps the value alive, and so its identity.
            number = self._known.get(id(value)) or self._number(lambda: self._open(value))
            self._known[id(value)] = number
        text = values.brief(value, _BRIEF)
        variable = {"name": name, "value": text, "variablesReference": number}
        if self.with_types:
            variable["type"] = values.type_name(value).say(self._session.locale)
        return variable

    def _page(self, part: _Range) -> list[Variable]:
        size = part.stop - part.start
        shown = part.start + (min(size, PAGE) if size <= PAGE or part.start == 0 else 0)
        page = [self.describe(name, value) for name, value in part.entries(part.start, shown)]
        width = PAGE
        while size > width * PAGE:
            width *= PAGE
        while shown < part.stop:
            end = min(part.stop, shown - shown % width + width)
            page.append(self._range(_Range(part.entries, shown, end)))
            shown = end
        return page

    def _range(self, part: _Range) -> Variable:
        name, number = f"[{part.start} … {part.stop - 1}]", self._number(lambda: part)
        return {"name": name, "value": "", "variablesReference": number}

    def _open(self, value: Any) -> _Range:
        values = self._session.evaluator.values
        contents = values.contents(value)
        if contents is None:
            return _listing(self._closure(value))

        def entries(start: int, stop: int) -> Iterable[tuple[str, Any]]:
            afresh = values.contents(value)  # Its items can be gone through only once.
            items = islice(afresh.items if afresh else (), start, stop)
            if contents.keyed:
                return [(values.brief(key), item) for key, item in items]
            return [(str(index), item) for index, item in enumerate(items, start)]

        return _Range(entries, 0, contents.size)

    def _closure(self, value: Any) -> Bindings:
        """Give the names that a function keeps, other than the top level's."""
        frame = self._session.evaluator.closure_scope(value)
        kept = scopes(frame, self._session.locale) if frame else []
        return [binding for _, bindings in kept for binding in bindings]

    def _number(self, opener: Callable[[], _Range]) -> int:
        number = next(self._numbers)
        self._openers[number] = opener
        return number


def _listing(bindings: Bindings) -> _Range:
    return _Range(lambda start, stop: bindings[start:stop], 0, len(bindings))
