"""What every picture shares: its MIME bundle, its colours, and the HTML around it."""

from __future__ import annotations

import html
import re
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

from minilangs import Error, Result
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


def notice(sentence: str) -> str:
    return f'<p class="mk-notice">{spoken(sentence)}</p>' if sentence else ""


@cache
def asset(name: str) -> str:
    """Read one of our files, less the comments and indentation that each output would repeat."""
    text = (files(__package__) / "assets" / name).read_text(encoding="utf-8")
    lines = (line.strip() for line in re.sub(r"(?s)/\*.*?\*/", "", text).split("\n"))
    return "\n".join(line for line in lines if line and not line.startswith("//"))


def framed(kind: str, locale: str, body: str) -> str:
    """Wrap a picture with its styles. The `ignore` classes keep MathJax off a program's `$`."""
    hues = "".join(f".mk .mk-{name}{{--hue:{hue}}}" for name, hue in HUES.items())
    language = "pt-BR" if locale == "pt" else locale
    return (
        f'<div class="mk mk-{kind} tex2jax_ignore mathjax_ignore" lang="{language}">'
        f"<style>{asset('common.css')}{hues}{asset(f'{kind}.css')}</style>{body}</div>"
    )
