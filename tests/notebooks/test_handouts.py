"""The saved handouts, against their sources and against real kernels."""

import re
from pathlib import Path

import nbformat
import pytest

from minikernels.exporters.slides import divide
from minikernels.handouts import student_copy
from minilangs.registry import NAMES
from notebooks import layout
from notebooks.handout import LOCALES, read_all
from tests.kernel.client import SPECS, Kernel

FOLDER = Path(__file__).parents[2] / "notebooks"
COURSE = read_all()
REBUILD = "run `python -m notebooks.build`, and read what changed"

each_notebook = pytest.mark.parametrize(
    ("handout", "locale"),
    [pytest.param(h, locale, id=f"{locale}/{h.name}") for h in COURSE for locale in LOCALES],
)


def saved(handout, locale):
    return nbformat.read(FOLDER / locale / f"{handout.name}.ipynb", nbformat.NO_CONVERT)


def as_text(outputs):
    """Each output's kind and text. How a picture looks is for the views' own tests."""
    told = []
    for kind, output in outputs:
        if kind == "stream" and told and told[-1][0] == output["name"]:
            told[-1][1] += output["text"]
        elif kind == "stream":
            told.append([output["name"], output["text"]])
        elif kind == "error":
            told.append([kind, output["traceback"]])
        elif kind != "execute_input":
            told.append([kind, output["data"]["text/plain"], sorted(output["data"])])
    return told


def tagged(notebook, tag):
    return [cell.source for cell in notebook.cells if tag in cell.metadata.get("tags", ())]


def test_the_folders_hold_the_whole_course_and_nothing_else():
    names = [handout.name for handout in COURSE]
    for locale in LOCALES:
        assert sorted(path.stem for path in (FOLDER / locale).glob("*.ipynb")) == names
    assert names[0] == "00-start"
    wanted = {f"{language}-{kind}" for language in NAMES for kind in ("tour", "lecture")}
    assert wanted < {name.partition("-")[2] for name in names}


@each_notebook
def test_a_notebook_is_not_stale_against_its_source(handout, locale):
    notebook = saved(handout, locale)
    nbformat.validate(notebook)
    del notebook.metadata["language_info"]
    slides = [cell.metadata.pop("slideshow") for cell in notebook.cells]
    divide(notebook.cells)
    assert [cell.metadata.pop("slideshow") for cell in notebook.cells] == slides, REBUILD
    for cell in notebook.cells:
        if cell.cell_type == "code":
            assert cell.execution_count, REBUILD
            cell.update(execution_count=None, outputs=[])
    assert notebook == layout.notebook(handout, locale, COURSE), REBUILD


@each_notebook
def test_a_students_copy_lacks_only_the_answers(handout, locale):
    copy = nbformat.reads(student_copy(FOLDER / locale / f"{handout.name}.ipynb").decode(), 4)
    nbformat.validate(copy)
    assert not any(cell.get("outputs") or cell.get("execution_count") for cell in copy.cells)
    assert [c.source for c in copy.cells] == [c.source for c in saved(handout, locale).cells]


@each_notebook
def test_links_lead_somewhere(handout, locale):
    prose = "\n".join(c.source for c in saved(handout, locale).cells if c.cell_type == "markdown")
    links = re.findall(r"\]\(([^)]+\.ipynb)\)", prose)
    assert links
    assert [link for link in links if not (FOLDER / locale / link).is_file()] == []
    if handout is COURSE[0]:
        assert {f"{other.name}.ipynb" for other in COURSE[1:]} <= set(links)


@each_notebook
def test_a_notebook_runs_twice_as_saved_and_its_solutions_are_right(handout, locale, tmp_path):
    notebook = saved(handout, locale)
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    exercises, folds = tagged(notebook, "exercise"), tagged(notebook, "solution")
    assert exercises
    # The system's language is the other one, so the handout must set its own.
    environment = {"LC_ALL": "", "LC_MESSAGES": "pt_BR" if locale == "en" else "C"}

    with Kernel(handout.kernel, SPECS, environment, cwd=tmp_path) as kernel:
        for _ in range(2):
            for cell in code:
                run = kernel.run(cell.source)
                assert run.error is None, run.traceback
                live = as_text((m["msg_type"], m["content"]) for m in run.messages)
                assert live == as_text((o.output_type, o) for o in cell.outputs), REBUILD

        for exercise, fold in zip(exercises, folds, strict=True):
            checked = re.sub(r"(?m)^\S+ (?=%%expect)", "", exercise)
            assert "✗" in kernel.run(checked, stop_on_error=False).traceback, "already solved"

            (solution,) = re.findall(r"(?s)```\w+\n(.*?)\n```", fold)
            expectations = re.compile(r"(?m)^%%expect.*")
            assert expectations.findall(solution) == expectations.findall(checked)
            run = kernel.run(solution)
            assert run.error is None, run.traceback
            assert "✓" in run.shown
