"""The kernel's small displays, each as plain text and as HTML. Users' text stays text."""

import re
from collections.abc import Sequence
from html import escape

from minikernels.cells.front import Bundle
from minilangs.common.text import table as aligned
from minilangs.explaining import styling

# These show on both light and dark themes; the text keeps the theme's own colour.
_GREEN, _AMBER, _RED, _GREY = "#2e9e4f", "#e09b00", "#d9534f", "#8a8a8a"
_FONT = "font-family:var(--jp-code-font-family,monospace);padding:0;background:none"
_CODE = f"{_FONT};margin:0;white-space:pre-wrap;line-height:1.35"
_CELL = "text-align:left;vertical-align:top"
_WORDS = "margin:2px 0;white-space:pre-wrap;word-break:normal;overflow-wrap:break-word"
_QUOTED = f"{_FONT};margin:0;white-space:pre;overflow:visible;line-height:1.35"
_ROLES = {
    "label": "<b>{}</b>",
    "code": "<code>{}</code>",
    "repair": "<code>{}</code>",
    "marked": f'<b style="color:{_RED}">{{}}</b>',
    "carets": f'<b style="color:{_RED}">{{}}</b>',
    "margin": '<span style="opacity:0.7">{}</span>',
}


def prose(text: str) -> Bundle:
    """Sentences, with code between backticks."""
    return _bundle(text, f'<div style="margin:4px 0;white-space:pre-wrap">{_inline(text)}</div>')


def code(text: str) -> Bundle:
    return _bundle(text, f'<pre style="{_CODE}">{escape(text)}</pre>')


def heading(text: str) -> Bundle:
    return _bundle(text, f'<div style="margin:8px 0 4px"><b>{escape(text)}</b></div>')


def notice(text: str) -> Bundle:
    return _barred(prose(text), _GREY)


def warning(text: str) -> Bundle:
    return _barred(_report(text), _AMBER)


def error(text: str) -> Bundle:
    headline, _, explanation = text.partition("\n")
    return _barred(stack(heading(headline), _report(explanation)), _RED)


def example(text: str) -> Bundle:
    indented = "\n".join(f"    {line}" for line in text.split("\n"))
    return _bundle(indented, _barred(code(text), _GREY)["text/html"])


def tick(text: str) -> Bundle:
    mark = f'<b style="color:{_GREEN}">✓</b>'
    return _barred(_bundle(f"✓ {text}", f"{mark} {escape(text)}"), _GREEN)


def table(head: Sequence[str], rows: Sequence[Sequence[str]], words: int | None = None) -> Bundle:
    """Columns of code, except for the one numbered `words`."""
    text = "\n".join(line.rstrip() for line in aligned([head, *rows]))
    lines = ["".join(f'<th style="{_CELL}">{escape(title)}</th>' for title in head)]
    for row in rows:
        entries = (_inline(e) if i == words else _monospace(e) for i, e in enumerate(row))
        lines.append("".join(f'<td style="{_CELL}">{entry}</td>' for entry in entries))
    body = "".join(f"<tr>{line}</tr>" for line in lines)
    return _bundle(text, f'<table style="margin-left:0;table-layout:auto">{body}</table>')


def stack(*parts: Bundle, gap: str = "\n") -> Bundle:
    text = gap.join(part["text/plain"] for part in parts)
    return _bundle(text, "".join(part["text/html"] for part in parts))


def _bundle(text: str, html: str) -> Bundle:
    return {"text/plain": text, "text/html": html}


def _report(text: str) -> Bundle:
    """A warning or an explanation: sentences that wrap between words, and code that does not."""
    lines = []
    for line in styling.parts(text):
        html = "".join(_ROLES.get(role, "{}").format(escape(s)) for s, role in line if s)
        # Only in a `pre` does nbconvert keep the spaces before the carets.
        tag, style = ("div", _WORDS) if line[0][1] in ("label", "text") else ("pre", _QUOTED)
        lines.append(f'<{tag} style="{style}">{html}</{tag}>')
    return _bundle(text, f'<div style="overflow-x:auto">{"".join(lines)}</div>')


def _barred(inner: Bundle, colour: str) -> Bundle:
    style = f"border-left:3px solid {colour};padding:2px 10px;margin:4px 0"
    return _bundle(inner["text/plain"], f'<div style="{style}">{inner["text/html"]}</div>')


def _monospace(text: str) -> str:
    return f'<code style="{_FONT}">{escape(text)}</code>'


def _inline(text: str) -> str:
    return re.sub(r"`([^`\n]+)`", r"<code>\1</code>", escape(text))
