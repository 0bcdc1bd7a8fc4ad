"""Hints: patterns of well-known mistakes, each with what to say and how to repair the line.

They are data, which is read at the first error. `docs/messages.md` describes the form.
"""

import re
import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path
from typing import Any

from minilangs.common.phrase import Phrase
from minilangs.syntax.lexicon import Lexicon
from minilangs.syntax.scanner import Scanner

_GENERAL = Path(__file__).with_name("hints.toml")
_BEFORE, _AFTER = 1500, 300  # how far from an error a pattern may look
_SIGNS = {"×": "*", "∗": "*", "·": "*", "÷": "/", "≤": "<=", "≥": ">=", "≠": "!=", "…": "...",
          "→": "->", "←": "<-", "；": ";", "\u037e": ";"}  # fmt: skip
_SIGN = Phrase(
    "`$0` is a typographic sign. Type `{plain}`.", "`$0` é um sinal tipográfico. Digite `{plain}`."
)


class Code:
    """A text, and a copy of the same length in which strings and comments are blanked."""

    def __init__(self, text: str, lexicon: Lexicon) -> None:
        self.text, self.lexicon = text, lexicon
        # A string in the wrong quotes is a string all the same.
        lenient = replace(lexicon, other_quotes=lexicon.other_quotes + "\"'")
        self.pieces = list(Scanner(lenient).pieces(text))
        self.bare = "".join(_blanked(kind, text[start:end]) for kind, start, end in self.pieces)

    def line_at(self, offset: int) -> tuple[int, int]:
        end = self.text.find("\n", offset)
        return self.text.rfind("\n", 0, offset) + 1, end if end >= 0 else len(self.text)

    def groups(self, found: re.Match[str]) -> dict[str, str]:
        """Give what each group matched, as it was typed."""
        return {
            str(n): self.text[found.start(n) : found.end(n)] for n in range(found.re.groups + 1)
        }


@dataclass(frozen=True, slots=True, eq=False)
class Hint:
    message: Phrase
    pattern: str = r"(?s:.)"
    when: str = r"lexical|syntax|name (?!hidden|twice)"  # a pattern for the fault's situation
    repair: str | Mapping[str, str] = field(default_factory=dict)  # for `pattern`, or for others
    raw: bool = False  # whether the pattern sees inside strings and comments
    has: Sequence[str] = ()  # the tokens that a language must have for this to be true of it
    lacks: Sequence[str] = ()

    def match(self, code: Code, start: int, end: int) -> re.Match[str] | None:
        """Find the pattern in a stretch of code that includes some of this one."""
        text = code.text if self.raw else code.bare
        pattern, first = _compiled(self.pattern), max(0, start - _BEFORE)
        while (found := pattern.search(text, first, start + _AFTER)) and found.start() < end:
            if found.end() > start:
                return found
            first = found.start() + 1
        return None

    def repaired(self, code: Code, offset: int, blanks: Mapping[str, str]) -> Code:
        """Make the repairs on the line at an offset."""
        repairs = {self.pattern: self.repair} if isinstance(self.repair, str) else self.repair
        offset = code.line_at(offset)[0]
        for pattern, template in repairs.items():
            text, seen = code.text, code.text if self.raw else code.bare
            for found in [*_compiled(pattern).finditer(seen, *code.line_at(offset))][::-1]:
                mended = fill(template, {**blanks, **code.groups(found)})
                text = text[: found.start()] + mended + text[found.end() :]
            if text != code.text:
                code = Code(text, code.lexicon)
        return code


@cache
def hints_for(path: str, lexicon: Lexicon) -> list[Hint]:
    """Give, in the order of trial, a language's own hints and the general ones true of it."""
    own, general = _read(Path(path)) if path else {}, _read(_GENERAL)
    rows = [*general["first"], *own.get("hint", ()), *general["hint"], *own.get("last", ())]
    hints = [Hint(Phrase(row.pop("en"), row.pop("pt", "")), **row) for row in rows]
    hints += [
        Hint(_SIGN(plain=plain), sign, "lexical", plain, has=[plain])
        for sign, plain in _SIGNS.items()
    ]
    tokens = {*lexicon.words, *lexicon.operators, *lexicon.punctuation, lexicon.comment}
    kinds = {
        "<string>": lexicon.quote,
        "<decimal>": lexicon.decimals,
        "<newline>": lexicon.newlines,
    }
    tokens |= {kind for kind, present in kinds.items() if present}
    tokens |= {lexicon.escape, *(lexicon.block_comment or ())}
    return [hint for hint in hints if tokens.issuperset(hint.has) and tokens.isdisjoint(hint.lacks)]


def fill(template: str, blanks: Mapping[str, str]) -> str:
    """Put a value in place of each `$1` or `$name` that has one."""
    return re.sub(r"\$(\d|[a-z]+)", lambda found: blanks.get(found[1], found[0]), template)


def _read(path: Path) -> dict[str, Any]:
    return tomllib.loads(path.read_text(encoding="utf-8"))


def _blanked(kind: str, piece: str) -> str:
    if kind == "comment":
        return re.sub(".", " ", piece)
    if kind in ("string", "unclosed"):
        closer = piece[-1] * (kind == "string")
        return piece[0] + re.sub(".", "░", piece[1 : len(piece) - len(closer)]) + closer
    return piece


@cache
def _compiled(pattern: str) -> re.Pattern[str]:
    r"""Three escapes are ours: `\o` is an operand, `\e` an expression, and `\i` a list of them."""
    plain = r"[^()\[\]{}\n]"
    brackets = rf"[(\[{{]{plain}*+[)\]}}]"
    for _ in range(2):
        brackets = rf"[(\[{{](?:{plain}|{brackets})*+[)\]}}]"
    start = rf"""(?<![\w$)\]])(?:[\w$]++|"[^"\n]*"|'[^'\n]*'|{brackets})"""
    escapes = {
        r"\o": rf"{start}(?:(?!\{{){brackets})*+",
        r"\e": rf"(?:(?![,;]){plain}|{brackets})+",
        r"\i": rf"(?:{plain}|{brackets})*",
    }
    return re.compile(re.sub(r"\\.", lambda m: escapes.get(m[0], m[0]), pattern), re.MULTILINE)
