"""A lexer for any installed language, as in the entry point `tiny = "minilexers.outside:tiny"`."""

from functools import cache

from pygments.lexer import Lexer
from pygments.lexers.special import TextLexer

from minilangs import registry
from minilexers.lexer import ScannerLexer


@cache
def lexer_for(name: str) -> type[Lexer]:
    """Give a language's lexer, or one that leaves its text plain if the language is broken.

    Pygments loads every entry point as it searches, so an error here would spoil all the others.
    """
    try:
        return type(f"{name}Lexer", (ScannerLexer,), {"language": name})
    except registry.LanguageError as error:
        plain = {"name": name, "aliases": [name], "filenames": [], "mimetypes": []}
        return type(f"{name}Lexer", (TextLexer,), plain | {"__doc__": f"Plain text: {error}."})


def __getattr__(name: str) -> type[Lexer]:
    if name.startswith("__"):
        raise AttributeError(name)
    return lexer_for(name)
