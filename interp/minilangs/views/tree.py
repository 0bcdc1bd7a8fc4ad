"""The syntax tree of a source, as labelled boxes and as an outline."""

from __future__ import annotations

from collections import deque
from dataclasses import dataclass, field

from minilangs.common.errors import Error
from minilangs.common.phrase import Phrase, figure, say
from minilangs.common.source import Source, Span
from minilangs.common.text import harmless, one_line
from minilangs.explaining.notation import Drawing, Notation, Part, Role
from minilangs.session import Session

MOST_BOXES = 50_000
MOST_LEVELS = 100
_FORM_CHARACTERS = 20  # for each box allowed

_CUT = Phrase(
    "This tree is too big to show whole: `…` stands for the parts left out.",
    "Esta árvore é grande demais para ser mostrada inteira: `…` marca as partes omitidas.",
)
_MORE = Phrase("… {count} more", "… mais {count}")
_NO_TREE = Phrase(
    "There is no tree, because the text has an error.", "Não há árvore, pois o texto tem um erro."
)


@dataclass(frozen=True, slots=True, eq=False)
class Box:
    label: str
    term: str = ""
    role: str = ""
    kind: str = "omitted"
    span: Span | None = None
    children: list[Box] = field(default_factory=list)


@dataclass(frozen=True, slots=True)
class TreeView:
    root: Box | None  # at most `MOST_LEVELS` deep, so it is safe to walk by recursion
    forms: list[tuple[str, str]]  # the handout's other notations, each with its name
    notice: str
    text: str
    error: Error | None


def tree_view(session: Session, source: Source, cell: bool, most: int = MOST_BOXES) -> TreeView:
    """Parse a source, and keep about `most` boxes from the top of its tree. Nothing is run."""
    locale = session.locale
    notation = session.language.notation(session.evaluator)
    program = session.parse(source, cell)
    if isinstance(program, Error):
        return _failed(program, locale)
    written = session.guarded(lambda: notation.forms(program), source)
    if isinstance(written, Error):
        return _failed(written, locale)
    room = most * _FORM_CHARACTERS
    forms = [
        (name.say(locale), harmless(form[:room]) + "…" * (len(form) > room))
        for name, form in written
    ]
    root, cut = _grow(notation, program, most, locale)
    notice = _CUT.say(locale) if cut else ""
    paragraphs = ["\n".join(_outline(root, "", "")), notice]
    paragraphs += [f"{name}:\n{form}" for name, form in forms]
    return TreeView(root, forms, notice, "\n\n".join(filter(None, paragraphs)) + "\n", None)


def _failed(error: Error, locale: str) -> TreeView:
    notice = _NO_TREE.say(locale)
    return TreeView(None, [], notice, notice + "\n", error)


def _grow(notation: Notation, program: Part, most: int, locale: str) -> tuple[Box, bool]:
    """Make the boxes level by level, so that what is cut is the detail. Say if any was."""
    waiting: deque[tuple[Box, Drawing, int]] = deque()

    def box_for(part: Part, level: int) -> Box:
        role, span = "", None
        if isinstance(part, Role):
            role, part = say(part.name, locale), part.part
        while not isinstance(part, Drawing):
            span, part = part.span, notation.draw(part)
        label = one_line(say(part.label, locale), 40)
        box = Box(label, part.term, role, part.kind, part.span or span)
        waiting.append((box, part, level))
        return box

    root, room, cut = box_for(program, 1), most, False
    while waiting:
        box, drawing, level = waiting.popleft()
        # A long series leaves some room for what is inside its items.
        allowed = max(room // 4, min(room, 8)) if level < MOST_LEVELS else 0
        box.children.extend([box_for(part, level + 1) for part in drawing.parts[:allowed]])
        room -= len(box.children)
        if left_out := len(drawing.parts) - len(box.children):
            more = _MORE(count=figure(left_out)).say(locale)
            box.children.append(Box(more if box.children else "…"))
            cut = True
    return root, cut


def _outline(box: Box, first: str, rest: str) -> list[str]:
    role = f"{box.role}: " if box.role else ""
    lines = [f"{first}{role}{box.label}  {box.term}".rstrip()]
    for child in box.children[:-1]:
        lines += _outline(child, rest + "├─ ", rest + "│  ")
    for child in box.children[-1:]:
        lines += _outline(child, rest + "└─ ", rest + "   ")
    return lines
