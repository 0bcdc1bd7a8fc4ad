"""Finding the step at which runs of one program part, and saying why.

Runs are matched by what each expression gave each time, and not by the order of their steps: one
rule may open a scope sooner than another, and yet mean the same.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass

from minilangs.common.phrase import Phrase, figure
from minilangs.common.source import Span
from minilangs.common.text import one_line, quote
from minilangs.views.narration import place
from minilangs.views.steps import Step
from minilangs.views.trace import Trace

_AT_STEP = Phrase("The runs part at step {step}", "As execuções se separam no passo {step}")
_OTHERS_AT_STEP = Phrase("{values} part at step {step}", "{values} se separam no passo {step}")
_OR_AT = Phrase("{step} {rule}", "{step} {rule}")
_LINE = Phrase("{when}, on line {line}", "{when}, na linha {line}")
_SENTENCE = Phrase("{when}: {subject}{clauses}.", "{when}: {subject}{clauses}.")
_WITH = Phrase("with `{option}={value}`", "com `{option}={value}`")
_SCOPE_RULES = {
    "dynamic": Phrase("dynamic", "dinâmico"),
    "lexical": Phrase("lexical", "léxico"),
}
_UNDER_SCOPE = Phrase("under {rule} scope", "com escopo {rule}")
_UNDER = Phrase("under {rule}", "com escopo {rule}")
_FOUND = Phrase("was found", "foi encontrado")
_SET = Phrase("was set", "foi definido")
_NOT_FOUND = Phrase("was not found", "não foi encontrado")
_GAVE = Phrase("gave", "deu")
_PRINTED = Phrase("printed", "imprimiu")
_FAILED = Phrase("failed", "falhou")
_CAME = Phrase("the step was", "o passo foi")
_ERROR = Phrase("an error", "um erro")
_END = Phrase("the end", "o fim")

_Key = tuple[Hashable, int]  # a place in the program, and how many times it has been met before


@dataclass(frozen=True, slots=True)
class Parting:
    steps: dict[int, int]  # by run; those that had parted from these before are left out
    why: Phrase


def partings(option: str, values: Sequence[str], traces: Sequence[Trace]) -> list[Parting]:
    """Say where the runs first part, and then where those do that were still together."""
    runs = [_Run(n, *pair) for n, pair in enumerate(zip(values, traces, strict=True))]
    found = []
    waiting = [runs]
    for together in waiting:
        if len(together) > 1 and (keys := _first_difference(together)):
            groups: dict[Hashable, list[_Run]] = {}
            for run, key in keys.items():
                groups.setdefault((key, run.facts[key]), []).append(run)
            steps = {run: run.numbers[key] for run, key in keys.items()}
            why = _why(option, list(groups.values()), steps, everyone=together is runs)
            found.append(Parting({run.number: step for run, step in steps.items()}, why))
            waiting += groups.values()
    return found


class _Run:
    """What a trace says of the program's meaning: the `facts`, and the `numbers` of their steps."""

    def __init__(self, number: int, value: str, trace: Trace) -> None:
        self.number, self.value, self.trace = number, value, trace
        self.facts: dict[_Key, Hashable] = {}
        self.numbers: dict[_Key, int] = {}
        scopes = list(_counted([(scope.kind, _where(scope.opener)) for scope in trace.scopes]))
        steps = trace.steps[:-1] if trace.notice else trace.steps  # a cut trace skips to its end
        telling = [(number, step) for number, step in enumerate(steps) if _tells(step)]
        keys = _counted([_where(step.span) for _, step in telling])
        for key, (number, step) in zip(keys, telling, strict=True):
            owner = step.search.owner if step.search else None
            # What the program put in a name was compared when it was worked out.
            known = owner is not None and trace.scopes[owner].kind != "builtin"
            self.numbers[key] = number
            self.facts[key] = (
                None if owner is None else scopes[owner],
                step.value.text if step.value and not known else None,
                step.output,
                trace.error.headline if step.kind == "error" and trace.error else None,
            )


def _tells(step: Step) -> bool:
    if step.kind == "bind":
        return bool(step.search and step.search.owner != step.scope)
    return step.kind not in ("start", "enter", "leave")


def _where(span: Span | None) -> Hashable:
    return span and (span.source, span.start, span.end)


def _counted(places: list[Hashable]) -> Iterator[_Key]:
    met = Counter[Hashable]()
    for each in places:
        yield each, met[each]
        met[each] += 1


def _first_difference(runs: list[_Run]) -> dict[_Run, _Key]:
    shared = set.intersection(*(set(run.facts.items()) for run in runs))
    firsts = {}
    for run in runs:
        first = next((key for key, fact in run.facts.items() if (key, fact) not in shared), None)
        if first is None:
            return {}  # They are the same, or were until this one's trace was cut.
        firsts[run] = first
    earliest = firsts[min(runs, key=lambda run: run.numbers[firsts[run]])]
    if len({run.facts.get(earliest) for run in runs}) > 1 and all(
        earliest in run.facts for run in runs
    ):
        return dict.fromkeys(runs, earliest)
    return firsts


def _why(option: str, groups: list[list[_Run]], numbers: dict[_Run, int], everyone: bool) -> Phrase:
    steps = [(group[0].trace, numbers[group[0]]) for group in groups]
    subject, deeds = _deeds(steps)
    clauses, said = [], None
    for group, (verb, what) in zip(groups, deeds, strict=True):
        rules = [_rule(option, run.value, first=run is groups[0][0]) for run in group]
        clauses.append(_joined(" ", [verb] * (verb is not said) + [what, _listed(rules)]))
        said = verb
    first, *others = numbers
    step: Phrase | str = figure(numbers[first])
    if elsewhere := [run for run in others if numbers[run] != numbers[first]]:
        notes = [
            _OR_AT(step=figure(numbers[run]), rule=_rule(option, run.value)) for run in elsewhere
        ]
        step = _joined("", [step, " (", _joined(", ", notes), ")"])
    values = _listed([f"`{run.value}`" for run in numbers])
    when = _AT_STEP(step=step) if everyone else _OTHERS_AT_STEP(values=values, step=step)
    spans = [trace.steps[number].span for trace, number in steps]
    if len(lines := {span.line for span in spans if span}) == 1:
        when = _LINE(when=when, line=lines.pop())
    return _SENTENCE(when=when, subject=subject, clauses=_listed(clauses, ","))


def _deeds(sides: list[tuple[Trace, int]]) -> tuple[str, list[tuple[Phrase, Phrase | str]]]:
    """Give what the steps are all about, and for each a verb and its object."""
    steps = [trace.steps[number] for trace, number in sides]
    spans = [step.span for step in steps if step.span and step.kind != "error"]
    if len(set(map(_where, spans))) == 1 and all(_about(step, spans[0]) for step in steps):
        sought = all(step.search or step.kind == "error" for step in steps)
        name = next((step.name for step in steps if step.name), "") if sought else ""
        deeds = [_deed(trace, trace.steps[number]) for trace, number in sides]
        return f"{_code(name or quote(spans[0]))} ", deeds
    return "", [(_CAME, _step(trace, number)) for trace, number in sides]


def _about(step: Step, span: Span) -> bool:
    """An error marks only a part of its expression, such as the operator."""
    mark = step.span
    return bool(mark and mark.source is span.source and span.start <= mark.start < span.end)


def _deed(trace: Trace, step: Step) -> tuple[Phrase, Phrase | str]:
    owner = step.search.owner if step.search else None
    if step.search and owner is None and not step.value:  # Some languages give a default.
        return _NOT_FOUND, ""
    if owner is not None and trace.scopes[owner].kind != "builtin":
        where = place(owner, trace.scopes, trace.titles)
        return _SET if step.kind in ("bind", "change") else _FOUND, where
    if step.kind == "error":
        return _FAILED, ""
    if step.value and not step.output:
        return _GAVE, _code(step.value.text)
    return _PRINTED, _code(step.output.removesuffix("\n"))


def _step(trace: Trace, number: int) -> Phrase | str:
    if trace.steps[number].kind == "error":
        return _joined("", [_ERROR, f" ({_code(trace.captions[number].code)})"])
    return _END if trace.steps[number].kind == "end" else _code(trace.captions[number].code)


def _rule(option: str, value: str, first: bool = False) -> Phrase:
    if option == "scope" and value in _SCOPE_RULES:
        return (_UNDER_SCOPE if first else _UNDER)(rule=_SCOPE_RULES[value])
    return _WITH(option=option, value=value)


def _code(text: str) -> str:
    return f"`{one_line(text, 80).replace('`', 'ˋ')}`"


def _joined(glue: str, parts: Sequence[Phrase | str]) -> Phrase:
    phrases = [part if isinstance(part, Phrase) else Phrase(part, part) for part in parts if part]
    return Phrase(glue.join(p.en for p in phrases), glue.join(p.pt for p in phrases))


def _listed(items: Sequence[Phrase | str], comma: str = "") -> Phrase:
    if len(items) == 1:
        return _joined("", items)
    return _joined("", [_joined(", ", items[:-1]), comma, Phrase(" and ", " e "), items[-1]])
