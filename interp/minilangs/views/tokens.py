"""The tokens of a source, up to its first lexical error."""

from dataclasses import dataclass

from minilangs.common.errors import Error
from minilangs.common.phrase import Phrase, figure
from minilangs.common.source import Source
from minilangs.common.text import one_line, table
from minilangs.session import Session
from minilangs.syntax.parser import spelled_out
from minilangs.syntax.scanner import Scanner, Token

MOST_TOKENS = 100_000

KINDS = {
    "keyword": Phrase("keyword", "palavra reservada"),
    "constant": Phrase("constant", "constante"),
    "builtin": Phrase("built-in", "nome embutido"),
    "name": Phrase("name", "nome"),
    "number": Phrase("number", "número"),
    "string": Phrase("string", "string"),
    "atom": Phrase("atom", "átomo"),
    "operator": Phrase("operator", "operador"),
    "punctuation": Phrase("punctuation", "pontuação"),
    "newline": Phrase("end of line", "fim de linha"),
    "invalid": Phrase("invalid character", "caractere inválido"),
    "unclosed": Phrase("unclosed string", "string não fechada"),
    "end": Phrase("end of input", "fim da entrada"),
}
HEADINGS = (Phrase("Kind", "Tipo"), Phrase("Text", "Texto"), Phrase("Line:column", "Linha:coluna"))
_CUT = Phrase(
    "Only the first {shown} of {count} tokens are shown.",
    "São mostrados só os primeiros {shown} de {count} lexemas.",
)


@dataclass(frozen=True, slots=True)
class TokensView:
    tokens: list[Token]  # the last is the end of input or the lexical error, unless it was cut
    rows: list[tuple[str, str, str]]  # kind, text and position, for each token
    notice: str
    text: str
    error: Error | None


def tokens_view(session: Session, source: Source, most: int = MOST_TOKENS) -> TokensView:
    """Scan a source, and keep at most `most` of its tokens. Nothing is parsed or run."""
    locale = session.locale
    tokens: list[Token] = []
    count = 0
    # A cell's magics leave blank lines behind, and those are no part of the program.
    first = len(source.text) - len(source.text.lstrip())

    def scan() -> None:
        nonlocal count
        for token in Scanner(session.language.lexicon).tokens(source):
            if token.start < first:
                continue
            count += 1
            if count <= most:
                tokens.append(token)
            if token.kind in ("invalid", "unclosed"):
                parser = session.parser(source, True)
                parser.token = token
                raise parser.unexpected("")

    error = session.guarded(scan, source)
    rows = [
        (KINDS[token.kind].say(locale), _spelling(token), f"{token.line}:{token.column}")
        for token in tokens
    ]
    notice = _CUT(shown=figure(most), count=figure(count)).say(locale) if count > most else ""
    lines = table([[heading.say(locale) for heading in HEADINGS], *rows])
    text = "".join(f"{line.rstrip()}\n" for line in [*lines, notice] if line)
    return TokensView(tokens, rows, notice, text, error)


def _spelling(token: Token) -> str:
    return spelled_out(token.text) if token.kind == "invalid" else one_line(token.text, 40)
