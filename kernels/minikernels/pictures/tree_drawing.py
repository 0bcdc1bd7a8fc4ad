"""`%%ast`: the syntax tree as an SVG drawing, with the handout's other notations under it."""

from __future__ import annotations

from collections.abc import Iterator

from minikernels.pictures.layout import (
    LABEL_SIZE,
    SMALL_SIZE,
    SPACING,
    Shape,
    arrange,
    box_width,
    fewest_in_bands,
)
from minikernels.pictures.page import (
    FULL_SCREEN,
    GREY,
    HUES,
    Picture,
    escape,
    framed,
    notice,
    scripted,
)
from minilangs import Session
from minilangs.common.phrase import Phrase
from minilangs.common.source import Source
from minilangs.common.text import quote
from minilangs.views import tree_view
from minilangs.views.tree import Box

MOST_BOXES = 600
_ROW = 72
_HEIGHT = 40
_ROLE = 14  # the height of the caption over a box
_MARGIN = 6
_SMALLEST_SCALE = 0.7  # a drawing shrinks this far to fit the page, and then scrolls
_LARGEST_SCALE = 1.4  # a small one grows this far, for the back of the lecture room
_SMALL_DRAWING = 380
_FONT = "Menlo, Consolas, 'DejaVu Sans Mono', monospace"
_TITLE = Phrase("Syntax tree", "Árvore sintática")
_LABELS = {
    "title": _TITLE,
    "smaller": Phrase("Zoom out", "Reduzir"),
    "larger": Phrase("Zoom in", "Ampliar"),
    "fit": Phrase("Fit", "Ajustar"),
    "fold": Phrase("Fold all", "Recolher tudo"),
    "unfold": Phrase("Unfold all", "Expandir tudo"),
    "hint": Phrase(
        "Click a box to fold or unfold it.", "Clique em uma caixa para recolher ou expandir."
    ),
    "fullScreen": FULL_SCREEN,
}


def tree(session: Session, source: Source) -> Picture:
    view = tree_view(session, source, True, MOST_BOXES)
    if view.root is None:
        return Picture({"text/plain": view.text}, view.error)
    shape = arrange(view.root)
    width = round(shape.right - shape.left) + 2 * _MARGIN
    height = (len(shape.outline) - 1) * _ROW + _HEIGHT + 2 * _MARGIN
    scale = max(1, min(_LARGEST_SCALE, _SMALL_DRAWING / max(width / 2, height)))
    opening = (
        '<svg xmlns="http://www.w3.org/2000/svg" '
        f'width="{width * scale:.0f}" height="{height * scale:.0f}" '
        f'viewBox="0 0 {width} {height}" role="img" aria-label="{_TITLE.say(session.locale)}" '
        f'font-family="{_FONT}" font-size="{SMALL_SIZE}" text-anchor="middle" fill="currentColor"'
    )
    drawing = "".join(_drawn(shape, _MARGIN - shape.left, _MARGIN))
    forms = "".join(
        f'<div class="mk-heading">{escape(name)}</div>'
        f'<pre class="mk-form" tabindex="0">{escape(form)}</pre>'
        for name, form in view.forms
    )
    still = (
        f'<div class="mk-scroll" tabindex="0">{opening} '
        f'style="min-width:{width * _SMALLEST_SCALE:.0f}px">{drawing}</svg></div>'
    )
    folding = {
        "boxes": list(_skeleton(shape)),
        "sizes": SPACING | {"row": _ROW, "height": _HEIGHT, "role": _ROLE, "margin": _MARGIN},
        "scales": [_SMALLEST_SCALE, scale],
        "labels": {name: label.say(session.locale) for name, label in _LABELS.items()},
    }
    # A sanitiser drops the drawing and the style sheet together, and so leaves the outline.
    body = (
        f'<div class="mk-rich" hidden="hidden">{scripted(still, folding, "layout.js", "tree.js")}'
        f'{notice(view.notice)}{forms}</div><pre class="mk-plain">{escape(view.text)}</pre>'
    )
    paper = f'<rect width="{width}" height="{height}" fill="#fff"/>'
    data = {
        "text/plain": view.text,
        "text/html": framed("tree", session.locale, body),
        "image/svg+xml": f'{opening} color="#1a1a1a">{paper}{drawing}</svg>',
    }
    return Picture(data, None)


def _skeleton(shape: Shape) -> Iterator[list[float]]:
    """Give what `layout.js` needs to know of each box, in the order of the drawing."""
    for _, _, child in shape.children:
        yield from _skeleton(child)
    box = shape.box
    yield [len(box.children), shape.outline[0][1], fewest_in_bands(box), int(bool(box.role))]


def _drawn(shape: Shape, x: float, y: int) -> Iterator[str]:
    edges = []
    for across, rows, child in shape.children:
        child_x, child_y = x + across, y + rows * _ROW
        edges.append(f"M{x:.0f} {y + _HEIGHT}")
        top = child_y - _ROLE * bool(child.box.role)
        if shape.banded:
            edges.append(f"V{child_y - _ROLE - 4}H{child_x:.0f}V{top}")
        else:
            edges.append(f"L{child_x:.0f} {top}")
        yield from _drawn(child, child_x, child_y)
    if edges:
        yield f'<path d="{"".join(edges)}" fill="none" stroke="{GREY}" stroke-width="1.5"/>'
    yield _box(shape.box, x, y)


def _box(box: Box, x: float, y: int) -> str:
    width, hue = box_width(box), HUES.get(box.kind, GREY)
    parts = [f"<title>{escape(quote(box.span, 120))}</title>"] if box.span else []
    parts.append(
        f'<rect x="{-width / 2:g}" width="{width}" height="{_HEIGHT}" rx="9" fill="{hue}" '
        f'fill-opacity=".16" stroke="{hue}" stroke-width="1.5"/>'
    )
    if box.role:
        parts.append(f'<text y="-4" font-style="italic" opacity=".8">{escape(box.role)}</text>')
    parts.append(
        f'<text y="{19 if box.term else 25}" font-size="{LABEL_SIZE}" font-weight="bold">'
        f"{escape(box.label).replace(' ', chr(0xA0))}</text>"
    )
    if box.term:
        parts.append(f'<text y="33" opacity=".75">{escape(box.term)}</text>')
    return f'<g transform="translate({x:.0f} {y})">{"".join(parts)}</g>'
