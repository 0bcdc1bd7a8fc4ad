"""The HTML and SVG, as far as they can be judged without a browser."""

import json
import re
from itertools import combinations
from xml.etree import ElementTree

import pytest

from tests.views.viewing import LESSONS, Markup, pictured, started

VIEWS = ["tokens", "tree", "trace"]
HOSTILE = ["</script><img src=x>", "<!--<script>", "]]></svg>&amp;", "\x00\ud800\uffff`$x$`"]
SVG = "{http://www.w3.org/2000/svg}"

BUSY = {
    "minielixir": "fib = fn n -> if n < 2 do n else fib(n - 1) + fib(n - 2) end end\nfib(12)",
    "advcalc": "def fib(n) = if n < 2 then n else fib(n - 1) + fib(n - 2)\nfib(12)",
    "minidart": "var l = [], i = 0;\nwhile (i < 300) { l[i % 20] = i * i; print(l); i++; }",
    "bpl": "function f(n)\nvar m\nbegin\nm = n - 1\nif n > 0 then\nret = n + f(m)\nfi\nend\nf(200)",
}


@pytest.mark.parametrize("view", VIEWS)
@pytest.mark.parametrize("language", LESSONS)
def test_a_picture_is_self_contained_and_the_same_every_time(language, view):
    data = pictured(view, started(language), LESSONS[language]).data
    assert not Markup(data["text/html"]).attributes & {"src", "href", "id"}
    assert "url(" not in data["text/html"] and "@import" not in data["text/html"]
    assert data["text/plain"].endswith("\n")
    assert data == pictured(view, started(language), LESSONS[language]).data


@pytest.mark.parametrize("view", VIEWS)
@pytest.mark.parametrize("text", HOSTILE, ids=range(len(HOSTILE)))
def test_a_programs_text_stays_text(view, text):
    def picture(string):
        program = f"var a = '{string}'; // {string}\nprint({{a: [a]}}); a - 1;"
        return pictured(view, started("minidart"), program).data

    data = picture(text)
    markup = Markup(data["text/html"])
    assert markup.tags == Markup(picture("x" * len(text))["text/html"]).tags
    assert text in markup.text or not text.isprintable()
    json.dumps(data, ensure_ascii=False).encode()
    if view == "tree":
        ElementTree.fromstring(data["image/svg+xml"])


@pytest.mark.parametrize("view", ["tree", "trace"])
def test_without_scripts_and_styles_the_text_form_remains(view):
    data = pictured(view, started("bpl"), LESSONS["bpl"]).data
    assert data["text/plain"] in Markup(data["text/html"]).text


@pytest.mark.parametrize("language", BUSY)
def test_a_trace_with_every_step_used_is_under_300_kb(language):
    data = pictured("trace", started(language, locale="pt"), BUSY[language]).data
    assert "cortado em 1.000 passos" in data["text/plain"]
    assert len(json.dumps(data, ensure_ascii=False).encode()) < 300_000


def test_of_a_long_source_the_stepper_holds_only_the_rows_near_its_steps():
    text = "# far\n" * 3000 + "1 + 2\n" + "# far\n" * 3000
    html = pictured("trace", started("le2"), text).data["text/html"]
    ((_, rows),) = json.loads(Markup(html).scripts[0])["traces"][0]["sources"]
    assert [row[0] for row in rows] == [2999, 3000, 3001, 3002, 3003]


@pytest.mark.parametrize("view", VIEWS)
def test_styles_and_scripts_take_few_lines_of_a_saved_notebook(view):
    data = pictured(view, started("le2"), "1 + 2").data
    assert data["text/html"].count("\n") <= data["text/plain"].count("\n")


def test_a_portuguese_tree_has_no_english_of_ours():
    tree = pictured("tree", started("minidart", locale="pt"), "if (true) print(1); else print(2);")
    assert re.findall(r"(\w+): ", tree.data["text/plain"]) == ["condição", "então", "senão"]


def test_the_marked_source_is_the_source():
    markup = Markup(pictured("tokens", started("le2"), "\nlet x = 1 # c\nin  x").data["text/html"])
    assert markup.text.startswith("let x = 1 # c\nin  x∎")


@pytest.mark.parametrize("language", LESSONS)
@pytest.mark.parametrize("copies", [1, 6])
def test_no_two_boxes_overlap_and_all_are_inside_the_drawing(language, copies):
    lesson = LESSONS[language]
    texts = {
        "le2": "let " + f"a = {lesson}," * copies + " in a",
        "bpl": lesson + "\nprint(1)" * copies,
    }
    text = texts.get(language, "\n".join([lesson] * copies))
    svg = ElementTree.fromstring(pictured("tree", started(language), text).data["image/svg+xml"])
    width, height = map(float, svg.get("viewBox").split()[2:])
    boxes = []
    for group in svg.iter(f"{SVG}g"):
        x, y = map(float, group.get("transform").removeprefix("translate(")[:-1].split())
        half = float(group.find(f"{SVG}rect").get("width")) / 2
        boxes.append((y, x - half, x + half))
        assert x - half >= 0 and x + half <= width <= 1000 and 0 <= y < height
    assert len(boxes) > 10
    for one, other in combinations(sorted(boxes), 2):
        assert one[0] != other[0] or one[2] < other[1]
