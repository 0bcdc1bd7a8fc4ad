"""The calls that are open in a stopped run, and the names that each can see."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from minilangs.common.phrase import Phrase, figure
from minilangs.common.source import Span
from minilangs.runtime.frames import Frame

INNER_CALLS, OUTER_CALLS = 100, 10  # how many are shown from each end of a deep stack

# JupyterLab knows these two, and translates them itself.
LOCALS, GLOBALS = "Locals", "Globals"
_OUTER = Phrase("Scope of {title}", "Escopo de {title}")
_OMITTED = Phrase("… {count} more calls", "… mais {count} chamadas")
_HIDDEN = Phrase("{name} (hidden)", "{name} (oculto)")

Bindings = list[tuple[str, Any]]


@dataclass(frozen=True, slots=True)
class Call:
    """A call, or the top level: where it has got to, and its innermost frame."""

    title: str | Phrase
    span: Span
    frame: Frame


def calls(span: Span, frame: Frame) -> list[Call]:
    """Give the stack, newest first. One entry stands for the middle of a deep one."""
    depth = frame.calls
    first_omitted = depth - INNER_CALLS
    omitted = first_omitted - OUTER_CALLS + 1
    stack = []
    while True:
        opener = frame
        while opener.kind == "block" and opener.caller:
            opener = opener.caller
        if omitted < 2 or not OUTER_CALLS <= frame.calls <= first_omitted:
            stack.append(Call(opener.title, span, frame))
        elif frame.calls == first_omitted:
            stack.append(Call(_OMITTED(count=figure(omitted)), span, frame))
        if opener.node is None or opener.caller is None:
            return stack
        span, frame = opener.node.span, opener.caller


def scopes(frame: Frame, locale: str) -> list[tuple[str, Bindings]]:
    """Give a frame's scopes, in the order in which a name is sought.

    A call and the blocks inside it make one scope, since JupyterLab shows only one at a time.
    Beyond the frame's own call, only the names that it can see are listed.
    """
    found: list[tuple[str, Bindings]] = []
    seen: set[str] = set()
    bindings: Bindings = []
    is_local = True
    for link in _chain(frame):
        for name, value in link.names.items():
            if link is not frame and name in link.private:
                continue
            if name not in seen:
                seen.add(name)
                bindings.append((name, value))
            elif is_local:
                bindings.append((_HIDDEN(name=name).say(locale), value))
        if link.kind == "call" or link.parent is None or link.parent.kind == "top":
            if is_local and (bindings or link.kind == "call"):
                found.append((LOCALS, bindings))
            elif bindings:
                title = _OUTER(title=link.title).say(locale)
                taken = any(name == title for name, _ in found)
                found.append((f"{title} ({len(found) + 1})" if taken else title, bindings))
            bindings, is_local = [], False
    return found


def top_level(frame: Frame) -> Bindings:
    """Give the top level's names. During a run they can be newer than the engine's."""
    while frame.caller:
        frame = frame.caller
    return list(frame.names.items())


def _chain(frame: Frame | None) -> Iterator[Frame]:
    """Give the frames that are searched before the top level's."""
    while frame and frame.kind != "top":
        yield frame
        frame = frame.parent
