"""Telling from the first few cases that the command does not run programs, and why not."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import Protocol

from minikernels.check.cases.case import Case, FixedBy
from minikernels.check.cases.exam import Exam
from minikernels.check.judging.judge import JVM_NOTE, Problem, Verdict
from minilangs.common.phrase import Phrase

_FIRST = 4  # cases
_FEWEST_ANSWERS = 3  # that must be due, before one answer to all is suspect

_OUR_FILE = re.compile(r"case\d+")
_FIGURES = re.compile(r"[0-9a-f]*\d[0-9a-f]*")  # times, addresses, chance, and our file's number
# How the usual runtimes say that they could not load the interpreter itself.
_NOT_LOADED = re.compile(
    r"main class|ClassNotFound|NoClassDefFound|UnsupportedClassVersion|Unresolved compilation"
    r"|jarfile|SyntaxError|IndentationError|TabError|ModuleNotFound|ImportError|Cannot find module"
    r"|module '.*' not found|(expected|error|symbol) near|: error:"
)
STACK_TRACE = re.compile(r"^(Traceback|stack traceback|\s+at |Exception in)", re.MULTILINE)
_NO_SUCH_FILE = re.compile(
    r"FileNotFound|NoSuchFile|ENOENT|no such file|(file|arquivo).*(not found|n.{1,2}o )"
    r"|cannot (find|open)|unable to open|does not exist|inexistente|abrir",
    re.IGNORECASE,
)
_FILE_NAME = re.compile(r"(?:[A-Za-z]:)?[\w./\\~-]*\w\.\w+")

_DOES_NOT_START = Phrase(
    "The command fails before it reads any program.",
    "O comando falha antes de ler qualquer programa.",
)
_SEE_MESSAGE = Phrase(
    "Read its message. Did the build succeed? Are the names of the script, the main class and the "
    "class path right, from this folder? Run the command by hand on one program until it works.",
    "Leia a mensagem dele. A compilação deu certo? Os nomes do script, da classe principal e do "
    "classpath estão certos, a partir desta pasta? Execute o comando à mão com um programa até "
    "que ele funcione.",
)
_IGNORES = Phrase(
    "The command ignores the program that it is given.",
    "O comando ignora o programa que recebe.",
)
_OPENS = Phrase("It looks for `{path}` instead.", "Em vez dele, procura `{path}`.")
_SAME_WITHOUT = Phrase(
    "It does the same for every program, and for a file that does not exist.",
    "Ele faz o mesmo para todos os programas, e para um arquivo que não existe.",
)
_USE_ARGUMENT = Phrase(
    "If the program's path is hard-coded in your source, open the file named by the first "
    "command-line argument in its place: `args[0]` in Java, `arg[1]` in Lua, `sys.argv[1]` in "
    "Python. If the file belongs elsewhere in your command, write `{}` there.",
    "Se o caminho do programa está fixo no seu código, abra no lugar dele o arquivo indicado pelo "
    "primeiro argumento da linha de comando: `args[0]` em Java, `arg[1]` em Lua, `sys.argv[1]` em "
    "Python. Se o arquivo vai em outro ponto do seu comando, escreva `{}` ali.",
)
_USE_INPUT = Phrase(
    "It does the same for every program. If the program, or its path, is hard-coded in your "
    "source, read it from standard input instead.",
    "Ele faz o mesmo para todos os programas. Se o programa, ou o caminho dele, está fixo no seu "
    "código, passe a lê-lo da entrada padrão.",
)
_ADD_STDIN = Phrase(
    "It reads the program from standard input: add `--stdin`.",
    "Ele lê o programa da entrada padrão: acrescente `--stdin`.",
)
_DROP_STDIN = Phrase(
    "It takes the program's file as an argument: leave out `--stdin`.",
    "Ele recebe o arquivo do programa como argumento: retire `--stdin`.",
)
_NEVER_ENDS = Phrase(
    "The command does not end, even on the simplest programs.",
    "O comando não termina, nem com os programas mais simples.",
)
_THEN_EXIT = Phrase(
    "Its output is right. It must then exit, and not wait or open a prompt.",
    "A saída está certa. Depois dela, ele deve sair, e não esperar nem abrir um prompt.",
)
_SEE_LOOPS = Phrase(
    "Look for a loop that misses the end of the file or of the input, often in the lexer. If it "
    "is only slow to start, raise `--timeout`.",
    "Procure um laço que não percebe o fim do arquivo ou da entrada, comum no analisador léxico. "
    "Se ele só demora a iniciar, aumente `--timeout`.",
)


class Reason(StrEnum):
    CANNOT_START = "cannot-start"
    IGNORES_PROGRAM = "ignores-program"
    HANGS = "hangs"


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Stop:
    reason: Reason
    title: Phrase  # what is wrong
    advice: Phrase  # what to do, which may name options of `check`
    example: Verdict


class Experiments(Protocol):
    """The ways to run a case that tell one reason from another."""

    exam: Exam

    def verdict_without_program(self, case: Case) -> Verdict: ...

    def verdict_the_other_way(self, case: Case) -> Verdict: ...


def first_cases(cases: Sequence[Case]) -> list[Case]:
    """Choose a few simple cases that each call for another answer, one of them an error."""
    if len(cases) <= _FIRST:
        return list(cases)
    simplest = sorted(
        cases,
        key=lambda case: (case.fixed_by is not FixedBy.COURSE, bool(case.input), case.size),
    )
    outputs: dict[str, Case] = {}
    for case in simplest:
        if case.output and case.error is None:
            outputs.setdefault(case.output, case)
    chosen = list(outputs.values())[: _FIRST - 1]
    errors = [case for case in simplest if case.error is not None]
    return list(dict.fromkeys([*chosen, *errors[:1], *simplest]))[:_FIRST]


def stop_for(verdicts: Sequence[Verdict], trying: Experiments) -> Stop | None:
    """Say why to stop, if the first verdicts show that the command runs no program."""
    due = [each for each in verdicts if each.case.error is None]
    failed = [each for each in due if each.problem]
    if not failed:
        return None
    example = failed[0]
    varied = len({(each.case.output, each.case.error) for each in verdicts}) >= _FEWEST_ANSWERS
    hangs = varied and all(each.problem in (Problem.TIMEOUT, Problem.FLOOD) for each in verdicts)
    from_stdin = trying.exam.from_stdin
    # A file's case is settled by an experiment below, so there a likeness is enough.
    answers = {(each.stdout if from_stdin else "", _answer(each)) for each in verdicts}
    alike = len(answers) == 1 and (varied or _complains(example))
    if not (hangs or alike):
        return None

    def stop(reason: Reason, title: Phrase, advice: Phrase) -> Stop:
        return Stop(reason=reason, title=title, advice=advice, example=example)

    if hangs and example.actual and example.actual == example.expected:
        return stop(Reason.HANGS, _NEVER_ENDS, _THEN_EXIT)
    by_file = not (hangs or from_stdin)
    if by_file and _answer(trying.verdict_without_program(example.case)) != _answer(example):
        return None  # It does open the file, so the fault is the interpreter's.
    other = trying.verdict_the_other_way(example.case)
    # Where programs usually come on standard input, that it makes any difference is enough.
    reacts = by_file and trying.exam.course.reads_stdin and _answer(other) != _answer(example)
    if reacts or _answers(other, example):
        return stop(Reason.IGNORES_PROGRAM, _IGNORES, _DROP_STDIN if from_stdin else _ADD_STDIN)
    if hangs:
        return stop(Reason.HANGS, _NEVER_ENDS, _SEE_LOOPS)

    said = f"{example.stdout}\n{example.stderr}"
    path = _file_missed(said, trying.exam)
    started = path or example.status == 0 or STACK_TRACE.search(said) or _runs_one(example)
    # On standard input, a parser that refuses everything looks like a command that fails.
    refused = from_stdin and example.status and not _NO_SUCH_FILE.search(said)
    if _NOT_LOADED.search(said) or not (started or refused):
        return stop(Reason.CANNOT_START, _DOES_NOT_START, _SEE_MESSAGE)
    if refused or not varied:
        return None
    if from_stdin:
        return stop(Reason.IGNORES_PROGRAM, _IGNORES, _USE_INPUT)
    evidence = _OPENS(path=path) if path else _SAME_WITHOUT
    return stop(Reason.IGNORES_PROGRAM, _IGNORES, evidence + _USE_ARGUMENT)


def _answer(verdict: Verdict) -> tuple[str, str, int]:
    """Give what a run said, less the figures in it."""
    return _FIGURES.sub("", verdict.stdout), _FIGURES.sub("", verdict.stderr), verdict.status


def _complains(verdict: Verdict) -> bool:
    lines = [line for line in verdict.stderr.splitlines() if not JVM_NOTE.match(line)]
    return verdict.status > 0 and not verdict.actual and bool(lines)


def _answers(other: Verdict, example: Verdict) -> bool:
    """Whether a run shows the program's result, in whatever form, and the example does not."""
    words = re.findall(r"\w+", other.case.output)[-1:]
    shown = ["\n".join(each.actual).casefold() for each in (other, example)]
    return any(word.casefold() in shown[0] and word.casefold() not in shown[1] for word in words)


def _runs_one(verdict: Verdict) -> bool:
    """Whether it printed something other than a complaint: the output of a program of its own."""
    return bool(verdict.actual) and not re.search(r"(?i)erro|not |não |cannot", verdict.stdout)


def _file_missed(said: str, exam: Exam) -> str | None:
    """Find the name of a program that the command failed to open, if it is not ours."""
    course = exam.course
    endings = (course.language.extension, *course.other_extensions, ".txt", ".in")
    if not _NO_SUCH_FILE.search(said):
        return None
    names = (name for word in said.split() for name in _FILE_NAME.findall(word[:300]))
    return next((n for n in names if n.endswith(endings) and not _OUR_FILE.search(n)), None)
