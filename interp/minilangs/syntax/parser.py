"""The token stream that every parser stands on: look, match, demand, and their errors."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterator, Mapping
from typing import NamedTuple, TypeVar

from minilangs.common import integers, limits
from minilangs.common.columns import width
from minilangs.common.errors import EarlyEnd, Fault, Headlines
from minilangs.common.phrase import Phrase
from minilangs.common.source import Source, Span
from minilangs.syntax.lexicon import Lexicon
from minilangs.syntax.scanner import Scanner, Token
from minilangs.syntax.tree import Node

T = TypeVar("T")


AN_EXPRESSION = Phrase("an expression", "uma expressão")
A_NAME = Phrase("a name", "um nome")
END_OF_INPUT = Phrase("the end of the input", "o fim da entrada")
END_OF_LINE = Phrase("the end of the line", "o fim da linha")
EITHER = Phrase("`{one}` or `{other}`", "`{one}` ou `{other}`")
_EXPECTED = Phrase(
    "Expected {wanted}, but found {found}.", "Esperava-se {wanted}, mas veio {found}."
)
_RESERVED = Phrase(
    "`{word}` is reserved, so it cannot be a name.", "`{word}` é reservada, e não pode ser um nome."
)
_LEFT_OPEN = Phrase(
    "The `{opener}` of line {line} is still open.", "O `{opener}` da linha {line} continua aberto."
)
_UNCLOSED = Phrase(
    "The string that starts at line {line} has no closing `{quote}`.",
    "A string que começa na linha {line} não tem o `{quote}` de fechamento.",
)
_OPEN_COMMENT = Phrase(
    "The comment that starts at line {line} has no closing `{closer}`.",
    "O comentário que começa na linha {line} não tem o `{closer}` de fechamento.",
)
_STRAY = Phrase(
    "`{found}` has no meaning in {language}.", "`{found}` não significa nada em {language}."
)
_UNSEEN = Phrase(
    "There is an invisible character here, U+{code:04X}. Delete it.",
    "Há um caractere invisível aqui, U+{code:04X}. Apague-o.",
)


class ParserContext(NamedTuple):
    """What a parser knows of its language and its session."""

    title: str
    lexicon: Lexicon
    headlines: Headlines
    options: Mapping[str, str]
    earlier: Collection[str]  # the top-level names that earlier cells left


class Parser(ABC):
    """Base of the recursive-descent parsers. `cell` allows the cell forms."""

    # Whether an unclosed string at a prompt goes on to the next line.
    strings_continue = True

    def __init__(self, context: ParserContext, source: Source, cell: bool) -> None:
        self.context = context
        self.source = source
        self.cell = cell
        self.check_names = True  # off when only the syntax matters
        self.warnings: list[tuple[Phrase, Span]] = []
        self.open: list[Token] = []  # the blocks and brackets that we are inside
        self._tokens: Iterator[Token] = Scanner(context.lexicon).tokens(source)
        self._following: Token | None = None
        self.token = self.previous = next(self._tokens)

    @abstractmethod
    def program(self) -> Node:
        """Parse the whole source."""

    def parse(self) -> Node:
        """Give the program, which must be all that there is."""
        program = self.program()
        self.demand("<end>", END_OF_INPUT)
        return program

    def look(self, *keys: str) -> bool:
        """Is the current token one of these?"""
        return self.token.key in keys

    def peek(self) -> Token:
        """Give the token after the current one."""
        if self._following is None:
            self._following = next(self._tokens, self.token)
        return self._following

    def advance(self) -> Token:
        self.previous = self.token
        self.token = self.peek()
        self._following = None
        return self.previous

    def match(self, *keys: str) -> Token | None:
        """Take the current token if it is one of these."""
        return self.advance() if self.token.key in keys else None

    def demand(self, key: str, wanted: Phrase | str | None = None) -> Token:
        """Take the current token, which must be this one."""
        if self.token.key != key:
            raise self.unexpected(wanted or (A_NAME if key == "<name>" else f"`{key}`"))
        return self.advance()

    def enter(self, opener: Token) -> Token:
        """Note that a block or bracket opens, so that an early end can name it."""
        self.open.append(opener)
        if len(self.open) > limits.NESTING.most:
            raise limits.NESTING.passed(opener)
        return opener

    def leave(self, closer: str | None = None, wanted: Phrase | str | None = None) -> None:
        """Close the innermost block, with its closing token if it has one."""
        if closer:
            self.demand(closer, wanted)
        self.open.pop()

    def separated(self, item: Callable[[], T]) -> tuple[T, ...]:
        """item { ',' item }"""
        items = [item()]
        while self.match(","):
            items.append(item())
        return tuple(items)

    def enclosed(
        self, opener: str, item: Callable[[], T], closer: str, trailing: bool = False
    ) -> tuple[T, ...]:
        """opener [ item { ',' item } ] closer, with a last comma allowed if `trailing`"""
        self.enter(self.demand(opener))
        items = [] if self.look(closer) else [item()]
        while self.match(",") and not (trailing and self.look(closer)):
            items.append(item())
        self.leave(closer, None if self.look(closer) else EITHER(one=",", other=closer))
        return tuple(items)

    def parenthesized(self, inner: Callable[[], T]) -> T:
        """'(' inner ')'"""
        self.enter(self.demand("("))
        result = inner()
        self.leave(")")
        return result

    def chain(
        self, operand: Callable[[], T], operators: tuple[str, ...], build: Callable[..., T]
    ) -> T:
        """operand { operator operand }, grouped to the left"""
        first, left, count = self.token, operand(), 0
        while self.continues(*operators):
            operator = self.advance()
            if (count := count + 1) > limits.CHAIN.most:
                raise limits.CHAIN.passed(operator)
            right = operand()
            left = build(operator.text, left, right, span=self.since(first), mark=operator)
        return left

    def continues(self, *keys: str) -> bool:
        """Does the expression go on with one of these?"""
        return self.token.key in keys

    def integer(self) -> int:
        """Take a number token, and give its value."""
        token = self.demand("<number>", Phrase("a number", "um número"))
        if len(token.text) > limits.DIGITS.most:
            raise limits.DIGITS.passed(token)
        return integers.from_text(token.text)

    def string(self) -> str:
        """Take a string token, and give what it stands for."""
        token = self.demand("<string>", Phrase("a string", "uma string"))
        return self.context.lexicon.unquoted(token.text)

    def since(self, first: Span) -> Span:
        """Give the span from `first` to the last token taken."""
        return Span(self.source, first.start, max(first.start, self.previous.end))

    def on_new_line(self) -> bool:
        """Is the current token the first of its line?"""
        return self.source.text.find("\n", self.previous.end, self.token.start) >= 0

    def warn(self, message: Phrase | str, span: Span) -> None:
        """Keep a warning, to be shown if the whole source parses."""
        self.warnings.append((Phrase.of(message), span))

    def unexpected(self, wanted: Phrase | str) -> Fault:
        """Make the error for a current token that the grammar has no place for."""
        token, titles = self.token, self.context.headlines
        if token.kind == "unclosed":
            return self._unclosed_string()
        if token.kind == "invalid":
            cause = _STRAY(found=token.text, language=self.context.title)
            if not token.text.isprintable() or not width(token.text):
                cause = _UNSEEN(code=ord(token.text))
            title = titles.invalid_token.format(text=spelled_out(token.text))
            return Fault(cause, token, title=title, kind="lexical")
        opener = self.open[-1] if self.open else None
        situation = f"in {opener.key if opener else 'nothing'} wants {Phrase.of(wanted).en}"
        ending = {"end": END_OF_INPUT, "newline": END_OF_LINE}.get(token.kind)
        cause = _EXPECTED(wanted=wanted, found=ending or f"`{shorten(token.excerpt)}`")
        if wanted is A_NAME and token.kind in ("keyword", "constant", "builtin"):
            cause = _RESERVED(word=token.text)
        elif opener and (
            token.kind == "end"
            or (opener.key in "([" and (ending or self.look(";") or self.on_new_line()))
        ):
            cause += _LEFT_OPEN(opener=opener.text, line=opener.line)
        if token.kind == "end":
            situation += " at the end"
            early = EarlyEnd(
                cause, token, title=titles.early_end, kind="syntax", situation=situation
            )
            early.open_blocks = len({opener.line for opener in self.open})
            return early
        title = titles.unexpected_token.format(text=END_OF_LINE.pt[2:] if ending else token.excerpt)
        return Fault(cause, token, title=title, kind="syntax", situation=situation)

    def _unclosed_string(self) -> Fault:
        block, text = self.context.lexicon.block_comment, self.token.text
        if block and text.startswith(block[0]):
            cause = _OPEN_COMMENT(line=self.token.line, closer=block[1])
        else:
            cause = _UNCLOSED(line=self.token.line, quote=text[0])
        end = Span(self.source, self.token.end, self.token.end)
        fault = EarlyEnd if self.strings_continue else Fault
        title = self.context.headlines.early_end
        return fault(cause, end, title=title, kind="lexical", situation="unclosed")


def shorten(text: str, most: int = 60) -> str:
    """Fit source text into one line of a message."""
    line = text[: most + 1].replace("\n", " ")
    return line if len(line) <= most else line[: most - 1] + "…"


def spelled_out(char: str) -> str:
    """Give a character, or its code if it cannot be seen."""
    return char if char.isprintable() else f"U+{ord(char):04X}"
