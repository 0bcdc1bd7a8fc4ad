"""The table that describes a language's tokens. The scanner and the highlighters all read it."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Lexicon:
    keywords: tuple[str, ...]
    operators: tuple[str, ...]
    punctuation: tuple[str, ...]
    comment: str  # starts a comment that runs to the end of the line
    constants: tuple[str, ...] = ()  # reserved words that are values
    builtins: tuple[str, ...] = ()
    builtins_reserved: bool = False  # otherwise the grammar sees them as names
    quote: str = ""  # encloses a string, which has no escapes and may span lines
    atom_prefix: str = ""
    name_start: str = ""  # what may start a name, besides letters
    name_part: str = "_"  # what may continue it, besides letters and ASCII digits
    decimals: bool = False  # whether a number may have `.` and more digits
    newlines: bool = False  # whether the end of a line is a token
    # For editors. A word in both, such as `else`, closes one block and opens the next.
    block_openers: tuple[str, ...] = ()
    block_closers: tuple[str, ...] = ()

    @property
    def words(self) -> tuple[str, ...]:
        return (*self.keywords, *self.constants, *self.builtins)
