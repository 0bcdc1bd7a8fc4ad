"""A session: one interpreter's lasting state, behind the calls that every host makes."""

import gc
import os
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeVar

from minilangs.common import limits
from minilangs.common.errors import CallStack, EarlyEnd, Error, Fault
from minilangs.common.phrase import Phrase
from minilangs.common.source import Source
from minilangs.explaining.report import Diagnosis, error_of, warning_text
from minilangs.explaining.requests import Request, request_in
from minilangs.language import Compiler, Language
from minilangs.runtime.environment import failing_node
from minilangs.runtime.frames import Frame
from minilangs.runtime.host import Console, Host
from minilangs.runtime.options import Options
from minilangs.runtime.probe import Probe
from minilangs.runtime.values import NOTHING
from minilangs.syntax.parser import Parser, ParserContext
from minilangs.syntax.tree import Node
from minilangs.system.guard import Guard

T = TypeVar("T")

# An evaluator takes several of Python's calls for each of the program's.
_EVALUATOR_DEPTH = 12 * limits.EVALUATED_CALL_DEPTH.most
_OUT_OF_MEMORY = (MemoryError, SystemError)  # Python 3.11 raises the second for a call's frame.
_NO_MEMORY = Phrase(
    "This goes past the limit of memory that the system allows. Earlier values count too.",
    "Isto passa do limite de memória que o sistema permite. Os valores anteriores também contam.",
)
OUR_BUG = Phrase(
    "This is a fault of the interpreter, not of your program. Please report it ({detail}).",
    "Isto é uma falha do interpretador, não do seu programa. Por favor, relate-a ({detail}).",
)
_BAD_HINTS = Phrase(
    "(The language's hints have a fault: {detail}.)",
    "(As dicas da linguagem têm uma falha: {detail}.)",
)


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Result:
    """What a run gave. `output` and `warnings` hold what the host did not take as it came."""

    output: str = ""
    value: str | None = None  # as the prompt prints it
    error: Error | None = None
    warnings: list[str]
    shortened: bool = False  # whether `value` is only the start of the value
    raw: Any = NOTHING  # the value itself, for `evaluator.values`


class Completeness(NamedTuple):
    status: str  # complete, incomplete or invalid
    indent: str = ""  # for the next line of an incomplete entry


class Session:
    def __init__(self, language: Language, host: Host) -> None:
        self.language = language
        self.options = Options(language.options, compiled=language.compiler is not None)
        self.console = Console(host, self.options, warning_text)
        self._start()

    @property
    def locale(self) -> str:
        return self.options["locale"]

    def reset(self) -> None:
        """Forget every definition. The options stay."""
        self._start()
        gc.collect()  # The engines are full of cycles, and the next run may need their memory.

    def set(self, name: str, value: object) -> None:
        """Change an option, or raise `OptionError`, which is a ValueError."""
        self.options.set(name, "" if value is None else str(value))
        self.evaluator.option_changed(name)

    def run(
        self,
        source: str | Source,
        stdin: str | None = None,
        *,
        cell: bool = True,
        probe: Probe | None = None,
        echo: bool = False,
        value_limit: int = limits.STRING.most,
    ) -> Result:
        """Run a cell, or a file if `cell` is false. Only the evaluator can tell a probe of it.

        The value is cut at `value_limit` characters; with `echo` it is written out whole instead.
        An error is part of the result. KeyboardInterrupt passes through, and the session lives on.
        """
        code = source if isinstance(source, Source) else Source(source)
        evaluator, console, env = self.evaluator, self.console, self.evaluator.env
        compiler = None if probe or self.options.need_evaluator else self._compiler

        def work() -> object:
            parser = self.parser(code, cell)
            program = parser.parse()
            review = self.language.advice.warnings
            warnings = [*parser.warnings, *(review(program, cell, env.top.names) if review else ())]
            for message, span in sorted(warnings, key=lambda warning: warning[1].start):
                console.warn(Phrase.of(message), span)
            if probe:
                probe.start(program)
            evaluator.programs.append(program)
            value = (compiler or evaluator).run(program, cell)
            if echo and value is not NOTHING:
                evaluator.values.write_line(value, console.write)
                return NOTHING
            return value

        console.start(code, stdin)
        env.probe, env.frame = probe, env.top
        try:
            return self._result(work, code, value_limit, compiler, cell)
        finally:
            last, env.probe, env.frame = env.frame, None, env.top
            if probe:
                probe.end(last)

    def evaluate(self, source: str, frame: Frame, value_limit: int = 1000) -> Result:
        """Run a cell in a frame of a run that its probe is holding still."""
        code, env = Source(source), self.evaluator.env
        paused = env.probe, env.frame
        env.probe, env.frame = None, frame
        try:
            return self._result(
                lambda: self.evaluator.run_paused(self.parser(code, True).parse()),
                code,
                value_limit,
            )
        finally:
            env.probe, env.frame = paused

    def parser(self, source: Source, cell: bool) -> Parser:
        return self.language.parser(self._context, source, cell)

    def parse(self, source: str | Source, cell: bool = True) -> Node | Error:
        """Give the tree, or the syntax error. Names are not checked, and nothing runs.

        A tree can be as deep as its longest chain of operators: walk it inside `guarded`.
        """
        code = source if isinstance(source, Source) else Source(source)
        return self.guarded(lambda: self._syntax(code, cell), code, cell=cell)

    def check(self, source: str) -> Completeness:
        """Say whether an entry can run as it is, needs more lines, or is beyond repair."""
        code = Source(source)

        def work() -> Completeness:
            try:
                self._syntax(code, True)
            except EarlyEnd as early:
                return Completeness("incomplete", "  " * early.open_blocks)
            except Fault:
                return Completeness("invalid")
            return Completeness("complete")

        verdict = self.guarded(work, code)
        return verdict if isinstance(verdict, Completeness) else Completeness("invalid")

    def request(self, entry: str) -> Request | None:
        """Say whether an entry at a prompt asks for help or to leave, and is no program."""
        if len(entry.strip()) > 100:
            return None
        taken = [*self.evaluator.defined_names(), *self.language.lexicon.words]
        return request_in(entry, taken, self.language.prompt)

    def guarded(
        self,
        work: Callable[[], T],
        source: Source,
        compiler: Compiler | None = None,
        cell: bool = True,
    ) -> T | Error:
        """Do some work on a source within the limits, and turn any failure into an error."""
        guard = Guard(limits.CALL_DEPTH.most if compiler else _EVALUATOR_DEPTH)
        frame = self.evaluator.env.frame
        try:
            with guard:
                try:
                    try:
                        limits.SOURCE.check(len(source.text))
                        guard.limit_memory()
                        return guard.run(work)
                    finally:
                        # Leaving many calls takes memory too, and must not be stopped in its turn.
                        guard.working = False
                        guard.end_budget()
                except (KeyboardInterrupt, OSError) as stop:  # the host's, such as a closed pipe
                    stop.__traceback__ = None  # It holds every frame of the run.
                    raise
                except Exception as error:
                    fault, node, stack = self._fault(error, guard, compiler, frame)
                    diagnosis = self._diagnosis(fault, node, cell)
                    return error_of(fault, stack, source, self._context, diagnosis)
        finally:
            guard.close()

    def _start(self) -> None:
        language = self.language
        self.evaluator = language.evaluator(self.console)
        self._compiler = language.compiler(self.evaluator) if language.compiler else None
        self._context = ParserContext(
            language.title,
            language.lexicon,
            language.headlines,
            self.options.current,
            self.evaluator.env.top.names,
        )

    def _syntax(self, source: Source, cell: bool) -> Node:
        parser = self.parser(source, cell)
        parser.check_names = False
        return parser.parse()

    def _result(
        self,
        work: Callable[[], object],
        source: Source,
        value_limit: int,
        compiler: Compiler | None = None,
        cell: bool = True,
    ) -> Result:
        def shown() -> tuple[object, str | None, bool]:
            value = work()
            if value is NOTHING:
                return value, None, False
            return value, *self.evaluator.values.prefix(value, value_limit)

        outcome = self.guarded(shown, source, compiler, cell)
        output, warnings = "".join(self.console.output), list(self.console.warnings)
        if isinstance(outcome, Error):
            return Result(output=output, warnings=warnings, error=outcome)
        raw, text, cut = outcome
        return Result(output=output, warnings=warnings, value=text, shortened=cut, raw=raw)

    def _fault(
        self, error: Exception, guard: Guard, compiler: Compiler | None, outermost: Frame
    ) -> tuple[Fault, Node | None, CallStack]:
        """Say what an exception means for the program, where it happened, and in which calls."""
        if compiler:
            fault, node, stack = compiler.explain(error)
        else:
            fault, node = None, failing_node(error)
            stack = self.evaluator.env.call_stack(outermost)
        if isinstance(error, Fault):
            fault = error
        elif isinstance(error, RecursionError) and guard.fewer_calls:
            fault = Fault(_NO_MEMORY + limits.BASE_CASE, kind="limit")
        elif isinstance(error, RecursionError):
            fault = (limits.CALL_DEPTH if compiler else limits.EVALUATED_CALL_DEPTH).passed()
        elif isinstance(error, _OUT_OF_MEMORY):
            fault = limits.MEMORY.passed() if guard.past_limit else Fault(_NO_MEMORY, kind="limit")
        elif fault is None:
            fault = Fault(OUR_BUG(detail=detail_of(error)), kind="internal")
        if fault.span is None and node:
            fault.span = node.mark
        error.__traceback__ = None
        return fault, node, stack

    def _diagnosis(self, fault: Fault, node: Node | None, cell: bool) -> Diagnosis:
        def parse(source: Source) -> Node:
            return self.parser(source, cell).parse()

        try:
            from minilangs.explaining.diagnosis import Diagnoser  # A right program starts sooner.

            programs, defined = self.evaluator.programs, self.evaluator.defined_names()
            diagnoser = Diagnoser(self._context, self.language.advice, parse, programs, defined)
            return diagnoser.diagnose(fault, node)
        except _OUT_OF_MEMORY:
            return Diagnosis(fault.span, fault.cause)
        except Exception as error:  # such as a wrong pattern among a language's hints
            return Diagnosis(fault.span, fault.cause + _BAD_HINTS(detail=detail_of(error)))


def detail_of(error: BaseException) -> str:
    """Say what went wrong in Python and where, for whoever wrote the language."""
    entry, place = error.__traceback__, ""
    while entry:
        place = f", {os.path.basename(entry.tb_frame.f_code.co_filename)}:{entry.tb_lineno}"
        entry = entry.tb_next
    return f"{type(error).__name__}: {error}{place}"
