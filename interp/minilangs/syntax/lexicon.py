"""The table that describes a language's tokens. The scanner and the highlighters all read it."""

import re
from dataclasses import dataclass

_ESCAPES = {"n": "\n", "t": "\t", "r": "\r", "0": "\0"}


@dataclass(frozen=True, slots=True, eq=False, repr=False, kw_only=True)
class Lexicon:
    """See `docs/kit.md`."""

    keywords: tuple[str, ...]
    operators: tuple[str, ...]
    punctuation: tuple[str, ...]
    comment: str  # starts a comment that runs to the end of the line
    constants: tuple[str, ...] = ()  # reserved words that are values
    builtins: tuple[str, ...] = ()
    builtins_reserved: bool = False  # otherwise the grammar sees them as names
    block_comment: tuple[str, str] | None = None  # its opener and closer; it does not nest
    quote: str = ""  # encloses a string, which may span lines
    other_quotes: str = ""  # each of these does too
    escape: str = ""  # in a string, makes the next character part of it
    atom_prefix: str = ""
    name_start: str = ""  # what may start a name, besides letters
    name_part: str = "_"  # what may continue it, besides letters and ASCII digits
    decimals: bool = False  # whether a number may have `.` and more digits
    newlines: bool = False  # whether the end of a line is a token
    # For editors. A word in both, such as `else`, closes one block and opens the next.
    block_openers: tuple[str, ...] = ()
    block_closers: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        for name in ("keywords", "operators", "punctuation", "constants", "builtins"):
            if isinstance(getattr(self, name), str):
                raise TypeError(f"a lexicon's {name} must be a tuple of strings")
        if not self.comment:
            raise ValueError("a lexicon needs a mark for comments")

    def unquoted(self, string: str) -> str:
        """Give what a string token stands for."""
        if not self.escape:
            return string[1:-1]
        pattern = re.escape(self.escape) + "(.)"
        return re.sub(pattern, lambda m: _ESCAPES.get(m[1], m[1]), string[1:-1], flags=re.S)

    @property
    def words(self) -> tuple[str, ...]:
        return (*self.keywords, *self.constants, *self.builtins)
