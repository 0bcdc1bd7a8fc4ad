"""Text for people, in English and Brazilian Portuguese."""

from __future__ import annotations

import os
import sys
from dataclasses import dataclass


@dataclass(frozen=True, slots=True, eq=False)
class Phrase:
    """One message in both languages, with the same `{blanks}` in each."""

    en: str
    pt: str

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
    if sys.platform == "win32":
        import locale

        names.append(locale.getlocale()[0])
    name = next(filter(None, names), "")
    return "pt" if name.lower().startswith(("pt", "portuguese")) else "en"
