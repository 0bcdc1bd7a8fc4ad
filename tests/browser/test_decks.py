"""The lectures as decks, in a real browser."""

from pathlib import Path

import nbformat
import pytest

from tests.browser.decks import open_deck

expect = pytest.importorskip("playwright.sync_api").expect

NOTEBOOKS = Path(__file__).parents[2] / "notebooks" / "pt"  # Portuguese takes more room.

# Goes to each slide in turn, and gives the text of those that end below the screen.
TOO_TALL = """async () => {
    const found = [];
    for (const [index, slide] of Reveal.getSlides().entries()) {
        Reveal.slide(index, 0, 99);
        for (const _ of [1, 2, 3]) await new Promise(requestAnimationFrame);
        if (slide.getBoundingClientRect().bottom > innerHeight) found.push(slide.innerText);
    }
    return found;
}"""


@pytest.mark.parametrize("path", sorted(NOTEBOOKS.glob("*-lecture.ipynb")), ids=lambda p: p.stem)
def test_every_slide_fits_the_screen(page, tmp_path, path):
    open_deck(page, nbformat.read(path, 4), tmp_path)
    assert page.evaluate("Reveal.getTotalSlides()") > 10
    assert page.evaluate(TOO_TALL) == []


def test_an_answer_waits_for_a_key(page, tmp_path):
    open_deck(page, nbformat.read(NOTEBOOKS / "02-le2-lecture.ipynb", 4), tmp_path)
    question = page.locator("section", has_text="Há duas definições")
    question.evaluate("slide => Reveal.slide(Reveal.getIndices(slide).h, 0, -1)")
    expect(question.locator(".jp-InputArea-editor")).to_be_visible()
    answer = question.get_by_text("33", exact=True)
    expect(answer).to_be_hidden()
    page.keyboard.press("ArrowRight")
    expect(answer).to_be_visible()
