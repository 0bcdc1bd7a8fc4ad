"""`%%compare`: what several runs of one program gave, side by side, and where they part."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby, zip_longest

from minikernels.comparing import common_start
from minikernels.pictures.page import escape, framed, is_quoted, spoken
from minikernels.pictures.parting import partings
from minikernels.pictures.stepper import steppers
from minilangs import Session
from minilangs.common.columns import width
from minilangs.common.phrase import Phrase, figure
from minilangs.common.text import harmless, table
from minilangs.views.trace import Trace

_MOST_LINES = 100
_LONGEST_LINE = 400
_WIDEST_TEXT = 120  # columns; wider runs are written one after another

_OUTPUT = Phrase("Output", "Saída")
_VALUE = Phrase("Value", "Valor")
_ERROR = Phrase("Error", "Erro")
_WARNINGS = Phrase("Warnings", "Avisos")
_SAME = Phrase("The runs give the same result.", "As execuções dão o mesmo resultado.")
_SAME_YET = Phrase("They give the same result all the same.", "Mesmo assim, o resultado é o mesmo.")
_DIFFERENT = Phrase("The runs give different results.", "As execuções dão resultados diferentes.")
_PART_LATER = Phrase(
    "The runs part only after the {most} steps that are recorded. `%set max-steps=N` records more.",
    "As execuções só se separam depois dos {most} passos registrados. `%set max-steps=N` registra "
    "mais.",
)
_SKIPPED = Phrase("… ({count} more lines)", "… (mais {count} linhas)")


@dataclass(frozen=True, slots=True)
class Side:
    """What the run with one value of an option gave."""

    option: str
    value: str
    output: str
    result: str | None
    error: str  # the headline
    explanation: str
    warnings: list[str]

    @property
    def title(self) -> str:
        return f"{self.option}={self.value}"


@dataclass(frozen=True, slots=True)
class _Row:
    """One kind of result. `cells` has each run's lines."""

    title: str
    cells: list[list[str]]
    is_error: bool


def comparison(
    session: Session, sides: Sequence[Side], traces: Sequence[Trace], stepped: bool
) -> dict[str, str]:
    """Give the MIME bundle. With no traces, nothing is said of where the runs part."""
    locale = session.locale
    rows = _rows(sides, locale)
    found = partings(sides[0].option, [side.value for side in sides], traces) if traces else []
    whys = [parting.why.say(locale) for parting in found]
    verdict = _verdict(sides, traces, bool(found))
    remarks = [verdict.say(locale)] if verdict else []
    text = _paragraphs(*_columns(sides, rows), "\n".join(whys + remarks), *_notes(sides))
    # A stepper says why itself, beside the button that goes there.
    said = "".join(
        f'<p class="mk-verdict">{spoken(sentence)}</p>'
        for sentence in (remarks if stepped else whys + remarks)
    )
    html = framed("comparison", locale, _table(sides, rows, locale) + said)
    if stepped:
        titled = {side.title: trace for side, trace in zip(sides, traces, strict=True)}
        html += steppers(session, titled, found)
        html = f'<div style="flex:1 1 100%;min-width:0">{html}</div>'  # one above the other
        text = _paragraphs(text, *[f"{title}\n{trace.text}" for title, trace in titled.items()])
    return {"text/plain": text, "text/html": html}


def _verdict(sides: Sequence[Side], traces: Sequence[Trace], parted: bool) -> Phrase | None:
    if not traces:
        return None
    if len({(side.output, side.result, side.error) for side in sides}) == 1:
        return _SAME_YET if parted else _SAME
    if parted:
        return None
    cut = [len(trace.steps) - 1 for trace in traces if trace.notice]
    return _PART_LATER(most=figure(min(cut))) if cut else _DIFFERENT


def _rows(sides: Sequence[Side], locale: str) -> list[_Row]:
    kinds = (
        (_OUTPUT, [side.output.removesuffix("\n") if side.output else None for side in sides]),
        (_VALUE, [side.result for side in sides]),
        (_ERROR, [side.error or None for side in sides]),
    )
    return [
        _Row(title.say(locale), _excerpts(texts, locale), title is _ERROR)
        for title, texts in kinds
        if any(text is not None for text in texts)
    ]


def _excerpts(texts: list[str | None], locale: str) -> list[list[str]]:
    """Cut long texts at the same places, so that their first difference shows."""
    cells = [[] if text is None else text.split("\n") for text in texts]
    longest = max(cells, key=len)
    same = min(common_start(longest, lines) for lines in cells)
    start = same - 5 if _MOST_LINES - 5 < same < len(longest) else 0
    windows = [lines[start : start + _MOST_LINES] for lines in cells]
    for row, lines in enumerate(list(zip_longest(*windows, fillvalue=""))):
        widest = max(lines, key=len)
        same = min(common_start(widest, line) for line in lines if line or not widest)
        first = same - 20 if _LONGEST_LINE - 20 < same < len(widest) else 0
        for window in (window for window in windows if row < len(window)):
            rest = window[row][first:]
            window[row] = (
                "…" * (first > 0) + rest[:_LONGEST_LINE] + "…" * bool(rest[_LONGEST_LINE:])
            )

    def skipped(count: int) -> list[str]:
        return [_SKIPPED(count=figure(count)).say(locale)] if count > 0 else []

    return [
        [*skipped(start), *map(harmless, window), *skipped(len(lines) - start - len(window))]
        for lines, window in zip(cells, windows, strict=True)
    ]


def _table(sides: Sequence[Side], rows: list[_Row], locale: str) -> str:
    def line(title: str, cells: list[str]) -> str:
        return f'<tr><th scope="row">{title}</th>{"".join(f"<td>{c}</td>" for c in cells)}</tr>'

    def block(html: str, kind: str) -> str:
        return f'<pre class="mk-{kind}" tabindex="0">{html}</pre>' if html else ""

    body = []
    for row in rows:
        cells = [block(html, "error" if row.is_error else "result") for html in _marked(row.cells)]
        if row.is_error:
            notes = [_explained(side.explanation) for side in sides]
            cells = [cell + note for cell, note in zip(cells, notes, strict=True)]
        body.append(line(row.title, cells))
    if any(side.warnings for side in sides):
        warnings = [_explained("\n".join(side.warnings)) for side in sides]
        body.append(line(_WARNINGS.say(locale), warnings))
    head = "".join(f'<th scope="col"><samp>{escape(side.title)}</samp></th>' for side in sides)
    return (
        f'<div class="mk-scroll" tabindex="0"><table style="min-width:{5 + 7 * len(sides)}em">'
        f"<thead><tr><td></td>{head}</tr></thead><tbody>{''.join(body)}</tbody></table></div>"
    )


def _explained(text: str) -> str:
    """Let sentences wrap, but not the quoted code, which has marks under it."""
    parts = [("\n".join(lines), quoted) for quoted, lines in groupby(text.splitlines(), is_quoted)]
    return "".join(
        f'<pre class="mk-quoted" tabindex="0">{escape(part)}</pre>'
        if quoted
        else f"<div>{spoken(part)}</div>"
        for part, quoted in parts
    )


def _marked(cells: list[list[str]]) -> list[str]:
    """Give each cell's HTML, with the lines marked that are not the same in all."""
    differ = [len(set(lines)) > 1 for lines in zip_longest(*cells)]
    return [
        "\n".join(
            f"<mark>{escape(line)}</mark>" if differs else escape(line)
            for line, differs in zip(lines, differ, strict=False)
        )
        for lines in cells
    ]


def _columns(sides: Sequence[Side], rows: list[_Row]) -> list[str]:
    """Write the table as text: one paragraph, or one for each run if that would be too wide."""

    def written(chosen: Sequence[int]) -> list[str]:
        grid = [["", *[f"│ {sides[index].title}" for index in chosen]]]
        for row in rows:
            lines = zip_longest(*[row.cells[index] for index in chosen], fillvalue="")
            for number, parts in enumerate(lines):
                grid.append([row.title * (not number), *[f"│ {p.expandtabs(4)}" for p in parts]])
        return [line.rstrip() for line in table(grid)]

    together = written(range(len(sides)))
    if max(map(width, together)) <= _WIDEST_TEXT:
        return ["\n".join(together)]
    return ["\n".join(written([index])) for index in range(len(sides))]


def _notes(sides: Sequence[Side]) -> list[str]:
    return [
        harmless("\n".join([f"{side.title}:", *side.warnings, side.explanation]))
        for side in sides
        if side.explanation or side.warnings
    ]


def _paragraphs(*texts: str) -> str:
    return "\n\n".join(text.rstrip("\n") for text in texts if text) + "\n"
