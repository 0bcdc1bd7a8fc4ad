"""`%%trace`: a trace as data for the stepper's script, and as text for where scripts cannot run."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence

from minikernels.pictures.listing import KINDS, listing
from minikernels.pictures.page import (
    FULL_SCREEN,
    Picture,
    TracePicture,
    escape,
    framed,
    is_quoted,
    scripted,
)
from minikernels.pictures.parting import Parting
from minilangs import Result, Session
from minilangs.common.phrase import Phrase, say
from minilangs.common.source import Source, Span
from minilangs.common.text import one_line
from minilangs.explaining.report import EARLIER
from minilangs.runtime.probe import Probe
from minilangs.views import trace_view
from minilangs.views.narration import Caption
from minilangs.views.steps import Binding, Edit, Held, Step
from minilangs.views.trace import Trace

_SCRIPTS = ("replay.js", "listing.js", "arrows.js", "diagram.js", "stage.js", "stepper.js")
_WHOLE_CELL = 200  # rows; of a longer cell, only those near a step are shown
_WHOLE_EARLIER = 8
_PLAIN_LINES = 60

LABELS = {
    "stepper": Phrase("Stepper", "Execução passo a passo"),
    "first": Phrase("First step (Home)", "Primeiro passo (Home)"),
    "back": Phrase("Back", "Voltar"),
    "forward": Phrase("Next", "Avançar"),
    "last": Phrase("Last step (End)", "Último passo (End)"),
    "step": Phrase("Step", "Passo"),
    "position": Phrase("Step {0} of {1}", "Passo {0} de {1}"),
    "keys": Phrase(
        "Step with ← and →, or click a line. With Shift, the keys step over calls.",
        "Use ← e →, ou clique em uma linha. Com Shift, as teclas pulam as chamadas.",
    ),
    "byLine": Phrase("By line", "Por linha"),
    "toLine": Phrase(
        "Go to the next time that this line runs", "Ir à próxima execução desta linha"
    ),
    "toParting": Phrase("Go there", "Ir até lá"),
    "fullScreen": FULL_SCREEN,
    "showAll": Phrase("Show all", "Mostrar tudo"),
    "program": Phrase("Program", "Programa"),
    "thisCell": Phrase("this cell", "esta célula"),
    "output": Phrase("Output", "Saída"),
    "scopes": Phrase("Scopes", "Escopos"),
    "collections": Phrase("Lists and maps", "Listas e mapas"),
    "context": Phrase("Context", "Contexto"),
    "empty": Phrase("no names", "sem nomes"),
    "unmet": Phrase("earlier names not used here: {0}", "nomes anteriores sem uso aqui: {0}"),
    "absent": Phrase("no `{0}` here", "sem `{0}` aqui"),
    "skipped": Phrase("parameter skipped", "parâmetro pulado"),
    "found": Phrase("`{0}` found", "`{0}` encontrado"),
    "hidden": Phrase("hidden", "oculto"),
    "private": Phrase("parameter", "parâmetro"),
    "unreachable": Phrase("waiting, out of reach", "à espera, fora de alcance"),
    "kept": Phrase("kept by a function", "guardado por uma função"),
    "folded": Phrase("{0} more scopes", "mais {0} escopos"),
    "omitted": Phrase("{0} scopes not recorded", "{0} escopos não registrados"),
    "more": Phrase("… {0} more", "… mais {0}"),
    "nothing": Phrase("empty", "sem elementos"),
}
_ABRIDGED = Phrase("… {count} more steps …", "… mais {count} passos …")
_HINT = Phrase(
    "To step through this run and see its scopes, run the cell or trust the notebook.",
    "Para percorrer esta execução e ver os escopos, execute a célula ou confie no notebook.",
)


def trace(
    session: Session,
    source: Source,
    run: Callable[[Probe], Result],
    interrupted: Callable[[Picture], object] | None = None,
) -> TracePicture:
    """Run and picture a source. If it is interrupted, `interrupted` gets the steps so far."""

    def show(unfinished: Trace) -> None:
        if interrupted:
            interrupted(Picture(_bundle(unfinished, session), None))

    view = trace_view(session, source, run, show if interrupted else None)
    return TracePicture(_bundle(view.trace, session), view.error, view.result)


def steppers(
    session: Session, traces: Mapping[str, Trace], partings: Sequence[Parting] = ()
) -> str:
    """Give the HTML of one set of controls, over some traces by their titles."""
    locale = session.locale
    whys = [parting.why.say(locale) for parting in partings]
    data = {
        "traces": [_Packer(told, session).data() | {"title": t} for t, told in traces.items()],
        "partings": [{"steps": p.steps, "why": why} for p, why in zip(partings, whys, strict=True)],
        "labels": {name: label.say(locale) for name, label in LABELS.items()},
    }
    texts = [f"{title}\n{_abridged(told.text, locale)}" for title, told in traces.items()]
    plain = escape("\n".join([*whys, *texts]).removeprefix("\n"))
    still = (
        f'<pre class="mk-plain" tabindex="0">{plain}</pre>'
        f'<p class="mk-hint"><small>{_HINT.say(locale)}</small></p>'
    )
    return framed("stepper", locale, scripted(still, data, *_SCRIPTS))


def _bundle(told: Trace, session: Session) -> dict[str, str]:
    return {"text/plain": told.text, "text/html": steppers(session, {"": told})}


def _abridged(text: str, locale: str) -> str:
    lines = text.split("\n")
    if len(lines) > _PLAIN_LINES + 20:
        left_out = slice(_PLAIN_LINES, -10)
        lines[left_out] = [_ABRIDGED(count=len(lines[left_out])).say(locale)]
    return "\n".join(lines)


class _Packer:
    """Writes a trace as short JSON arrays, which `replay.js` reads. Each text is written once."""

    def __init__(self, told: Trace, session: Session) -> None:
        self.told, self.session, self.locale = told, session, session.locale
        self.texts = {"": 0}
        self.spans: dict[tuple[int, int, int], int] = {}
        self.sources = {told.source: 0}
        # Other lines, such as a literal's, are known to have run only by their statements.
        self.stepped: dict[Source, set[int]] = defaultdict(set)
        for span in filter(None, (step.span for step in told.steps)):
            self.stepped[span.source].add(span.line)

    def data(self) -> dict[str, object]:
        told = self.told
        steps = [self._step(*pair) for pair in zip(told.steps, told.captions, strict=True)]
        scopes = [
            [
                self._text(title),
                s.kind,
                s.parent,
                s.caller,
                s.private,
                s.omitted,
                self._at(s.opener),
            ]
            for s, title in zip(told.scopes, told.titles, strict=True)
        ]
        return {
            "steps": steps,
            "scopes": scopes,
            "texts": list(self.texts),
            "spans": list(self.spans),
            "sources": [self._source(source) for source in self.sources],
            "kinds": KINDS,
            "output": told.output + "…" * told.output_cut,
            "unmet": told.unmet,
            "notice": told.notice,
            "explanation": _cause(told),
        }

    def _step(self, step: Step, caption: Caption) -> list[object]:
        return [
            self._text(step.kind),
            self._at(step.span),
            step.scope,
            step.printed,
            self._text(caption.code),
            self._text(caption.note),
            self._held(step.value) if step.value else 0,
            [self._text(step.name), step.search.owner] if step.search else 0,
            self._text(step.context or ""),
            caption.scopes,
            [self._at(span) for span in step.begun if span.line not in self.stepped[span.source]],
            *map(self._edit, step.edits),
        ]

    def _edit(self, edit: Edit) -> list[object]:
        if isinstance(edit, Binding):
            remark = self._text(say(edit.remark, self.locale))
            return [edit.scope, self._text(edit.name), self._held(edit.held), remark]
        kind = edit.kind.say(self.locale).partition(" ")[2]
        items = [part for key, held in edit.items for part in (self._text(key), self._held(held))]
        return [edit.number, self._text(kind), items, edit.size, int(edit.keyed)]

    def _held(self, held: Held) -> object:
        if held.collection is None and held.scope is None:
            return self._text(held.text)
        return [self._text(held.text), held.collection, held.scope]

    def _text(self, text: str) -> int:
        return self.texts.setdefault(text, len(self.texts))

    def _at(self, span: Span | None) -> int | None:
        if span is None:
            return None
        source = self.sources.setdefault(span.source, len(self.sources))
        return self.spans.setdefault((source, span.start, span.end), len(self.spans))

    def _source(self, source: Source) -> list[object]:
        number = self.sources[source]
        offsets = {offset for index, *ends in self.spans if index == number for offset in ends}
        whole = _WHOLE_EARLIER if number else _WHOLE_CELL
        name = one_line(source.name or EARLIER.say(self.locale))
        return [name, listing(source, self.session.language.lexicon, offsets, whole)]


def _cause(told: Trace) -> str:
    """Give an error's explanation, less the quoted line and the calls: the stepper shows those."""
    lines = told.error.explanation.split("\n") if told.error else []
    return one_line(" ".join(line for line in lines if not is_quoted(line)), 1000)
