"""A Pygments lexer that runs a language's own scanner, so that the two cannot disagree."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import ClassVar

from pygments import token
from pygments.lexer import Lexer

from minilangs import registry
from minilangs.syntax.scanner import INVISIBLE, Scanner

TOKEN_TYPES = {
    "keyword": token.Keyword,
    "constant": token.Keyword.Constant,
    "builtin": token.Name.Builtin,
    "name": token.Name,
    "number": token.Number,
    "string": token.String,
    "unclosed": token.String,  # It is still being typed.
    "atom": token.String.Symbol,
    "operator": token.Operator,
    "punctuation": token.Punctuation,
    "comment": token.Comment.Single,
    "space": token.Whitespace,
    "newline": token.Whitespace,
    "invalid": token.Error,
}

# The editor's extension uses this pattern too, so it keeps to what JavaScript also reads.
MAGIC = r"(%%?)(\S*)(.*)"
_MAGIC_TYPES = (token.Operator, token.Keyword, token.Text)  # as IPython's magics are coloured

# Enough to win a shared file name (`.bpl` is Boogie's too), yet below plain text's own claim.
_SLIGHT_CLAIM = 0.005


class ScannerLexer(Lexer):
    """A subclass names its `language`, and the rest follows from that."""

    language: ClassVar[str]
    scanner: ClassVar[Scanner]
    _next_magic: ClassVar[re.Pattern[str]]
    priority = _SLIGHT_CLAIM

    def __init_subclass__(cls) -> None:
        described = registry.load(cls.language)
        cls.name = described.title
        cls.aliases = [described.name]
        cls.filenames = [f"*{described.extension}"]
        cls.mimetypes = [f"text/x-{described.name}"]
        cls.scanner = Scanner(described.lexicon)
        # Only blank lines, comments and other magics may come before a magic.
        comment, unseen = re.escape(described.lexicon.comment), "".join(INVISIBLE)
        cls._next_magic = re.compile(rf"(?:[\s{unseen}]|{comment}.*)*+{MAGIC}")
        # Pygments wants a static method here, which could not tell its own language.
        cls.analyse_text = cls._claim  # type: ignore[method-assign]

    def get_tokens_unprocessed(self, text: str) -> Iterator[tuple[int, token._TokenType, str]]:
        start = 0
        while magic := self._next_magic.match(text, start):
            yield from self._scan(text[start : magic.start(1)], start)
            for group, token_type in enumerate(_MAGIC_TYPES, 1):
                if magic[group]:
                    yield magic.start(group), token_type, magic[group]
            start = magic.end()
        yield from self._scan(text[start:], start)

    def _scan(self, text: str, offset: int) -> Iterator[tuple[int, token._TokenType, str]]:
        for kind, start, end in self.scanner.pieces(text):
            yield offset + start, TOKEN_TYPES[kind], text[start:end]

    @classmethod
    def _claim(cls, text: str) -> float:
        """Claim a text that has hardly any character which is foreign to the language."""
        kinds = Counter(kind for _, kind, _ in cls().get_tokens_unprocessed(text[:10_000]))
        return _SLIGHT_CLAIM if kinds[token.Error] * 50 <= kinds.total() else 0.0
