"""Watching a run: frames of names, and the events that a stepper or debugger listens to.

Observed code keeps its names in the frames below, as a textbook interpreter does, and reports
each step to a probe. Unobserved code has neither, and pays nothing for them.
"""

from __future__ import annotations

from typing import Any

from minilangs.common.phrase import Phrase
from minilangs.syntax.tree import Node

TOP_LEVEL = Phrase("top level", "nível superior")


class Frame:
    """One scope: the top level, a `call`, or a `block` (a branch, a `let`, a `{ }`)."""

    __slots__ = ("caller", "calls", "kind", "names", "node", "owners", "parent", "private", "title")

    def __init__(
        self,
        kind: str,
        title: str | Phrase,
        names: dict[str, Any],
        node: Node | None = None,
        parent: Frame | None = None,
        caller: Frame | None = None,
        private: tuple[str, ...] = (),
    ) -> None:
        self.kind = kind
        self.title = title  # the function's name as it was called, or the block's keyword
        self.names = names
        self.node = node  # the call or block that opened it
        self.parent = parent  # where the search for a name goes next
        self.caller = caller  # the frame that was current before; the parent, in dynamic scope
        self.private = private  # names that a search from another frame skips
        self.calls: int = (caller.calls if caller else 0) + (kind == "call")  # the call depth
        self.owners: dict[str, Frame] | None = None  # earlier answers of `outer_owner`

    def owner(self, name: str) -> Frame | None:
        """Give the frame that answers for a name here."""
        frame: Frame | None = self
        while frame and not (name in frame.names and (frame is self or name not in frame.private)):
            frame = frame.parent
        return frame

    def outer_owner(self, name: str) -> Frame | None:
        """Search beyond this frame, remembering the answer along the way.

        In dynamic scope the chain is as long as the recursion is deep. An answer stays right in
        languages where no frame gains a name while a later one is open.
        """
        passed, frame = [], self
        while True:
            if frame.owners and name in frame.owners:
                found = frame.owners[name]
                break
            passed.append(frame)
            if frame.parent is None:
                return None
            frame = found = frame.parent
            if name in frame.names and name not in frame.private:
                break
        for frame in passed if len(passed) > 8 else ():  # a short search is not worth the memory
            frame.owners = frame.owners or {}
            frame.owners[name] = found
        return found


class Probe:
    """A listener that ignores everything. Each event comes with the current frame."""

    def statement(self, node: Node, frame: Frame) -> None:
        """A command, or an expression that stands on its own, is about to run."""

    def value(self, node: Node, value: Any, frame: Frame) -> None:
        """An expression has given its value."""

    def lookup(self, node: Node, name: str, owner: Frame | None, frame: Frame) -> None:
        """A name was sought from `frame` through its parents. `owner` has it, or none does."""

    def bind(self, node: Node, name: str, owner: Frame, frame: Frame) -> None:
        """A name in `owner` has been declared or given a value."""

    def change(self, node: Node, collection: Any, frame: Frame) -> None:
        """An element of a list, map or array has been stored."""

    def enter(self, frame: Frame) -> None:
        """A frame has opened, with its first bindings."""

    def leave(self, frame: Frame, value: Any) -> None:
        """A frame is about to close, giving a value (or `NOTHING`)."""


class Watch:
    """What observed code calls: it keeps the current frame, and tells the probe."""

    def __init__(self, remembers_searches: bool) -> None:
        self.remembers_searches = remembers_searches
        self.probe = Probe()
        self.frame = Frame("top", TOP_LEVEL, {})

    def statement(self, node: Node) -> None:
        self.probe.statement(node, self.frame)

    def value(self, node: Node, value: Any) -> Any:
        self.probe.value(node, value, self.frame)
        return value

    def find(self, node: Node, name: str) -> Frame | None:
        frame = self.frame
        remember = self.remembers_searches and name not in frame.names
        owner = frame.outer_owner(name) if remember else frame.owner(name)
        self.probe.lookup(node, name, owner, frame)
        return owner

    def bind(self, node: Node, name: str, value: Any, owner: Frame | None = None) -> None:
        owner = owner or self.frame
        owner.names[name] = value
        self.probe.bind(node, name, owner, self.frame)

    def change(self, node: Node, collection: Any) -> None:
        self.probe.change(node, collection, self.frame)

    def enter(
        self,
        kind: str,
        title: str | Phrase,
        node: Node | None,
        names: dict[str, Any],
        parent: Frame | None = None,
        private: tuple[str, ...] = (),
    ) -> None:
        """Open a frame. Unless it has a `parent` of its own, it continues the current one."""
        self.frame = Frame(kind, title, names, node, parent or self.frame, self.frame, private)
        self.probe.enter(self.frame)

    def leave(self, value: Any) -> Any:
        frame = self.frame
        self.probe.leave(frame, value)
        assert frame.caller
        self.frame = frame.caller
        return value
