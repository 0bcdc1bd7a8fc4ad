"""Placing the boxes of a tree, after Reingold and Tilford.

Each subtree is laid out alone, then pushed as close to its left neighbours as their outlines
allow, and a parent is centred over its children. Where a row of commands or elements would be
wider than a page, it is broken into bands that hang, one under another, from a line at their left.

This gives the drawing that needs no script. `assets/layout.js` does the same for a folded tree.
"""

from __future__ import annotations

from dataclasses import dataclass

from minilangs.common.columns import width
from minilangs.views.tree import Box

LABEL_SIZE = 16
SMALL_SIZE = 11
PAGE_WIDTH = 860
_CHARACTER = 0.61  # the width of one, in a fixed-width font of size 1
_GAP = 14
_INDENT = 22
SPACING = {"page": PAGE_WIDTH, "gap": _GAP, "indent": _INDENT}


@dataclass(frozen=True, slots=True)
class Shape:
    """A subtree. Places are measured from the middle of its root, and in rows below it."""

    box: Box
    children: list[tuple[float, int, Shape]]
    banded: bool
    outline: list[tuple[float, float]]  # the left and right ends of each row

    @property
    def left(self) -> float:
        return min(left for left, _ in self.outline)

    @property
    def right(self) -> float:
        return max(right for _, right in self.outline)


def box_width(box: Box) -> float:
    text = max(width(box.label) * LABEL_SIZE, width(box.term) * SMALL_SIZE)
    return max(40, round(text * _CHARACTER) + 18)


def fewest_in_bands(box: Box) -> int:
    """The two operands of an operator stay side by side."""
    return 2 if box.kind == "series" else 3


def arrange(box: Box) -> Shape:
    children = [arrange(child) for child in box.children]
    half = max(box_width(box), width(box.role) * SMALL_SIZE * _CHARACTER) / 2
    shape = _side_by_side(box, half, children)
    if len(children) >= fewest_in_bands(box) and shape.right - shape.left > PAGE_WIDTH:
        return _in_bands(box, half, children)
    return shape


def _side_by_side(box: Box, half: float, children: list[Shape]) -> Shape:
    places: list[float] = []
    outline: list[tuple[float, float]] = []
    for child in children:
        rows = zip(outline, child.outline, strict=False)
        place = max((right - left + _GAP for (_, right), (left, _) in rows), default=0)
        for row, (left, right) in enumerate(child.outline):
            outline[row : row + 1] = [
                (outline[row][0] if row < len(outline) else place + left, place + right)
            ]
        places.append(place)
    middle = places[-1] / 2 if places else 0
    return Shape(
        box,
        [(place - middle, 1, child) for place, child in zip(places, children, strict=True)],
        False,
        [(-half, half), *[(left - middle, right - middle) for left, right in outline]],
    )


def _in_bands(box: Box, half: float, children: list[Shape]) -> Shape:
    placed, outline = [], [(-half, half)]
    top, used = 1, 0.0
    for child in children:
        if used and half + used + _INDENT + child.right - child.left > PAGE_WIDTH:
            top, used = len(outline), 0
        place = used + _INDENT - child.left
        placed.append((place, top, child))
        used = place + child.right
        # Each band is as wide as its last member all the way down, to keep neighbours off it.
        depth = max(len(outline) - top, len(child.outline))
        outline[top:] = [(0, used)] * depth
    return Shape(box, placed, True, outline)
