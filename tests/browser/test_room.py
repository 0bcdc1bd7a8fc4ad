"""The lecture room: what is in view at every step, on a projector and on a phone, and for all eyes.

With MINIKERNELS_SCREENSHOTS set to a folder, each walk leaves a picture of its middle step there.
Presentation Mode and the phone get a sample of the steps, or all with MINIKERNELS_EVERY_STEP set.
"""

import os
from importlib.resources import files
from pathlib import Path

import nbformat
import pytest

from tests import shared
from tests.browser.decks import open_deck
from tests.kernel.page import Page
from tests.views.viewing import FACTORIAL, LESSONS

pytest.importorskip("playwright.sync_api")

IN_VIEW = Path(__file__).with_name("in_view.js").read_text(encoding="utf-8")
SAMPLE = 1 if os.environ.get("MINIKERNELS_EVERY_STEP") else 11
PROJECTOR = {"width": 1280, "height": 720}


def longest_examples():
    """Give a traced cell for the longest example of each course, and a comparison."""
    cells = {"compared": ("bpl", "%%compare scope\n" + LESSONS["bpl"])}
    cases = [each.values for each in shared.cases("file") if each.values[0]]
    cases = [(language, case) for language, case in cases if "error" not in case]
    for language, case in sorted(cases, key=lambda each: each[1]["program"].count("\n")):
        answers = "".join(f"%input {answer}\n" for answer in case.get("stdin", "").splitlines())
        cells[language] = language, answers + case["program"]
    return {name: (language, f"%%trace\n{cell}") for name, (language, cell) in cells.items()}


EXAMPLES = longest_examples()
TEN_CALLS = "minielixir", "%%trace\n" + FACTORIAL.format(10)
LONGEST = EXAMPLES.get("minielixir", TEN_CALLS)


def executed(*cells):
    """Give a notebook of (language, cell), with the outputs that their kernels would send."""
    notebook = nbformat.v4.new_notebook()
    notebook.metadata.kernelspec = {"name": cells[0][0], "display_name": ""}
    for language, cell in cells:
        seen = Page(language).run(cell)
        outputs = [nbformat.v4.new_output("stream", text=seen.stdout)]
        outputs += [nbformat.v4.new_output("display_data", dict(each)) for each in seen.displays]
        notebook.cells.append(nbformat.v4.new_code_cell(cell, outputs=outputs))
    return notebook


def walk(stepper, name, parts=None, stride=1):
    walked = stepper.evaluate(IN_VIEW, {"parts": parts, "stride": stride})
    assert (name, walked["missed"]) == (name, [])
    assert walked["steps"] == int(stepper.get_by_role("slider").get_attribute("max")) > 5
    if folder := os.environ.get("MINIKERNELS_SCREENSHOTS"):
        stepper.get_by_role("slider").fill(str(walked["steps"] // 2))
        stepper.page.screenshot(path=Path(folder, f"{name}.png"))
    stepper.press("Home")


def open_trusted(lab, notebook):
    """Show saved outputs, which spares a kernel for each language."""
    name = lab.server.new_name(".ipynb")
    nbformat.write(notebook, lab.server.root / name)
    lab.open(name)
    lab.page.evaluate(
        "for (const cell of jupyterapp.shell.currentWidget.model.cells) cell.trusted = true"
    )


def test_in_a_notebook_and_in_its_presentation_mode(lab):
    lab.page.set_viewport_size(PROJECTOR)
    cells = [*EXAMPLES.values(), TEN_CALLS]
    open_trusted(lab, executed(*cells))
    for index, name in enumerate(EXAMPLES):
        walk(lab.cell(index).locator(".mk-live"), f"notebook-{name}")
    lab.theme("dark")
    lab.command("application:toggle-presentation-mode")
    lab.page.evaluate(
        "async () => { for (let n = 3; n--; ) await new Promise(requestAnimationFrame) }"
    )
    for name, cell in {"longest": LONGEST, "ten-calls": TEN_CALLS}.items():
        walk(lab.cell(cells.index(cell)).locator(".mk-live"), f"presentation-{name}", stride=SAMPLE)
    lab.command("application:toggle-presentation-mode")


def test_on_slides(page, tmp_path):
    open_deck(page, executed(*EXAMPLES.values()), tmp_path, theme="dark")
    for number, name in enumerate(EXAMPLES):
        page.wait_for_function(f"Reveal.getIndices().h === {number}")
        stepper = page.locator("section.present .mk-live[style*=height]")
        walk(stepper, f"slide-{name}")
        assert page.evaluate("Reveal.getIndices().h") == number
        stepper.press("End")
        page.keyboard.press("PageDown")  # which, at the last step, is the deck's again


def test_on_a_phone(page):
    page.set_viewport_size({"width": 390, "height": 664})
    language, cell = LONGEST
    page.set_content("<!doctype html>" + Page(language).run(cell).displays[-1]["text/html"])
    walk(page.locator(".mk-live"), "phone", ["controls", "caption", "current", "output"], SAMPLE)


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_axe_finds_nothing_serious(page, theme):
    from nbconvert import HTMLExporter

    axe = files(pytest.importorskip("axe_playwright_python")) / "axe.min.js"
    steps = {"bpl": 5, "advcalc": 17, "minidart": 7}
    cells = [(language, f"%%trace\n{LESSONS[language]}") for language in steps]
    cells += [
        ("minielixir", f"%%trace\n{FACTORIAL.format(14)}"),
        ("le2", "%%compare let\n%%trace\n%%ast\n%%tokens\nlet x = 4 in let x = x + 1 in x"),
    ]
    page.route("**/*", lambda route: route.abort())
    page.set_content(HTMLExporter(theme=theme).from_notebook_node(executed(*cells))[0])
    for index, step in enumerate([*steps.values(), 110, 6]):
        page.get_by_role("slider").nth(index).fill(str(step))
    # It does not judge the colours of text that lies under a drawing.
    page.add_style_tag(content=".mk-diagram > svg { display: none }")
    page.evaluate(axe.read_text(encoding="utf-8"))
    found = page.evaluate("axe.run('[data-picture]', { resultTypes: ['violations'] })")
    serious = [each for each in found["violations"] if each["impact"] in ("serious", "critical")]
    assert [
        (node["failureSummary"], node["html"]) for each in serious for node in each["nodes"]
    ] == []
    assert "color-contrast" in [each["id"] for each in found["passes"]]
