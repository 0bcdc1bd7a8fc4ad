"""What every picture shares: its MIME bundle, its colours, and the HTML around it."""

from __future__ import annotations

import html
import json
import re
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from string import Template
from zlib import crc32

from minilangs import Error, Result
from minilangs.common.phrase import Phrase
from minilangs.common.text import harmless

# By kind of token. Mid-tones, which the styles mix with the theme's own colour of text.
HUES = {
    "keyword": "#1f9d55",
    "constant": "#0e9aa7",
    "atom": "#0e9aa7",
    "builtin": "#b7791f",
    "name": "#3b82f6",
    "number": "#e0651a",
    "string": "#d6409f",
    "operator": "#9d5cf0",
    "invalid": "#e5484d",
    "unclosed": "#e5484d",
}
GREY = "#8b9099"
FULL_SCREEN = Phrase("Full screen", "Tela cheia")


@dataclass(frozen=True, slots=True)
class Picture:
    data: dict[str, str]  # a MIME bundle, always with text/plain
    error: Error | None


@dataclass(frozen=True, slots=True)
class TracePicture(Picture):
    result: Result


def escape(text: str) -> str:
    return html.escape(harmless(text))


def spoken(sentence: str) -> str:
    """Turn a message into HTML, with what is in backticks as code."""
    return re.sub("`([^`]+)`", r"<samp>\1</samp>", escape(sentence))


def is_quoted(line: str) -> bool:
    """Say whether a line of an error's explanation shows code or a call, and is no sentence."""
    return line.startswith(" ") or line.split(" | ")[0].isdigit()


def notice(sentence: str) -> str:
    return f'<p class="mk-notice">{spoken(sentence)}</p>' if sentence else ""


def framed(kind: str, locale: str, body: str) -> str:
    """Wrap a picture with its styles. The `ignore` classes keep MathJax off a program's `$`."""
    root, styles = _styles(kind)
    language = "pt-BR" if locale == "pt" else locale
    return (
        f'<div class="{root} tex2jax_ignore mathjax_ignore" data-picture="{kind}" '
        f'lang="{language}"><style>{styles}</style>{body}</div>'
    )


def scripted(still: str, data: object, *scripts: str) -> str:
    """Give a body that shows `still` on paper, and wherever the scripts do not run."""
    packed = json.dumps(data, ensure_ascii=False, separators=(",", ":"))
    return Template(_asset("scripted.html")).substitute(
        still=still,
        data=packed.replace("<", "\\u003c"),  # so that no text can end the script
        script=" ".join(map(_asset, ("dom.js", "frame.js", *scripts))),
    )


@cache
def _styles(kind: str) -> tuple[str, str]:
    """Give a class for a picture's root, and its styles with that class in place of each `&`.

    Styles apply to the whole page, and a notebook may hold pictures from several releases. So the
    class is named after the styles themselves.
    """
    hues = "".join(f"& .mk-{name}{{--hue:{hue}}}" for name, hue in HUES.items())
    sheets = ["common", *["frame"] * (kind in ("stepper", "tree")), kind]
    styles = hues + " ".join(_asset(f"{sheet}.css") for sheet in sheets)
    root = f"mk-{crc32(styles.encode()):08x}"
    return root, styles.replace("&", f".{root}")


@cache
def _asset(name: str) -> str:
    """Read one of our files as one line, since each output repeats it. Comments stand alone."""
    text = (files(__package__) / "assets" / name).read_text(encoding="utf-8")
    lines = (line.strip() for line in re.sub(r"(?s)/\*.*?\*/", "", text).split("\n"))
    return " ".join(line for line in lines if line and not line.startswith("//"))
