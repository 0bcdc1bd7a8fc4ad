"""Laying a handout out as a notebook in one locale, with no outputs yet."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

import nbformat

from minilangs import registry
from minilangs.common.phrase import Phrase
from notebooks.handout import Code, Exercise, Handout, Prose

_SOLUTION = Phrase("A solution", "Uma solução")
_SWITCH_ON = Phrase(
    "To check your answer, delete the {mark} before each %%expect.",
    "Para conferir a sua resposta, apague o {mark} antes de cada %%expect.",
)
_CONTENTS = Phrase("All handouts", "Todos os roteiros")
_NEXT = Phrase("Next", "A seguir")

# A slide can start only where a cell does, so each heading and each question starts a cell.
_BREAK = re.compile(r"\n\n(?=##|\*\*(?:Predict|Preveja|\d))")


def notebook(handout: Handout, locale: str, course: Sequence[Handout]) -> Any:
    cells = [*_cells(handout, locale), _prose(_footer(handout, locale, course), "navigation")]
    for number, cell in enumerate(cells, 1):
        cell["id"] = f"cell-{number}"
    name = handout.kernel
    metadata = {
        "kernelspec": {"name": name, "display_name": registry.load(name).title, "language": name},
        "title": handout.title(locale),
        # Without this, jupytext's `md` format takes the code cells for prose.
        "jupytext": {"custom_language_magics": name},
    }
    library: Any = nbformat
    return library.from_dict(
        {"cells": cells, "metadata": metadata, "nbformat": 4, "nbformat_minor": 5}
    )


def _cells(handout: Handout, locale: str) -> Iterator[dict[str, Any]]:
    for block in handout.blocks:
        match block:
            case Prose(text):
                yield from map(_prose, _pieces(text[locale]))
            case Code(text):
                yield _code(handout.translate(text, locale))
            case Exercise():
                yield from _exercise(block, handout, locale)


def _pieces(prose: str) -> list[str]:
    pieces: list[str] = []
    for piece in _BREAK.split(prose):
        if pieces and re.fullmatch("#.*", pieces[-1]):  # A heading alone would be an empty slide.
            pieces[-1] += f"\n\n{piece}"
        else:
            pieces.append(piece)
    return pieces


def _exercise(exercise: Exercise, handout: Handout, locale: str) -> Iterator[dict[str, Any]]:
    language = handout.kernel
    mark = registry.load(language).lexicon.comment

    # The check starts as a comment, or an unsolved exercise would stop "Run All".
    advice = _SWITCH_ON(mark=mark).say(locale)
    dormant = re.sub(r"(?m)^(?=%%expect)", f"{mark} ", exercise.magics)
    dormant = dormant.replace(f"{mark} %%expect", f"{mark} {advice}\n{mark} %%expect", 1)
    yield _code(handout.translate(dormant + exercise.starter, locale), "exercise")

    solution = handout.translate(exercise.magics + exercise.solution, locale)
    fold = [
        f"<details>\n<summary>{_SOLUTION.say(locale)}</summary>",
        f"```{language}\n{solution}\n```",
        *([exercise.remark.text[locale]] if exercise.remark else []),
        "</details>",
    ]
    yield _prose("\n\n".join(fold), "solution")


def _footer(handout: Handout, locale: str, course: Sequence[Handout]) -> str:
    place = course.index(handout)
    links = [f"[{_CONTENTS.say(locale)}]({course[0].name}.ipynb)"] if place else []
    for following in course[place + 1 : place + 2]:
        links.append(f"{_NEXT.say(locale)}: [{following.title(locale)}]({following.name}.ipynb)")
    return "---\n\n" + " · ".join(links)


def _prose(text: str, *tags: str) -> dict[str, Any]:
    metadata = {"tags": list(tags)} if tags else {}
    return {"cell_type": "markdown", "metadata": metadata, "source": text}


def _code(text: str, *tags: str) -> dict[str, Any]:
    return _prose(text, *tags) | {"cell_type": "code", "execution_count": None, "outputs": []}
