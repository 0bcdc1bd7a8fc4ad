"""Running a cell: its magics in order, then its program."""

import os
import re
import time
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext

from minikernels.cells import displays, reference
from minikernels.cells.answers import Answers
from minikernels.cells.expect import Expectation
from minikernels.cells.front import Failure, FrontEnd, NoInput, Outcome, Run
from minikernels.cells.magics import Cell, MagicError, MagicLine, misplaced, read_cell
from minikernels.cells.output import Output
from minilangs import Error, Result, Session
from minilangs.common.errors import Fault
from minilangs.common.phrase import Phrase, figure
from minilangs.common.source import Source
from minilangs.explaining.report import ELSEWHERE, underline
from minilangs.explaining.requests import Request
from minilangs.language import Language
from minilangs.runtime.host import Host
from minilangs.runtime.options import OptionError
from minilangs.runtime.probe import Probe
from minilangs.system.files import UnreadableFile, read_program

# Surrounds the run of a cell, given as sent and as parsed, and may lend it a probe.
Observer = Callable[[str, Source], AbstractContextManager[Probe | None]]

MOST_VALUE = 100_000  # characters shown of a cell's value

_NO_INPUT = Phrase(
    "`read` has nobody to ask here. Queue each answer with a line `%input TEXT` at the top of "
    "the cell.",
    "`read` não tem a quem perguntar aqui. Ponha cada resposta na fila com uma linha "
    "`%input TEXTO` no topo da célula.",
)
_SHORTENED = Phrase(
    "(The value is shortened: these are its first {most} characters.)",
    "(O valor foi abreviado: estes são os seus primeiros {most} caracteres.)",
)
_STAYING = Phrase(
    "A notebook has nothing to leave: save it and close its tab. Your definitions are still "
    "here; `%reset` forgets them.",
    "Em um notebook não há de onde sair: salve-o e feche a aba. As suas definições continuam "
    "aqui; `%reset` as esquece.",
)
_NO_FILE = Phrase("`%run` needs the name of a file.", "`%run` precisa do nome de um arquivo.")
_LOOKED_IN = Phrase("The current folder is `{path}`.", "A pasta atual é `{path}`.")
_TIME = Phrase("Time: {wall} (processor: {cpu})", "Tempo: {wall} (processador: {cpu})")


class Runner:
    """One language's session, and the cells that a front end runs in it."""

    def __init__(self, language: Language, front: FrontEnd) -> None:
        self._front = front
        self._answers = Answers()
        self._output = Output(front, lambda name: self.session.options[name])
        self.session: Session = Session(
            language, Host(self._output.write, self._read, self._output.warn)
        )

    def run(
        self,
        code: str,
        name: str,
        *,
        silent: bool = False,
        observer: Observer | None = None,
        console: bool = False,
    ) -> Outcome:
        """Run a cell. Whatever goes wrong, and an interrupt too, is part of the outcome."""
        cell = read_cell(code, self.session.language.lexicon.comment)
        self._output.begin(silent, keep=cell.uses("%%expect"), console=console)
        if not cell.magics and (request := self.session.request(cell.body)):
            return self._attempt(lambda: self._answer(request, console))
        outcome = self._attempt(lambda: self._cell(cell, Source(cell.body, name), observer))
        self._answers.end_cell(cell.has_code or cell.uses("%run"), outcome.failure is not None)
        return outcome

    def evaluate(self, expression: str) -> Outcome:
        """Give an expression's value, with no magics, input or output."""
        self._output.begin(silent=True)
        return self._attempt(
            lambda: self._outcome(self.session.run(expression, "", value_limit=self._most_value))
        )

    def _attempt(self, work: Callable[[], Outcome]) -> Outcome:
        try:
            return self._front.interrupts.allowed(work)
        except KeyboardInterrupt:
            failure = Failure.interrupted(self.session.locale)
        except MagicError as error:
            advice = self._say(error.advice) if error.advice else ""
            failure = Failure("MagicError", self._say(error.cause), advice)
        except OptionError as error:
            failure = Failure("MagicError", str(error))
        except Exception as error:
            failure = Failure.internal(error, self.session.locale)
        finally:
            self._output.flush()
        return Outcome(failure=failure)

    def _answer(self, request: Request, console: bool) -> Outcome:
        if not request.leave:
            self._output.display(reference.help_on(self.session, request.topic))
        elif not console:
            self._output.display(displays.notice(self._say(_STAYING)))
        return Outcome(leave=request.leave)

    def _cell(self, cell: Cell, source: Source, observer: Observer | None) -> Outcome:
        for line in cell.magics:
            line.check()
        expected = Expectation.read(cell.arguments("%%expect")) if cell.uses("%%expect") else None
        started = time.perf_counter(), time.process_time()
        compared = cell.uses("%%compare")
        runs = self._compared(cell, source) if compared else self._own(cell, source, observer)
        if cell.uses("%%time"):
            wall, cpu = time.perf_counter() - started[0], time.process_time() - started[1]
            spent = _TIME(wall=_duration(wall), cpu=_duration(cpu))
            self._output.display(displays.notice(self._say(spent)))
        if expected:
            return self._judged(expected, runs)
        return Outcome() if compared else runs[0].outcome

    def _own(self, cell: Cell, source: Source, observer: Observer | None) -> list[Run]:
        """Run a cell in the user's session."""
        outcome = self._line_magics(cell)
        if not outcome.failure and (cell.has_code or not cell.uses("%run")):
            with observer(cell.code, source) if observer else nullcontext() as probe:
                outcome = self._program(cell, source, probe)
        self._output.flush()
        return [Run(outcome, "".join(self._output.kept or ()), self._output.cut)]

    def _compared(self, cell: Cell, source: Source) -> list[Run]:
        """Run a cell, and the files of its `%run`, in a new session for each value of an option."""
        from minikernels.cells.compare import Comparison, Program

        for line in cell.magics:
            self._line_magic(line)
        programs = [Program(_file(argument), True) for argument in cell.arguments("%run")]
        programs += [Program(source, False)] * cell.has_code

        def ask(prompt: str) -> str | None:
            return self._read(prompt, echo=False)  # Each run shows its own questions.

        comparison = Comparison(self.session, cell, programs, ask, self._outcome)
        return comparison.run(self._output.display, self._most_value)

    def _line_magics(self, cell: Cell) -> Outcome:
        """Carry them out in order, until a file that is run fails."""
        outcome = Outcome()
        for line in cell.magics:
            if line.name == "%run":
                # In a cell with no code of its own, the pictures are of the file.
                outcome = self._run_file(line, None if cell.has_code else cell)
                if outcome.failure:
                    break
            else:
                self._line_magic(line)
        return outcome

    def _line_magic(self, line: MagicLine) -> None:
        session, show = self.session, self._output.display
        match line.name, line.argument.strip():
            case "%help", topic:
                show(reference.help_on(session, topic))
            case "%vars", _:
                show(reference.variables(session))
            case "%reset", _:
                session.reset()
                self._answers.clear()
            case "%set", "":
                show(reference.options(session))
            case "%set", settings:
                for setting in _settings(settings):
                    session.set(*session.options.split(setting))
                self._output.review_cap()
            case "%input", _:
                self._answers.add(line.argument)

    def _run_file(self, line: MagicLine, cell: Cell | None) -> Outcome:
        source = _file(line.argument)
        outcome = self._program(cell, source, None, is_file=True)
        if failure := outcome.failure:
            explanation = f"{self._say(ELSEWHERE(place=source.name))}\n{failure.explanation}"
            return Outcome(failure=Failure(failure.name, failure.headline, explanation))
        return outcome

    def _program(
        self, cell: Cell | None, source: Source, probe: Probe | None, is_file: bool = False
    ) -> Outcome:
        """Run a source, or draw it as the cell's magics ask."""

        def run(probe: Probe | None) -> Result:
            most = self._most_value
            return self.session.run(
                source, cell=not is_file, probe=probe, echo=is_file, value_limit=most
            )

        if cell is None or not any(map(cell.uses, ("%%tokens", "%%ast", "%%trace"))):
            blank = cell is not None and not cell.has_code and not is_file
            return Outcome() if blank else self._outcome(run(probe), source)

        from minikernels import pictures

        def show(picture: pictures.Picture) -> None:
            if any(picture.data.values()):
                self._output.display(picture.data)

        for name, draw in (("%%tokens", pictures.tokens), ("%%ast", pictures.tree)):
            if cell.uses(name):
                show(picture := draw(self.session, source))
                if picture.error:
                    return Outcome(failure=self._failure(picture.error, source))
        if cell.uses("%%trace"):
            show(trace := pictures.trace(self.session, source, run, interrupted=show))
            return self._outcome(trace.result, source)
        return self._outcome(run(probe), source) if cell.uses("%%expect") else Outcome()

    def _judged(self, expected: Expectation, runs: list[Run]) -> Outcome:
        """Every run must be as expected."""
        ticks = []
        for run in runs:
            verdict = expected.judge(run.outcome, run.printed, run.cut, self.session.locale)
            if isinstance(verdict, Failure):
                failure = verdict.adding(f"({run.setting})") if run.setting else verdict
                return Outcome(failure=failure)
            ticks.append(verdict)
        self._output.display(ticks[0])
        return Outcome()

    def _outcome(self, result: Result, source: Source | None = None) -> Outcome:
        if result.error:
            return Outcome(failure=self._failure(result.error, source))
        if result.shortened:
            note = _SHORTENED(most=figure(self._most_value))
            return Outcome(f"{result.value}…\n{self._say(note)}")
        return Outcome(result.value)

    def _failure(self, error: Error, source: Source | None) -> Failure:
        span, failure = error.span, Failure.of(error)
        if span and span.source is source and (cause := misplaced(source.line_text(span.line))):
            explanation = "\n".join([*underline(span), self._say(cause)])
            return Failure(failure.name, failure.headline, explanation)
        return failure

    def _read(self, prompt: str, echo: bool = True) -> str | None:
        answer = self._answers.take()
        if answer is not None:
            if echo:  # as a front end shows a typed answer
                self._output.echo(f"{prompt}{answer}\n")
            return answer
        self._output.flush()
        try:
            return self._front.ask(prompt[:MOST_VALUE])
        except NoInput:
            raise Fault(_NO_INPUT) from None

    @property
    def _most_value(self) -> int:
        return min(MOST_VALUE, int(self.session.options["max-output"]))

    def _say(self, phrase: Phrase) -> str:
        return phrase.say(self.session.locale)


def _settings(text: str) -> list[str]:
    """Split `a=1 b = 2` before each name that has an `=`."""
    return re.split(r"(?<=[^\s])\s+(?=[\w-]+\s*=)", text)


def _file(argument: str) -> Source:
    path = _path(argument)
    try:
        return read_program(path)
    except UnreadableFile as refusal:
        astray = not os.path.isabs(path) and not os.path.exists(path)
        advice = _LOOKED_IN(path=os.path.abspath("")) if astray else None
        raise MagicError(refusal.cause, advice) from None


def _path(argument: str) -> str:
    """A path is the rest of the line, spaces and all. Quotes round it are allowed."""
    path = argument.strip()
    if len(path) > 1 and path[0] + path[-1] in ('""', "''", "“”", "‘’"):
        path = path[1:-1]
    if not path:
        raise MagicError(_NO_FILE)
    return os.path.expanduser(path)


def _duration(seconds: float) -> Phrase:
    text = f"{seconds:.2f} s" if seconds >= 1 else f"{seconds * 1000:.1f} ms"
    return Phrase(text, text.replace(".", ","))
