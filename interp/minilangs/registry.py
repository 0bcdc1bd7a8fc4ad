"""The languages on offer. Each is a package here that defines `LANGUAGE`."""

from __future__ import annotations

from minilangs.core.language import Language, load_module

NAMES = ("minielixir", "minidart", "bpl", "advcalc", "le2")


def load(name: str) -> Language:
    """Import one language, and no other."""
    if name not in NAMES:
        raise ValueError(f"unknown language {name!r}; the languages are {', '.join(NAMES)}")
    language: Language = load_module(f"minilangs.{name}").LANGUAGE
    return language
