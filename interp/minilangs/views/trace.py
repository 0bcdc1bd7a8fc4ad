"""A run, step by step: recording it, and writing it out as text."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from minilangs.common.columns import width
from minilangs.common.errors import Error
from minilangs.common.phrase import Phrase, figure
from minilangs.common.source import Source
from minilangs.common.text import one_line, table
from minilangs.explaining.report import EARLIER
from minilangs.runtime.host import Console
from minilangs.runtime.probe import Probe
from minilangs.runtime.values import NOTHING
from minilangs.session import Result, Session
from minilangs.syntax.scanner import Scanner
from minilangs.views.narration import Caption, Narrator
from minilangs.views.recorder import Recorder
from minilangs.views.steps import Scope, Step

_DEEPEST_INDENT = 12
_NOTE_COLUMN = 44
_SCANNED = 100_000  # characters in which to look ahead for the names that will matter

HEADINGS = (Phrase("Step", "Passo"), Phrase("Line", "Linha"))
_CUT = Phrase(
    "The trace was cut at {most} steps (option `max-steps`). "
    "The run went on, and the last step shows how it ended.",
    "O rastreamento foi cortado em {most} passos (opção `max-steps`). "
    "A execução continuou, e o último passo mostra como ela terminou.",
)


@dataclass(frozen=True, slots=True)
class Trace:
    source: Source
    steps: list[Step]
    captions: list[Caption]  # one for each step
    scopes: list[Scope]
    titles: list[str]  # one for each scope
    output: str
    output_cut: bool
    unmet: int  # how many top-level names are left out, because the run never met them
    notice: str  # says that the trace was cut, if it was
    text: str
    error: Error | None


@dataclass(frozen=True, slots=True)
class TraceView:
    trace: Trace
    result: Result

    @property
    def text(self) -> str:
        return self.trace.text

    @property
    def error(self) -> Error | None:
        return self.result.error


class _Enough(KeyboardInterrupt):
    """Stops a run that was wanted only for its first steps."""


def trace_view(
    session: Session,
    source: Source,
    run: Callable[[Probe], Result],
    interrupted: Callable[[Trace], object] | None = None,
    whole: bool = True,
) -> TraceView:
    """Have `run` run the source with a probe, and tell what happened.

    An endless loop is what one most wants to see. So if the run is interrupted, `interrupted` is
    given the trace so far, before the KeyboardInterrupt goes on its way. Unless the `whole`
    run is wanted, it stops at the last step that is recorded.
    """
    most = int(session.options["max-steps"])
    notation = session.language.notation(session.evaluator)

    def full() -> None:
        if not whole:
            raise _Enough
        session.evaluator.env.probe = None  # The rest of the run is much quicker unwatched.

    recorder = Recorder(notation, _names(session, source), most, full)
    try:
        with _overheard(session.console, recorder.printed):
            result = run(recorder)
    except _Enough:
        result = Result(warnings=[])
    except KeyboardInterrupt:
        if interrupted:
            recorder.finish("interrupt", None, NOTHING)
            interrupted(_told(recorder, source, None, session.locale))
        raise
    error = result.error
    kind, span = ("error", error.span) if error else ("end", None)
    recorder.finish(kind, span, result.raw)
    return TraceView(_told(recorder, source, error, session.locale), result)


def _names(session: Session, source: Source) -> set[str]:
    tokens = Scanner(session.language.lexicon).tokens(Source(source.text[:_SCANNED]))
    return {token.text for token in tokens if token.kind in ("name", "builtin")}


@contextmanager
def _overheard(console: Console, listener: Callable[[str], None]) -> Iterator[None]:
    """Let a listener see all that a terminal would show, which still goes where it went."""
    write, read = console.write, console.read

    def writing(text: str) -> None:
        listener(text)
        write(text)

    def reading(prompt: str) -> str | None:
        console.write = write  # some hosts write the prompt and some do not
        try:
            answer = read(prompt)
        finally:
            console.write = writing
        listener(f"{prompt}{answer or ''}\n")
        return answer

    vars(console).update(write=writing, read=reading)
    try:
        yield
    finally:
        console.write = write
        del vars(console)["read"]


def _told(recorder: Recorder, source: Source, error: Error | None, locale: str) -> Trace:
    steps, scopes = recorder.steps, recorder.snapshots.scopes
    narrator = Narrator(steps, scopes, error, locale)
    captions = [narrator.caption(step) for step in steps]
    notice = _CUT(most=figure(recorder.most)).say(locale) if recorder.cut else ""
    lines = _lines(source, steps, scopes, captions, locale)
    lines[-1:-1] = [notice] if notice else []
    return Trace(
        source=source,
        steps=steps,
        captions=captions,
        scopes=scopes,
        titles=narrator.titles,
        output=recorder.output,
        output_cut=recorder.output_cut,
        unmet=len(recorder.snapshots.unmet),
        notice=notice,
        text="\n".join(lines) + "\n",
        error=error,
    )


def _lines(
    source: Source, steps: list[Step], scopes: list[Scope], captions: list[Caption], locale: str
) -> list[str]:
    codes = [
        _indent(step, scopes) + caption.code for step, caption in zip(steps, captions, strict=True)
    ]
    noted = [width(code) for code, caption in zip(codes, captions, strict=True) if caption.note]
    column = max((each for each in noted if each <= _NOTE_COLUMN), default=0)
    rows = [[heading.say(locale) for heading in HEADINGS]]
    told = [""]
    for number in range(1, len(steps)):
        step, code, note = steps[number], codes[number], captions[number].note
        if step.context and step.kind in ("bind", "enter"):
            note += f" {step.context}"
        rows.append([str(number), _place(step, source, locale)])
        told.append(f"{code}{' ' * (column - width(code))}  {note.strip()}" if code else note)
    return [f"{row}  {words}".rstrip() for row, words in zip(table(rows, 2), told, strict=True)]


def _indent(step: Step, scopes: list[Scope]) -> str:
    corner = {"enter": "┌ ", "leave": "└ "}.get(step.kind, "")
    return "│ " * min(scopes[step.scope].depth - bool(corner), _DEEPEST_INDENT) + corner


def _place(step: Step, source: Source, locale: str) -> str:
    if step.span is None:
        return ""
    if step.span.source is source:
        return str(step.span.line)
    return f"{one_line(step.span.source.name or EARLIER.say(locale), 20)}:{step.span.line}"
