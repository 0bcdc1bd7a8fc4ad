"""The scanner: cuts text into tokens, by any language's lexicon.

It never fails. A stray character or an unclosed string is a token of its own kind, which the
parser reports if it gets that far, so the first error in the text is the one that is shown.
"""

from collections.abc import Iterator

from minilangs.common.source import Source, Span
from minilangs.syntax.lexicon import Lexicon

DIGITS = frozenset("0123456789")
# Invisible characters that come along when code is pasted from a PDF or a web page.
INVISIBLE = frozenset("\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff")


class Token(Span):
    """One token.

    `kind` is keyword, constant, builtin, name, number, string, atom, operator, punctuation,
    newline, invalid, unclosed or end; or, between those, space and comment. `key` is what the
    grammar calls it: its own text if that is fixed, else its kind in angle brackets (`<name>`).
    `text` is the text, with names and atoms in Unicode NFC.
    """

    __slots__ = ("key", "kind", "text")

    def __init__(self, source: Source, start: int, end: int, kind: str, key: str, text: str):
        self.source = source
        self.start = start
        self.end = end
        self.kind = kind
        self.key = key
        self.text = text


class Scanner:
    def __init__(self, lexicon: Lexicon) -> None:
        self.lexicon = lexicon
        self.words = dict.fromkeys(lexicon.keywords, "keyword")
        self.words |= dict.fromkeys(lexicon.constants, "constant")
        self.words |= dict.fromkeys(lexicon.builtins, "builtin")
        self.symbols = dict.fromkeys(lexicon.operators, "operator")
        self.symbols |= dict.fromkeys(lexicon.punctuation, "punctuation")
        self.longest_symbol = max(map(len, self.symbols), default=0)

    def tokens(self, source: Source) -> Iterator[Token]:
        """Give the tokens that the grammar sees, on demand. The last is `<end>`."""
        text = source.text
        for kind, start, end in self.pieces(text):
            if kind not in ("space", "comment"):
                word = text[start:end]
                if kind in ("name", "atom"):
                    word = normal_name(word)
                yield Token(source, start, end, kind, self._key(kind, word), word)
        yield Token(source, len(text), len(text), "end", "<end>", "")

    def pieces(self, text: str) -> Iterator[tuple[str, int, int]]:
        """Give the kind, start and end of every piece of the text, spaces and comments too."""
        start = 0
        while start < len(text):
            kind, end = self._piece(text, start)
            yield kind, start, end
            start = end

    def _key(self, kind: str, word: str) -> str:
        if kind == "builtin" and not self.lexicon.builtins_reserved:
            return "<name>"
        return word if word in self.words or word in self.symbols else f"<{kind}>"

    def _piece(self, text: str, start: int) -> tuple[str, int]:
        lexicon, first = self.lexicon, text[start]
        if first == "\n" and lexicon.newlines:
            return "newline", start + 1
        if first.isspace() or first in INVISIBLE:
            end = start + 1
            while text[end : end + 1] == " ":
                end += 1
            return "space", end
        if self._starts_name(first):
            end = self._name_end(text, start)
            return self.words.get(text[start:end], "name"), end
        if first in DIGITS:
            return "number", self._number_end(text, start)
        if first == lexicon.quote or first in lexicon.other_quotes:
            return self._string(text, start)
        if lexicon.block_comment and text.startswith(lexicon.block_comment[0], start):
            opener, closer = lexicon.block_comment
            end = text.find(closer, start + len(opener))
            return ("comment", end + len(closer)) if end >= 0 else ("unclosed", len(text))
        if text.startswith(lexicon.comment, start):
            end = text.find("\n", start)
            return "comment", end if end >= 0 else len(text)
        if first == lexicon.atom_prefix and self._starts_name(text[start + 1 : start + 2] or " "):
            return "atom", self._name_end(text, start + 1)
        for end in range(min(start + self.longest_symbol, len(text)), start, -1):
            if kind := self.symbols.get(text[start:end]):
                return kind, end
        return "invalid", start + 1

    def _string(self, text: str, start: int) -> tuple[str, int]:
        end, escape = start, self.lexicon.escape
        while (end := text.find(text[start], end + 1)) >= 0:
            first_escape = end
            while first_escape - 1 > start and text[first_escape - 1] == escape:
                first_escape -= 1
            if (end - first_escape) % 2 == 0:
                return "string", end + 1
        return "unclosed", len(text)

    def _starts_name(self, char: str) -> bool:
        return char.isalpha() or char in self.lexicon.name_start

    def _name_end(self, text: str, start: int) -> int:
        extra = self.lexicon.name_part
        for end in range(start + 1, len(text)):
            char = text[end]
            if not (char.isalpha() or char in DIGITS or char in extra or _is_accent(char)):
                return end
        return len(text)

    def _number_end(self, text: str, start: int) -> int:
        end = _digits_end(text, start)
        if (
            self.lexicon.decimals
            and text[end : end + 1] == "."
            and text[end + 1 : end + 2] in DIGITS
        ):
            return _digits_end(text, end + 1)
        return end


def normal_name(name: str) -> str:
    """Make `a` with a separate accent the same name as `á`."""
    if name.isascii():
        return name
    from unicodedata import normalize

    return normalize("NFC", name)


def _digits_end(text: str, end: int) -> int:
    while text[end : end + 1] in DIGITS:
        end += 1
    return end


def _is_accent(char: str) -> bool:
    if char.isascii():
        return False
    from unicodedata import category

    return category(char).startswith("M")
