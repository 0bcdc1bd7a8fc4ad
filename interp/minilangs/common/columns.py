"""Measuring text as a terminal lays it out."""

import unicodedata


def width(text: str) -> int:
    """Count the columns that text takes in a fixed-width font."""
    if text.isascii():
        return len(text)
    spacing = [c for c in text if unicodedata.category(c) not in ("Mn", "Me", "Cf")]
    return len(spacing) + sum(unicodedata.east_asian_width(c) in "WF" for c in spacing)
