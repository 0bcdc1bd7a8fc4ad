"""Decks, PDFs and Markdown by the manual's commands, and the other tools that it speaks of."""

import re
from importlib.metadata import entry_points
from importlib.util import find_spec

import nbformat
import pytest
from nbconvert import SlidesExporter
from nbformat import v4

from minikernels.exporters.slides import SlidesHandout
from minikernels.handouts import student_copy
from tests.notebooks.manual import ROOT, commands, page, shell
from tests.tools import need

HANDOUTS = ROOT / "notebooks" / "en"
LECTURE = "08-minielixir-lecture"


def notebook(kernel, *cells):
    spec = {"name": kernel, "display_name": kernel, "language": kernel}
    return v4.new_notebook(cells=list(cells), metadata={"kernelspec": spec})


def test_the_manuals_commands(tmp_path):
    need("chromium", "chromium-browser", "google-chrome")
    pypdf = pytest.importorskip("pypdf")
    (tmp_path / f"{LECTURE}.ipynb").write_bytes(student_copy(HANDOUTS / f"{LECTURE}.ipynb"))
    printed = [shell(command, tmp_path) for command in commands(page("tools.md"))]
    assert printed[-1] == "[10,20,12]\n"

    def text(name):
        return "".join(each.extract_text() for each in pypdf.PdfReader(tmp_path / name).pages)

    solved, unsolved = text(f"{LECTURE}.pdf"), text("no-solutions.pdf")
    assert "divisors = for d" in solved
    assert "divisors = for d" not in unsolved
    assert b"file:" not in (tmp_path / "no-solutions.pdf").read_bytes()
    for pages in solved, unsolved:
        assert set("✓┌│└→") < set(pages)
        assert "<arith>" in pages  # in a tree
        assert "Variável não declarada [k]" in pages
        assert "To take away" in pages

    markdown = (tmp_path / f"{LECTURE}.md").read_text(encoding="utf-8")
    assert not re.search("<script|<style|<div", markdown)
    trees = re.findall(r"!\[svg\]\((.*)\)", markdown)
    assert trees
    assert all((tmp_path / tree).read_text(encoding="utf-8").count("<text") for tree in trees)

    deck = (tmp_path / f"{LECTURE}.slides.html").read_text(encoding="utf-8")
    assert deck.count("<section") > 15
    assert all("reveal.js" in url for url in re.findall(r'(?:src|href)="(http.*?)"', deck))


@pytest.mark.parametrize("path", sorted(HANDOUTS.glob("*-lecture.ipynb")), ids=lambda p: p.stem)
def test_nbconverts_own_deck_has_a_slide_for_each_heading_at_least(path):
    lecture = nbformat.read(path, 4)
    headings = sum(len(re.findall("(?m)^##", cell.source)) for cell in lecture.cells)
    for cell in lecture.cells:
        cell.update({"outputs": []} if "outputs" in cell else {})  # They only take time here.
    assert SlidesExporter().from_notebook_node(lecture)[0].count("<section") / 2 > headings


def test_any_notebook_is_divided_into_slides_unless_its_author_did_that():
    cells = [v4.new_markdown_cell(text) for text in ("# One", "Costs `$5`", "## Two $x$")]
    deck, _ = SlidesHandout().from_notebook_node(notebook("le2", *cells))
    assert (deck.count("<section"), "MathJax.Hub" in deck) == (2, True)
    cells[2].metadata.slideshow = {"slide_type": "skip"}
    deck, _ = SlidesHandout().from_notebook_node(notebook("le2", *cells[:2], cells[2]))
    assert (deck.count("<section"), "MathJax.Hub" in deck) == (1, False)


def test_jupyters_server_can_put_each_formats_name_in_an_address():
    names = [point.name for point in entry_points(group="nbconvert.exporters")]
    ours = sorted(name for name in names if re.fullmatch(r"handout\w+", name))
    assert ours == ["handout_markdown", "handout_pdf", "handout_slides"]


def test_a_missing_browser_is_named_with_no_traceback(tmp_path):
    nbformat.write(notebook("le2"), tmp_path / "a.ipynb")
    export = "jupyter nbconvert --to handout_pdf --PDFHandout.browser=nowhere a.ipynb"
    said = shell(f"! {export} 2>&1", tmp_path)
    assert "needs Chrome, Edge or Chromium" in said
    assert "Traceback" not in said


@pytest.mark.parametrize("form", ["md", "md:myst", "py:percent"])
def test_jupytext_keeps_a_handouts_cells(form):
    jupytext = pytest.importorskip("jupytext")
    for path in HANDOUTS.glob("*-lecture.ipynb"):
        before = nbformat.read(path, 4)
        after = jupytext.reads(jupytext.writes(before, form), form)
        assert [(c.cell_type, c.source) for c in after.cells] == [
            (c.cell_type, c.source) for c in before.cells
        ]


@pytest.mark.skipif(not find_spec("myst_nb"), reason="MyST-NB is not installed")
def test_myst_nb_builds_errors_and_pictures_with_no_warning(tmp_path):
    (setting,) = re.findall(r"`(nb_render.*?)`", page("tools.md"))
    (tmp_path / "conf.py").write_text(f'extensions = ["myst_nb"]\n{setting}', encoding="utf-8")
    wrong = v4.new_code_cell("var? $a = 1;\nprint($a + 'b');")
    wrong.metadata.tags = ["raises-exception"]
    cells = v4.new_markdown_cell("# Book"), wrong, v4.new_code_cell("%%ast\n%%trace\nprint(1);")
    nbformat.write(notebook("minidart", *cells), tmp_path / "index.ipynb")
    shell("sphinx-build -q -W . _build", tmp_path)
    book = (tmp_path / "_build" / "index.html").read_text(encoding="utf-8")
    assert "02: Operação inválida" in book
    assert '<span class="k">var</span>' in book


@pytest.mark.skipif(not find_spec("papermill"), reason="papermill is not installed")
@pytest.mark.parametrize("kernel", ["minielixir", "le2"])
def test_papermill_sets_an_integer(kernel, tmp_path):
    (options,) = re.findall(r"`(-l python.*?)`", page("tools.md"))
    default = v4.new_code_cell("n = 1", metadata={"tags": ["parameters"]})
    nbformat.write(notebook(kernel, default, v4.new_code_cell("n * n")), tmp_path / "in.ipynb")
    shell(f"papermill in.ipynb out.ipynb {options}", tmp_path)
    assert nbformat.read(tmp_path / "out.ipynb", 4).cells[-1].outputs[0].data["text/plain"] == "25"
