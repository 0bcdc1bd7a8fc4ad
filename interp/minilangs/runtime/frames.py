"""A frame holds the names of one scope. A name is sought along a chain of them."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from minilangs.common.phrase import Phrase
from minilangs.syntax.tree import Node

TOP_LEVEL = Phrase("top level", "nível superior")
_SHORT_SEARCH = 8  # frames; its answer is not worth the memory


@dataclass(slots=True, eq=False, repr=False)
class Frame:
    """One scope: the `top` level, a `call`, a `block` (a branch, a `let`), or `builtin` names."""

    kind: str
    title: str | Phrase  # the function's name as it was called, or the block's keyword
    names: dict[str, Any]
    node: Node | None = None  # the call or block that opened it
    parent: Frame | None = None  # where the search for a name goes next
    caller: Frame | None = None  # the frame that was current before; the parent, in dynamic scope
    private: tuple[str, ...] = ()  # names that a search from another frame skips
    calls: int = 0  # the call depth
    owners: dict[str, Frame] | None = None  # earlier answers of `outer_owner`

    def outer_owner(self, name: str) -> Frame | None:
        """Give the frame beyond this one, the current one, that answers for a name.

        In dynamic scope the chain is as long as the recursion is deep, so a long search leaves its
        answer in some open frames that it passed. Until they close, it stays right.
        """
        frame, passed = self, []
        while (parent := frame.parent) is frame.caller and parent:
            if name in parent.names and name not in parent.private:
                break
            if frame.owners and name in frame.owners:
                parent = frame.owners[name]
                break
            passed.append(frame)
            frame = parent
        while parent and (name not in parent.names or name in parent.private):
            parent = parent.parent
        if parent and len(passed) > _SHORT_SEARCH:
            for frame in passed[::_SHORT_SEARCH]:
                frame.owners = frame.owners or {}
                frame.owners[name] = parent
        return parent


@dataclass(eq=False, repr=False)
class Closure:
    """A function as a value: the node that defines it, and the scope in which that ran."""

    definition: Any
    scope: Frame
