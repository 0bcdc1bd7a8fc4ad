"""The magics on offer, and reading them from a cell's first lines."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from difflib import get_close_matches

from minilangs.common.messages import DID_YOU_MEAN
from minilangs.common.phrase import Phrase
from minilangs.syntax.scanner import INVISIBLE

_LINE = re.compile(r"([^\r\n]*)(?:\r\n?|\n|\Z)")
# Elixir's `%{…}` is code, though wrong, and has a hint of its own.
_MAGIC = re.compile(r"(%(?!\w*\{|[(\[\d])\S*)\s?(.*)", re.DOTALL)
_MARGIN = " \t\f\u00a0" + "".join(INVISIBLE)

_UNKNOWN = Phrase("There is no magic `{name}`.", "Não existe o comando mágico `{name}`.")
_ALL = Phrase("The magics are: {names}.", "Os comandos mágicos são: {names}.")
_TAKES_NOTHING = Phrase(
    "`{name}` takes nothing more on its line.", "`{name}` não aceita mais nada na sua linha."
)
_CODE_BELOW = Phrase("Put the code on the next line.", "Ponha o código na linha seguinte.")
_MISPLACED = Phrase(
    "A magic such as `{name}` works only on a cell's first lines, before any code.",
    "Um comando mágico como `{name}` só funciona nas primeiras linhas da célula, antes do código.",
)


@dataclass(frozen=True, slots=True)
class Magic:
    name: str
    takes: Phrase | None
    help: Phrase

    def usage(self, locale: str) -> str:
        return f"{self.name} {self.takes.say(locale)}" if self.takes else self.name


_MAGICS = (
    Magic(
        "%help",
        Phrase("[TOPIC]", "[TÓPICO]"),
        Phrase(
            "Explains the language, or one word, operator, magic or option.",
            "Explica a linguagem, ou uma palavra, operador, comando mágico ou opção.",
        ),
    ),
    Magic("%vars", None, Phrase("Lists what is defined.", "Lista o que está definido.")),
    Magic(
        "%reset",
        None,
        Phrase(
            "Forgets every definition and queued answer. The options stay.",
            "Esquece todas as definições e respostas na fila. As opções ficam.",
        ),
    ),
    Magic(
        "%set",
        Phrase("[NAME=VALUE]", "[NOME=VALOR]"),
        Phrase("Sets an option. Alone, it lists them.", "Define uma opção. Sozinho, lista todas."),
    ),
    Magic(
        "%run",
        Phrase("FILE", "ARQUIVO"),
        Phrase(
            "Runs a program from a file, and keeps its definitions.",
            "Executa o programa de um arquivo e guarda as suas definições.",
        ),
    ),
    Magic(
        "%input",
        Phrase("TEXT", "TEXTO"),
        Phrase("Queues one answer for `read`.", "Põe na fila uma resposta para `read`."),
    ),
    Magic(
        "%%time",
        None,
        Phrase("Says how long the cell took.", "Diz quanto tempo a célula levou."),
    ),
    Magic(
        "%%tokens",
        None,
        Phrase(
            "Shows the cell's tokens, without running it.",
            "Mostra os tokens da célula, sem executá-la.",
        ),
    ),
    Magic(
        "%%ast",
        None,
        Phrase(
            "Draws the cell's syntax tree, without running it.",
            "Desenha a árvore sintática da célula, sem executá-la.",
        ),
    ),
    Magic(
        "%%trace",
        None,
        Phrase(
            "Runs the cell, and shows it step by step.",
            "Executa a célula e a mostra passo a passo.",
        ),
    ),
    Magic(
        "%%compare",
        Phrase("OPTION[=A,B]", "OPÇÃO[=A,B]"),
        Phrase(
            "Runs the cell afresh with each value of an option, and shows where the runs part.",
            "Executa a célula do zero com cada valor de uma opção, e mostra onde as execuções se "
            "separam.",
        ),
    ),
    Magic(
        "%%expect",
        Phrase("[value|output|error] TEXT", "[value|output|error] TEXTO"),
        Phrase(
            "Checks the cell's value, output (one `%%expect output` for each line) or error.",
            "Confere o valor, a saída (um `%%expect output` por linha) ou o erro da célula.",
        ),
    ),
)
MAGICS = {magic.name: magic for magic in _MAGICS}


class MagicError(Exception):
    """A magic was used wrongly."""

    def __init__(self, cause: Phrase, advice: Phrase | None = None) -> None:
        super().__init__(cause.en)
        self.cause = cause
        self.advice = advice


@dataclass(frozen=True, slots=True)
class MagicLine:
    """One use of a magic. `argument` is all that follows the name and one space."""

    name: str
    argument: str
    start: int
    end: int

    def check(self) -> None:
        magic = MAGICS.get(self.name)
        if magic is None:
            advice = suggestion(self.name, MAGICS) or _ALL(names=", ".join(MAGICS))
            raise MagicError(_UNKNOWN(name=self.name[:60]), advice)
        if self.argument.strip() and not magic.takes:
            raise MagicError(_TAKES_NOTHING(name=self.name), _CODE_BELOW)


@dataclass(frozen=True, slots=True)
class Cell:
    """A cell taken apart. In `body` the magics are blank lines, so that line numbers hold."""

    code: str
    magics: tuple[MagicLine, ...]
    body: str
    has_code: bool

    def uses(self, name: str) -> bool:
        return any(line.name == name for line in self.magics)

    def arguments(self, name: str) -> list[str]:
        return [line.argument for line in self.magics if line.name == name]


def read_cell(code: str, comment: str) -> Cell:
    """Find the magics that come before the first line of code. Comments may lie among them."""
    magics: list[MagicLine] = []
    header: list[str] = []
    for start, end, text in _lines(code):
        if (found := _MAGIC.match(text)) and not re.fullmatch(r"%+\w*\?\s*", text):
            magics.append(MagicLine(found[1], found[2], end - len(text), end))
            header.append("")
        elif not text.strip() or text.startswith(comment):
            header.append(code[start:end])
        else:
            return Cell(code, tuple(magics), "\n".join([*header, code[start:]]), True)
    return Cell(code, tuple(magics), "\n".join(header), False)


def misplaced(line: str) -> Phrase | None:
    """Explain an error on a line of code that looks like a magic."""
    found = _MAGIC.match(line.lstrip(_MARGIN))
    return _MISPLACED(name=found[1]) if found and found[1] in MAGICS else None


def suggestion(word: str, known: Iterable[str]) -> Phrase | None:
    close = get_close_matches(word[:60].lower(), list(known), 1, 0.7)
    return DID_YOU_MEAN(name=close[0]) if close else None


def _lines(code: str) -> Iterator[tuple[int, int, str]]:
    """Give each line's start, its end, and its text less the margin."""
    for line in _LINE.finditer(code):
        yield line.start(), line.end(1), line[1].lstrip(_MARGIN)
        if line.end(1) == len(code):
            return
