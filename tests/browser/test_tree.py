"""Folding and zooming a tree."""

import pytest

from tests.views.viewing import LESSONS, pictured, started

pytest.importorskip("playwright.sync_api")

LONG = "\n".join([LESSONS["minielixir"]] * 5)
PLACES = """boxes => boxes.filter(box => box.style.display !== 'none')
    .map(box => [box.transform.baseVal[0].matrix.f, box.transform.baseVal[0].matrix.e])
    .sort((one, other) => one[0] - other[0] || one[1] - other[1])"""


@pytest.fixture
def show(page):
    troubles = []
    page.on("pageerror", lambda error: troubles.append(error.stack))
    page.set_viewport_size({"width": 900, "height": 600})

    def put(language, text):
        html = pictured("tree", started(language), text).data["text/html"]
        page.set_content("<!doctype html>" + html)
        return page.locator(".mk-view svg")

    yield put
    assert troubles == []


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def test_a_tall_tree_starts_folded_to_fit_but_is_printed_whole(show, page):
    tree = show("minielixir", LONG)
    assert tree.bounding_box()["height"] < 560
    assert tree.locator("[aria-expanded=false]:visible").count() > 0
    page.emulate_media(media="print")
    assert tree.is_hidden()
    assert page.locator("g:visible").count() == tree.locator("g").count()


def test_a_box_folds_by_mouse_and_by_key(show, page):
    tree = show("le2", "(1 + 2) * 3")
    height, box = tree.bounding_box()["height"], tree.get_by_role("button", name="+ EAdd")
    box.locator("rect").click(position={"x": 5, "y": 20})
    assert tree.locator("g:visible").count() == 3 and tree.bounding_box()["height"] < height
    assert box.locator(".mk-tag:visible").text_content() == "▾ 2"
    box.press("Enter")
    assert tree.locator("g:visible").count() == 5


def test_zooming_and_fitting(show, page):
    tree = show("minielixir", LONG)
    press(page, "Unfold all")
    height = tree.bounding_box()["height"]
    press(page, "Zoom in")
    assert tree.bounding_box()["height"] == pytest.approx(1.25 * height, abs=2)
    assert page.locator(".mk-live").bounding_box()["height"] < 600 < height
    press(page, "Fit")
    assert page.locator(".mk-view").evaluate("view => view.scrollHeight <= view.clientHeight")


@pytest.mark.parametrize(
    ("language", "text"), [*LESSONS.items(), ("minielixir", LONG), ("le2", "1")], ids=range(7)
)
def test_unfolded_the_script_places_the_boxes_as_the_still_drawing_does(show, page, language, text):
    tree = show(language, text)
    press(page, "Unfold all")
    live = tree.locator("g").evaluate_all(PLACES)
    still = page.locator(".mk-still g").evaluate_all(PLACES)
    assert live == [pytest.approx(place, abs=1) for place in still]
