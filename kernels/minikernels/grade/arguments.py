"""The words of a call to `minikernels grade`, and its help."""

import argparse
import math
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NoReturn

from minikernels.check import arguments as shared
from minikernels.check.cases.exam import Request
from minikernels.check.refusal import Refusal
from minilangs.common.phrase import Phrase

_MEGABYTES, _MOST_MEGABYTES = 1024, 1_000_000
_SCALE, _MOST_SCALE = 10, 1000

HELP = Phrase(
    """\
usage: minikernels grade LANGUAGE FOLDER --out DIR [options] [-- COMMAND...]

Build and check each subfolder or zip in FOLDER, which may itself be a zip, in a sandbox.
Write DIR/grades.csv, DIR/index.html and a page for each student.
Java, Lua, Python and Haskell need no options. A second run grades only what changed.

options:
  --build COMMAND     build each submission with this shell command
  -- COMMAND...       start each with this command; {{}} stands for the program's file
  --main NAME=FILE    choose one submission's program; may be repeated
  --weight FEATURE=N  count each case of a feature N times; may be repeated
  --scale N           the full grade (default: {scale})
  --memory MB         the memory limit for each submission (default: {megabytes})
  --allow PATH        let the sandbox read a file or folder; may be repeated
  --no-sandbox        run students' code with all your permissions
  --jobs N            how many submissions run at once (default: one for each core)

as in `minikernels check`:
  --cases DIR, --set NAME=VALUE, --only FEATURE, --exact, --strict, --stdin, --timeout SECONDS

exit status: 0 if the sheet was written, 2 for a wrong call or no sandbox, 130 if interrupted

examples:
  minikernels grade minidart tp1.zip --out grades --set locale=pt
  minikernels grade bpl tp1 --out grades --weight scope=2 -- lua interpretador.lua""",
    """\
uso: minikernels grade LINGUAGEM PASTA --out SAÍDA [opções] [-- COMANDO...]

Compila e testa, em uma sandbox, cada subpasta ou zip de PASTA, que também pode ser um zip.
Grava SAÍDA/grades.csv, SAÍDA/index.html e uma página para cada aluno.
Java, Lua, Python e Haskell dispensam opções. Uma nova execução só corrige o que mudou.

opções:
  --build COMANDO      compila cada entrega com este comando de shell
  -- COMANDO...        inicia cada uma com este comando; {{}} é o arquivo do programa
  --main NOME=ARQUIVO  escolhe o programa de uma entrega; pode ser repetida
  --weight RECURSO=N   conta N vezes cada caso de um recurso; pode ser repetida
  --scale N            a nota máxima (padrão: {scale})
  --memory MB          o limite de memória de cada entrega (padrão: {megabytes})
  --allow CAMINHO      deixa a sandbox ler um arquivo ou pasta; pode ser repetida
  --no-sandbox         executa o código dos alunos com todas as suas permissões
  --jobs N             quantas entregas executam juntas (padrão: uma por núcleo)

como em `minikernels check`:
  --cases PASTA, --set NOME=VALOR, --only RECURSO, --exact, --strict, --stdin, --timeout SEGUNDOS

código de saída: 0 se a planilha foi gravada, 2 se a chamada está errada ou não há sandbox,
130 se foi interrompido

exemplos:
  minikernels grade minidart tp1.zip --out notas --set locale=pt
  minikernels grade bpl tp1 --out notas --weight scope=2 -- lua interpretador.lua""",
)(megabytes=_MEGABYTES, scale=_SCALE)

_SEE_HELP = Phrase("See `minikernels grade --help`.", "Veja `minikernels grade --help`.")
_MALFORMED = Phrase("The call is wrong ({detail}).", "A chamada está errada ({detail}).")
_INCOMPLETE = Phrase(
    "Name the submissions' folder and one for the results: "
    "`minikernels grade {language} FOLDER --out DIR`.",
    "Indique a pasta das entregas e uma para os resultados: "
    "`minikernels grade {language} PASTA --out SAÍDA`.",
)
_NO_PATH = Phrase("There is no `{path}`.", "Não existe `{path}`.")
_BAD_WEIGHT = Phrase(
    "`--weight` takes FEATURE=N, with N from 0 up, not `{word}`.",
    "`--weight` aceita RECURSO=N, com N de 0 em diante, e não `{word}`.",
)
_BAD_MAIN = Phrase(
    "`--main` takes NAME=FILE, not `{word}`.", "`--main` aceita NOME=ARQUIVO, e não `{word}`."
)
_NO_FILE = Phrase(
    "`{}` stands for a file, so it cannot go with `--stdin`.",
    "`{}` representa um arquivo, então não pode ser usado com `--stdin`.",
)


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Call:
    request: Request
    folder: Path
    out: Path
    build: str | None
    command: tuple[str, ...]
    mains: Mapping[str, str]
    weights: Mapping[str, float]
    scale: float
    megabytes: int
    allowed: Sequence[Path]
    has_sandbox: bool

    @property
    def build_seconds(self) -> float:
        return max(60, 12 * self.request.seconds)

    @property
    def names_file(self) -> bool:
        return any("{}" in word for word in self.command)


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise Refusal(_MALFORMED(detail=message) + _SEE_HELP)


def parse(argv: Sequence[str]) -> Call:
    own = shared.own_words(argv)
    found = _parser().parse_intermixed_args(own)
    request = shared.request_from(found)
    if found.folder is None or found.out is None:
        raise Refusal(_INCOMPLETE(language=request.language))
    for path in (found.folder, *found.allow):
        if not path.exists():
            raise Refusal(_NO_PATH(path=path))
    call = Call(
        request=request,
        folder=found.folder,
        out=found.out,
        build=found.build,
        command=tuple(argv[len(own) + 1 :]),
        mains=dict(map(_main, found.main)),
        weights=dict(map(_weight, found.weight)),
        scale=shared.number("--scale", found.scale.replace(",", "."), _MOST_SCALE),
        megabytes=math.ceil(shared.number("--memory", found.memory, _MOST_MEGABYTES)),
        allowed=found.allow,
        has_sandbox=not found.no_sandbox,
    )
    if call.names_file and request.from_stdin:
        raise Refusal(_NO_FILE)
    return call


def _parser() -> _Parser:
    parser = _Parser(add_help=False, allow_abbrev=False)
    parser.add_argument("language", nargs="?")
    parser.add_argument("folder", nargs="?", type=Path)
    shared.add_shared(parser)
    parser.add_argument("--out", type=Path)
    parser.add_argument("--build")
    for repeated in ("--main", "--weight"):
        parser.add_argument(repeated, action="append", default=[])
    parser.add_argument("--allow", action="append", default=[], type=Path)
    parser.add_argument("--scale", default=str(_SCALE))
    parser.add_argument("--memory", default=str(_MEGABYTES))
    parser.add_argument("--no-sandbox", action="store_true")
    return parser


def _main(word: str) -> tuple[str, str]:
    name, _, file = unicodedata.normalize("NFC", word).rpartition("=")
    if not name or not file:
        raise Refusal(_BAD_MAIN(word=word))
    return name, file.replace("\\", "/").removeprefix("./")


def _weight(word: str) -> tuple[str, float]:
    feature, _, number = word.rpartition("=")
    try:
        weight = float(number.replace(",", "."))
    except ValueError:
        weight = -1
    if not feature or not 0 <= weight < 1e9:
        raise Refusal(_BAD_WEIGHT(word=word))
    return feature, weight
