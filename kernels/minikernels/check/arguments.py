"""The words of a call to `minikernels check`, and its help."""

import argparse
import os
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NoReturn

from minikernels.check.cases.exam import Request
from minikernels.check.refusal import Refusal
from minilangs import registry
from minilangs.common.phrase import Phrase, system_locale

STANDARD_OUTPUT = "-"
_SECONDS = 10
_HUNTING_SECONDS = 60
_MOST_SECONDS = 86_400
_MOST_JOBS = 64

HELP = Phrase(
    """\
usage: minikernels check LANGUAGE [options] -- COMMAND...

Run COMMAND as an interpreter of LANGUAGE, and report the causes of its failures.
`{{}}` in COMMAND stands for the program's file, which is otherwise added at the end.
This is no sandbox: COMMAND runs with all your permissions.

languages: {languages}, and any that a package adds

options:
  --stdin            give the program on standard input, not as a file
  --strict           count our rulings too, not only what the course fixes
  --only FEATURE     run one feature, or one case; may be repeated
  --exact            compare both streams together, byte for byte
  --all              show every case that differs, not only the causes
  --random [SECONDS] then hunt with random programs (default: {hunting} seconds)
  --seed N           make the random programs of an earlier run again
  --cases DIR        run the programs in DIR, with their .in and .out files
  --set NAME=VALUE   set an option of the course; locale=pt reports in Portuguese
  --json [FILE]      write the report as JSON, to FILE or to standard output
  --junit [FILE]     write the report as JUnit XML, likewise
  --gradescope FILE  write the report as Gradescope's results.json
  --export DIR       write the programs and their outputs; needs no COMMAND
  --timeout SECONDS  the time limit for each program (default: {seconds})
  --jobs N           how many programs run at once (default: one for each core)

exit status: 0 if all pass, 1 if not, 2 for a wrong call or a COMMAND that cannot start

examples:
  minikernels check minidart -- java -cp bin mdi
  minikernels check bpl --only scope -- lua interpretador.lua
  minikernels check le2 --stdin -- ./Interpret""",
    """\
uso: minikernels check LINGUAGEM [opções] -- COMANDO...

Executa COMANDO como interpretador de LINGUAGEM e relata as causas das falhas.
`{{}}` em COMANDO representa o arquivo do programa; sem isso, ele é posto no final.
Isto não é uma sandbox: COMANDO é executado com todas as suas permissões.

linguagens: {languages}, e as que um pacote acrescentar

opções:
  --stdin             passa o programa pela entrada padrão, e não como arquivo
  --strict            conta também as nossas decisões, não só o que o curso fixa
  --only RECURSO      executa um só recurso, ou um só caso; pode ser repetida
  --exact             compara as duas saídas juntas, byte a byte
  --all               mostra todos os casos que diferem, não só as causas
  --random [SEGUNDOS] depois procura com programas aleatórios (padrão: {hunting} s)
  --seed N            gera de novo os programas aleatórios de outra execução
  --cases PASTA       executa os programas de PASTA, com os seus .in e .out
  --set NOME=VALOR    define uma opção do curso; locale=en relata em inglês
  --json [ARQUIVO]    grava o relatório em JSON, em ARQUIVO ou na saída padrão
  --junit [ARQUIVO]   grava o relatório em JUnit XML, do mesmo modo
  --gradescope ARQUIVO  grava o relatório como o results.json do Gradescope
  --export PASTA      grava os programas e as suas saídas; dispensa COMANDO
  --timeout SEGUNDOS  o limite de tempo de cada programa (padrão: {seconds})
  --jobs N            quantos programas executam juntos (padrão: um por núcleo)

código de saída: 0 se tudo passa, 1 se não, 2 se a chamada está errada ou COMANDO não inicia

exemplos:
  minikernels check minidart -- java -cp bin mdi
  minikernels check bpl --only scope -- lua interpretador.lua
  minikernels check le2 --stdin -- ./Interpret""",
)(languages=", ".join(registry.NAMES), seconds=_SECONDS, hunting=_HUNTING_SECONDS)

_SEE_HELP = Phrase("See `minikernels check --help`.", "Veja `minikernels check --help`.")
_MALFORMED = Phrase("The call is wrong ({detail}).", "A chamada está errada ({detail}).")
_NO_OPTION = Phrase("There is no option `{word}`.", "Não existe a opção `{word}`.")
_NO_LANGUAGE = Phrase("Name one language: {names}.", "Indique uma linguagem: {names}.")
_NO_COMMAND = Phrase(
    "Put the interpreter's command after `--`, as in `minikernels check {language} -- COMMAND`.",
    "Ponha o comando do interpretador depois de `--`: `minikernels check {language} -- COMANDO`.",
)
_NO_FILE = Phrase(
    "With `--stdin` the program has no file, so the command cannot hold `{}`.",
    "Com `--stdin` o programa não tem arquivo, então o comando não pode conter `{}`.",
)
_ONE_STDOUT = Phrase(
    "Two reports cannot go to the same place. Give each its own file.",
    "Dois relatórios não podem ir para o mesmo lugar. Dê a cada um o seu arquivo.",
)
_BAD_SEED = Phrase(
    "`--seed` takes a whole number, and goes with `--random`.",
    "`--seed` aceita um número inteiro, e acompanha `--random`.",
)
_BAD_NUMBER = Phrase(
    "`{option}` takes a number above 0 and up to {most}, not `{word}`.",
    "`{option}` aceita um número maior que 0 e até {most}, e não `{word}`.",
)


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Call:
    request: Request
    command: Sequence[str]
    json: str | None
    junit: str | None
    gradescope: str | None
    export: Path | None
    everything: bool
    random: float | None  # seconds
    seed: int | None


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise Refusal(_MALFORMED(detail=message) + _SEE_HELP)


def own_words(argv: Sequence[str]) -> Sequence[str]:
    """Give the words before `--`. The rest are the command's."""
    return argv[: argv.index("--")] if "--" in argv else argv


def locale_of(argv: Sequence[str]) -> str:
    """Find the locale before parsing, so that a wrong call is refused in it too."""
    asked = {"locale=en": "en", "locale=pt": "pt"}
    words = (word.removeprefix("--set=") for word in reversed(own_words(argv)))
    return next((asked[word] for word in words if word in asked), None) or system_locale()


def parse(argv: Sequence[str]) -> Call:
    own = own_words(argv)
    command = argv[len(own) + 1 :]
    found, rest = _parser().parse_known_args(own)
    # In `--json bpl`, the language is no file's name.
    for option, default in (
        ("json", STANDARD_OUTPUT),
        ("junit", STANDARD_OUTPUT),
        ("random", str(_HUNTING_SECONDS)),
    ):
        if found.language is None and getattr(found, option) in registry.names():
            found.language = getattr(found, option)
            setattr(found, option, default)
    if rest and rest[0].startswith("-"):
        raise Refusal(_NO_OPTION(word=rest[0]) + _SEE_HELP)
    request = request_from(found)
    if rest or not (command or found.export):
        raise Refusal(_NO_COMMAND(language=request.language))
    if found.stdin and "{}" in command:
        raise Refusal(_NO_FILE)
    places = [place for place in (found.json, found.junit, found.gradescope) if place is not None]
    if len(set(places)) < len(places):
        raise Refusal(_ONE_STDOUT)
    if found.seed is not None and not (found.random and re.fullmatch(r"-?[0-9]{1,30}", found.seed)):
        raise Refusal(_BAD_SEED)
    return Call(
        request=request,
        command=command,
        json=found.json,
        junit=found.junit,
        gradescope=found.gradescope,
        export=found.export,
        everything=found.all,
        random=None if found.random is None else number("--random", found.random, _MOST_SECONDS),
        seed=None if found.seed is None else int(found.seed),
    )


def add_shared(parser: argparse.ArgumentParser) -> None:
    """Add the options that choose the cases, and say how they are run and judged."""
    for flag in ("--stdin", "--strict", "--exact"):
        parser.add_argument(flag, action="store_true")
    for repeated in ("--only", "--set"):
        parser.add_argument(repeated, action="append", default=[])
    parser.add_argument("--cases", type=Path)
    parser.add_argument("--timeout", default=str(_SECONDS))
    parser.add_argument("--jobs", default=str(min(cores(), _MOST_JOBS)))


def request_from(found: argparse.Namespace) -> Request:
    """Read the options that `add_shared` added."""
    return Request(
        language=language_named(found.language),
        from_stdin=found.stdin,
        strict=found.strict,
        exact=found.exact,
        only=found.only,
        cases=found.cases,
        settings=found.set,
        seconds=number("--timeout", found.timeout, _MOST_SECONDS),
        jobs=max(1, round(number("--jobs", found.jobs, _MOST_JOBS))),
    )


def language_named(word: str | None) -> str:
    """Give the name of an installed language, or refuse."""
    for name in (word or "", (word or "").lower()):
        if name in registry.NAMES or name in registry.names():
            return name
    raise Refusal(_NO_LANGUAGE(names=", ".join(registry.names())))


def _parser() -> _Parser:
    parser = _Parser(add_help=False, allow_abbrev=False)
    parser.add_argument("language", nargs="?")
    add_shared(parser)
    parser.add_argument("--all", action="store_true")
    parser.add_argument("--random", nargs="?", const=str(_HUNTING_SECONDS))
    parser.add_argument("--seed")
    parser.add_argument("--gradescope")
    parser.add_argument("--export", type=Path)
    for form in ("--json", "--junit"):
        parser.add_argument(form, nargs="?", const=STANDARD_OUTPUT)
    return parser


def cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def number(option: str, word: str, most: int) -> float:
    try:
        value = float(word)
    except ValueError:
        value = 0
    if not 0 < value <= most:
        raise Refusal(_BAD_NUMBER(option=option, most=most, word=word))
    return value
