"""Copying a run's frames and collections into a trace, as edits to what it already has."""

from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice
from typing import Any

from minilangs.common.text import one_line
from minilangs.explaining.notation import Notation
from minilangs.runtime.frames import Frame
from minilangs.runtime.values import FUNCTION
from minilangs.views.steps import Binding, Collection, Edit, Held, Scope, Search

MOST_COLLECTIONS = 24
MOST_ITEMS = 20
MOST_NAMES = 200  # in one scope
MOST_FRAMES = 8  # of a stack that grew while nothing was being recorded
_FUNCTION_LENGTH = 34
_FARTHEST = 1000  # frames that are looked through for a remark on a search


class Snapshots:
    """Knows what the trace has been told so far. New edits gather in `edits`."""

    def __init__(self, notation: Notation, mentioned: set[str]) -> None:
        """`mentioned` has the names in the source that is about to run."""
        self.notation, self.evaluator, self.values = (
            notation,
            notation.evaluator,
            notation.evaluator.values,
        )
        top = self.evaluator.env.top
        self.scopes: list[Scope] = []
        self.edits: list[Edit] = []
        self.initial: list[Edit] = []  # what held before the run, added as it turns out to matter
        # A notebook gathers many definitions. Those that the run never meets are left out.
        self.unmet = dict(top.names)
        self._frames: dict[int, Frame] = {}
        self._numbers: dict[Frame, int] = {}
        self._levels: dict[Frame | None, int] = {None: 0}
        self._bindings: dict[tuple[int, str], Binding] = {}
        self._holders: dict[tuple[int, str], None] = {}  # those that hold a collection
        # Each entry keeps its value alive, so that no other can take its id.
        self._known: dict[int, tuple[int, Any]] = {}
        self._collections: dict[int, Collection] = {}
        self._last_number = 0
        self._unfilled: deque[Frame] = deque()  # closed frames whose names are still to record
        self._add(top, None, 0, fill=False)
        if top.parent:  # the built-in names
            self._add(top.parent, None, 0)
            self.scopes[0] = replace(self.scopes[0], parent=1)
            self._levels[top] = 2
        self._begin(mentioned)

    @property
    def top(self) -> Frame:
        return self._frames[0]

    def take(self) -> list[Edit]:
        """Give the edits since the last time."""
        # Closures can keep one another without end, so only so many are followed at a time.
        for _ in range(MOST_FRAMES):
            if self._unfilled:
                self.frame(self._unfilled.popleft())
        edits, self.edits = self.edits, []
        return edits

    def text(self, value: Any, most: int = 60) -> str:
        if self.values.kind(value) is FUNCTION:
            most = min(most, _FUNCTION_LENGTH)
        return one_line(self.notation.brief(value, most), most + 1)

    def held(self, value: Any) -> Held:
        known = self._known.get(id(value))
        return Held(self.text(value), known[0] if known else None, self._closure(value))

    def scope(self, frame: Frame) -> int:
        """Give the number of an open frame, recording it and its callers if they are new."""
        new: list[Frame] = []
        omitted, known = 0, frame
        while known.caller and known not in self._numbers:
            if len(new) < MOST_FRAMES:
                new.append(known)
            else:
                omitted += 1
            known = known.caller
        if known not in self._numbers:  # A run may have a frame of its own for the top level.
            self._levels[known], self._numbers[known] = self._levels[self.top], 0
            self._frames[0] = known
        for each in reversed(new):
            if each.parent and each.parent is not each.caller:
                self._kept(each.parent)
            self._add(each, known, omitted)
            known, omitted = each, 0
        return self._numbers[frame]

    def meet(self, names: Iterable[str]) -> None:
        """Bring in top-level names from earlier runs, as if they had been there from the start."""
        for name in names:
            if name in self.unmet:
                self._bind(self.top, name, self.unmet.pop(name), self.initial)

    def _begin(self, mentioned: set[str]) -> None:
        """Record the earlier names that the source mentions, and their aliases."""
        self.meet([name for name in self.unmet if name in mentioned][:MOST_NAMES])
        self.collections()
        aliases = [name for name, value in self.unmet.items() if id(value) in self._known]
        self.meet(aliases[:MOST_NAMES])
        self.initial += self.take()

    def name(self, frame: Frame, name: str) -> None:
        """Record what a name holds now."""
        self.meet([name])
        self._bind(frame, name, frame.names[name], self.edits)

    def frame(self, frame: Frame) -> None:
        """Record what all of a frame's names hold now."""
        if frame is not self.top:
            self.meet(islice(frame.names, MOST_NAMES))
        for name, value in list(islice(frame.names.items(), MOST_NAMES)):
            if frame is not self.top or name not in self.unmet or self.unmet[name] is not value:
                self.name(frame, name)

    def stack(self, frame: Frame) -> None:
        """Catch up on the open frames, after a time when nothing was recorded."""
        first_new = len(self.scopes)
        self.scope(frame)
        self.scopes[first_new:] = [replace(new, counted=False) for new in self.scopes[first_new:]]
        open_frames = set(_chain(frame, "caller"))
        for each in [each for each in self._frames.values() if each in open_frames]:
            self.frame(each)
        self.collections()

    def holders(self, collection: Any) -> list[tuple[Frame, str]]:
        pairs = ((self._frames[scope], name) for scope, name in self._holders)
        return [(frame, name) for frame, name in pairs if frame.names.get(name) is collection]

    def close(self, frame: Frame) -> None:
        for name in islice(frame.names, MOST_NAMES):
            self._holders.pop((self._numbers[frame], name), None)

    def collections(self) -> None:
        """Record the collections that names can reach, nearest first, and forget the others."""
        if not self.values.mutable:
            return
        waiting = deque(self._frames[scope].names.get(name) for scope, name in self._holders)
        reached = {id(value) for value in waiting}
        recorded: dict[int, Collection] = {}
        while waiting and len(recorded) < MOST_COLLECTIONS:
            value = waiting.popleft()
            contents = self.values.contents(value)
            if contents is None or self._number(value) in recorded:
                continue
            items = []
            pairs = contents.items if contents.keyed else enumerate(contents.items)
            for key, item in islice(pairs, MOST_ITEMS):
                items.append((self.text(key, 16), self._stored(item, 16)))
                if items[-1][1].collection:
                    waiting.append(item)
                    reached.add(id(item))
            number, kind = self._number(value), self.values.kind(value)
            now = Collection(number, kind, contents.keyed, contents.size, tuple(items))
            before = self._collections.get(number)
            if before is None or (before.size, before.items) != (now.size, now.items):
                self.edits.append(now)
            recorded[number] = now
        # One that there is no more room for must not be shown as it once was.
        self.edits += [
            Collection(old.number, old.kind, old.keyed, -1, ())
            for old in self._collections.values()
            if old.number not in recorded
        ]
        self._collections = recorded
        self._known = {key: known for key, known in self._known.items() if key in reached}

    def search(self, name: str, owner: Frame | None, frame: Frame) -> Search:
        """Describe a search for a name, which started at `frame` and ended at `owner`."""
        self.meet([name])
        found = self._kept(owner) if owner else None
        count = self._levels[frame] - self._levels[owner]
        passed = list(islice(_chain(frame, "parent"), min(max(count, 0), _FARTHEST)))
        skipped = [each for each in passed if name in each.private and name in each.names]
        beyond = islice(_chain(owner.parent if owner else None, "parent"), _FARTHEST)
        hidden = next((f for f in beyond if name in f.names and name not in f.private), None)
        return Search(
            found,
            tuple(self._kept(each) for each in passed[:3]),
            count,
            tuple(self._kept(each) for each in skipped[:3]),
            self._kept(hidden) if hidden else None,
        )

    def bindings(self, frame: Frame) -> list[tuple[str, str]]:
        """Give the recorded names of a frame, and their values as text."""
        scope, names = self._kept(frame), islice(frame.names, MOST_NAMES)
        return [(name, b.held.text) for name in names if (b := self._bindings.get((scope, name)))]

    def visible(self, frame: Frame) -> list[tuple[str, str]]:
        """Give the recorded bindings that a frame sees, in the order of the names' first use."""
        frames = list(islice(_chain(frame, "parent"), _FARTHEST))
        return list({n: text for f in reversed(frames) for n, text in self.bindings(f)}.items())

    def _kept(self, frame: Frame) -> int:
        """Give the number of a frame that may have closed, and that a closure still keeps."""
        new = []
        for each in _chain(frame, "parent"):
            if each in self._numbers:
                break
            new.append(each)
        for each in reversed(new):
            self._add(each, None, 0, fill=False)
        self._unfilled += new
        return self._numbers[frame]

    def _add(self, frame: Frame, caller: Frame | None, omitted: int, fill: bool = True) -> None:
        parent = frame.parent if frame.parent in self._numbers else caller
        self._levels[frame] = self._levels[parent] + 1
        opener = frame.node.span if frame.node else None
        outer, below = (self._numbers[each] if each else None for each in (parent, caller))
        depth = 0 if below is None else self.scopes[below].depth + omitted + 1
        self.scopes.append(
            Scope(frame.kind, frame.title, opener, outer, below, frame.private, depth, omitted)
        )
        # Numbered last, so that an interrupt leaves no number without its scope.
        number = len(self.scopes) - 1
        self._frames[number] = frame
        self._numbers[frame] = number
        if fill:
            self.frame(frame)

    def _bind(self, frame: Frame, name: str, value: Any, edits: list[Edit]) -> None:
        held, key = self._stored(value, 60), (self._numbers[frame], name)
        if self.values.contents(value) is None:
            self._holders.pop(key, None)
        else:
            self._holders[key] = None
        binding = Binding(*key, held, self.notation.remark(name, value))
        if self._bindings.get(key) != binding:
            self._bindings[key] = binding
            edits.append(binding)

    def _stored(self, value: Any, most: int) -> Held:
        if self.values.mutable and (contents := self.values.contents(value)):
            return Held("…".join(contents.brackets), self._number(value))
        return Held(self.text(value, most), None, self._closure(value))

    def _closure(self, value: Any) -> int | None:
        kept = self.evaluator.closure_scope(value)
        return self._kept(kept) if kept else None

    def _number(self, collection: Any) -> int:
        if id(collection) not in self._known:
            self._last_number += 1
            self._known[id(collection)] = (self._last_number, collection)
        return self._known[id(collection)][0]


def _chain(frame: Frame | None, link: str) -> Iterator[Frame]:
    while frame:
        yield frame
        frame = getattr(frame, link)
