"""`%%compare`: running a cell once for each value of an option, away from the user's session."""

import random
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import count

from minikernels import pictures
from minikernels.cells import displays
from minikernels.cells.front import Bundle, Failure, Outcome, Run
from minikernels.cells.magics import Cell, MagicError, suggestion
from minilangs import Result, Session
from minilangs.common.phrase import Phrase
from minilangs.common.source import Source
from minilangs.runtime.host import Host
from minilangs.runtime.options import Options
from minilangs.runtime.probe import Probe
from minilangs.views import trace_view
from minilangs.views.trace import Trace

_MOST_NAMED = 12
_MOST_WARNINGS = 20

_NEEDS_OPTION = Phrase(
    "`%%compare` takes one option: `%%compare OPTION`, or `%%compare OPTION=A,B`.",
    "`%%compare` recebe uma opção: `%%compare OPÇÃO`, ou `%%compare OPÇÃO=A,B`.",
)
_UNKNOWN = Phrase("There is no option `{name}`.", "Não existe a opção `{name}`.")
_COMPARABLE = Phrase("These can be compared: {names}.", "Estas podem ser comparadas: {names}.")
_HOW_MANY = Phrase(
    "`%%compare` needs from 2 to {most} different values of `{name}`.",
    "`%%compare` precisa de 2 a {most} valores diferentes de `{name}`.",
)
_NAME_THEM = Phrase(
    "Name them, as in `%%compare {name}={values}`.",
    "Diga quais, como em `%%compare {name}={values}`.",
)
_NO_CODE = Phrase(
    "`%%compare` has no program to run. Put it in this cell, or name its file with `%run`.",
    "`%%compare` não tem programa para executar. Ponha-o nesta célula, ou indique o arquivo com "
    "`%run`.",
)
_STARTS_EMPTY = Phrase(
    "Each run starts from an empty session, without the `{name}` of an earlier cell. "
    "Define it in this one.",
    "Cada execução começa com uma sessão vazia, sem o `{name}` de uma célula anterior. "
    "Defina-o nesta.",
)


@dataclass(frozen=True, slots=True)
class Program:
    source: Source
    is_file: bool


class Comparison:
    """`ask` gets an answer for `read`, and `outcome` says how a cell would have ended."""

    def __init__(
        self,
        session: Session,
        cell: Cell,
        programs: Sequence[Program],
        ask: Callable[[str], str | None],
        outcome: Callable[[Result, Source], Outcome],
    ) -> None:
        self._option, self._values = _read(cell.arguments("%%compare"), session.options)
        if not programs:
            raise MagicError(_NO_CODE)
        self._session, self._cell, self._programs = session, cell, programs
        self._ask, self._outcome = ask, outcome
        self._answers: list[str | None] = []
        self._options = {name: session.options[name] for name in session.options.known}
        if self._options.get("seed") == "":  # Chance must not be what tells the runs apart.
            self._options["seed"] = str(random.getrandbits(32))

    def run(self, show: Callable[[Bundle], None], most_value: int) -> list[Run]:
        """Run every side and show them. After an interrupt, show those that there are."""
        self._draw(show)
        runs: list[Run] = []
        sides: list[pictures.Side] = []
        stepped = self._cell.uses("%%trace")
        try:
            for value in self._values:
                self._side(value, most_value, runs, sides)
            # These are second runs: a probe needs the evaluator, whatever the option `engine` says.
            traces = [self._trace(value, whole=stepped) for value in self._values]
        except KeyboardInterrupt:
            show(pictures.comparison(self._session, sides, [], stepped=False))
            raise
        show(pictures.comparison(self._session, sides, traces, stepped))
        if note := self._earlier_name(traces):
            show(displays.notice(note.say(self._session.locale)))
        return runs

    def _side(self, value: str, most: int, runs: list[Run], sides: list[pictures.Side]) -> None:
        setting, terminal = f"{self._option}={value}", _Terminal(self._answer)
        session = self._started(value, terminal)
        outcome = Outcome(failure=Failure.interrupted(self._session.locale))
        try:
            outcome = self._outcome(*self._execute(session, None, most))
            session.reset()  # The next run may need the memory.
        finally:
            failure = outcome.failure or Failure("", "")
            runs.append(Run(outcome, "".join(terminal.printed), terminal.cut, setting))
            sides.append(
                pictures.Side(
                    self._option,
                    value,
                    output="".join(terminal.screen) + "…" * terminal.cut,
                    result=outcome.value,
                    error=failure.headline,
                    explanation="" if failure.name == "KeyboardInterrupt" else failure.explanation,
                    warnings=terminal.warnings[:_MOST_WARNINGS],
                )
            )

    def _trace(self, value: str, whole: bool) -> Trace:
        session = self._started(value, _Terminal(self._answer))
        source = self._programs[-1].source
        return trace_view(
            session, source, lambda probe: self._execute(session, probe, 1)[0], whole=whole
        ).trace

    def _execute(self, session: Session, probe: Probe | None, most: int) -> tuple[Result, Source]:
        for program in self._programs:
            source, file = program.source, program.is_file
            result = session.run(source, cell=not file, probe=probe, echo=file, value_limit=most)
            if result.error:
                break
        return result, source

    def _started(self, value: str, terminal: "_Terminal") -> Session:
        host = Host(terminal.write, terminal.read, terminal.warnings.append)
        session = Session(self._session.language, host)
        for name, setting in (self._options | {self._option: value}).items():
            session.set(name, setting)
        terminal.room = int(session.options["max-output"])
        return session

    def _answer(self, number: int, prompt: str) -> str | None:
        """Only the first run to reach a `read` asks."""
        if number >= len(self._answers):
            self._answers.append(self._ask(prompt))
        return self._answers[min(number, len(self._answers) - 1)]

    def _draw(self, show: Callable[[Bundle], None]) -> None:
        """Show the tokens and the tree if they are asked for, once for each form they take."""
        source = self._programs[-1].source
        for magic, draw in (("%%tokens", pictures.tokens), ("%%ast", pictures.tree)):
            forms: dict[str, tuple[Bundle, list[str]]] = {}
            for value in self._values if self._cell.uses(magic) else ():
                data = draw(self._started(value, _Terminal(self._answer)), source).data
                forms.setdefault(data["text/plain"], (data, []))[1].append(value)
            for bundle, values in forms.values():
                if len(forms) > 1:
                    show(displays.heading(f"{self._option}={','.join(values)}"))
                show(bundle)

    def _earlier_name(self, traces: list[Trace]) -> Phrase | None:
        """Explain runs that all fail on a name which the user's session has."""
        if all(trace.error for trace in traces):
            for trace in traces:
                span = trace.error.span if trace.error else None
                name = span.excerpt.partition("(")[0].strip() if span else ""
                if name in self._session.evaluator.defined_names():
                    return _STARTS_EMPTY(name=name)
        return None


class _Terminal:
    """One run's host. `screen` has the prompts and answers of `read` too."""

    def __init__(self, answer: Callable[[int, str], str | None]) -> None:
        self.screen: list[str] = []
        self.printed: list[str] = []
        self.warnings: list[str] = []
        self.room = 0
        self._answer = answer
        self._questions = count()

    @property
    def cut(self) -> bool:
        return self.room < 0

    def write(self, text: str) -> None:
        if self.room >= 0:
            self.printed.append(text[: self.room])
            self._show(text)

    def read(self, prompt: str) -> str | None:
        answer = self._answer(next(self._questions), prompt)
        if self.room >= 0:
            self._show(f"{prompt}{answer or ''}\n")
        return answer

    def _show(self, text: str) -> None:
        self.screen.append(text[: self.room])
        self.room -= len(text)


def _read(arguments: list[str], options: Options) -> tuple[str, list[str]]:
    """Give the option and the values that the magic's line names."""
    name, equals, named = (part.strip() for part in arguments[0].partition("="))
    few = [name for name, option in options.known.items() if len(option.choices) > 1]
    comparable = _COMPARABLE(names=", ".join(f"`{name}`" for name in few))
    if len(arguments) > 1 or len(name.split()) != 1:
        raise MagicError(_NEEDS_OPTION, comparable)
    option = options.known.get(name)
    if option is None:
        raise MagicError(_UNKNOWN(name=name[:60]), suggestion(name, options.known) or comparable)
    values = list(dict.fromkeys(named.replace(",", " ").split() if equals else option.choices))
    if wrong := next((value for value in values if not option.accepts(value)), None):
        options.set(name, wrong)  # which refuses it, in the words of `%set`
    if len(values) < 2 or (equals and len(values) > _MOST_NAMED):
        example = _NAME_THEM(name=name, values=",".join(option.choices[:2] or ("1", "2")))
        raise MagicError(_HOW_MANY(name=name, most=_MOST_NAMED), example)
    return name, values
