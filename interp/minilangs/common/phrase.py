"""Text for people, in English and Brazilian Portuguese."""

from __future__ import annotations

import os
import sys
from contextlib import suppress
from dataclasses import dataclass

_MAC_SETTINGS = "~/Library/Preferences/.GlobalPreferences.plist"


@dataclass(frozen=True, slots=True, eq=False)
class Phrase:
    """One message in both languages, with the same `{blanks}` in each."""

    en: str
    pt: str = ""  # left out, the first text serves both

    @staticmethod
    def of(words: Phrase | str) -> Phrase:
        return Phrase(words) if isinstance(words, str) else words

    def __post_init__(self) -> None:
        if not self.pt:
            object.__setattr__(self, "pt", self.en)

    def __call__(self, **blanks: object) -> Phrase:
        """Fill in the blanks. A blank that is itself a phrase follows the language."""
        en = {k: v.en if isinstance(v, Phrase) else v for k, v in blanks.items()}
        pt = {k: v.pt if isinstance(v, Phrase) else v for k, v in blanks.items()}
        return Phrase(self.en.format_map(en), self.pt.format_map(pt))

    def __add__(self, other: Phrase) -> Phrase:
        return Phrase(f"{self.en} {other.en}", f"{self.pt} {other.pt}")

    def say(self, locale: str) -> str:
        return self.pt if locale == "pt" else self.en


def say(words: Phrase | str, locale: str) -> str:
    """Say a phrase, or a text that is the same in both languages."""
    return words if isinstance(words, str) else words.say(locale)


def figure(number: int) -> Phrase:
    """Write a number with each language's separator of thousands."""
    text = f"{number:,}"
    return Phrase(text, text.replace(",", "."))


def system_locale() -> str:
    """Give `pt` on a system set to Portuguese, and `en` on any other."""
    names = [os.environ.get(key) for key in ("LC_ALL", "LC_MESSAGES", "LANG")]
    name = next(filter(None, names), "") or _desktop_language()
    return "pt" if name.lower().startswith(("pt", "portuguese")) else "en"


def _desktop_language() -> str:
    """Windows sets no variable, nor does macOS for a program that no terminal started."""
    if sys.platform == "win32":
        import locale

        return locale.setlocale(locale.LC_CTYPE)  # `getlocale` fails on a name such as pt-BR.
    if sys.platform == "darwin":
        import plistlib

        with suppress(Exception), open(os.path.expanduser(_MAC_SETTINGS), "rb") as file:
            return str(plistlib.load(file)["AppleLanguages"][0])
    return ""
