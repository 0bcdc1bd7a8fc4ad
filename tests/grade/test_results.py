"""The sheet and the pages."""

import re
import sys
from html.parser import HTMLParser
from urllib.parse import unquote

import pytest

from tests.grade.handing_in import edited, interpreter

TRUNCATES = edited(
    interpreter("lua"), "value // factor(context)", "(math.modf(value / factor(context)))"
)


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.links, self.text = set(), [], ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.links += [unquote(value) for name, value in attributes if name in ("href", "src")]

    def handle_data(self, data):
        self.text += data


def test_weights_and_scale(grade, lua):
    assert grade({"ana": TRUNCATES}).rows["ana"]["grade"] == "6.67"
    row = grade({}, "--weight", "division=6", "--scale", "100").rows["ana"]
    assert [row[key] for key in ("passed", "total", "grade", "sums", "division")] == [
        *("2", "3", "25.00", "2", "0")
    ]


def test_a_sheet_for_brazil(grade, lua):
    graded = grade({"João; Zé": TRUNCATES}, "--set", "locale=pt")
    assert (
        (graded.folder / "grades.csv")
        .read_bytes()
        .decode()
        .startswith(
            "\ufeffsubmission;status;passed;total;grade;division;sums;notes;page;log\r\n"
            '"João; Zé";graded;2;3;6,67;0;2;;students/'
        )
    )
    assert "Nota: 6,67 de 10." in graded.page("João; Zé")


def test_strict_counts_the_rulings(grade, lua):
    rows = [
        grade({"ana": interpreter("lua")}, "--only", "laziness", *words, cases=None).rows["ana"]
        for words in ([], ["--strict"])
    ]
    assert rows[0]["passed"] == rows[0]["total"] < rows[1]["total"] != rows[1]["passed"]


def test_the_class_page(grade, lua):
    graded = grade({"Ana #1": TRUNCATES, "bia": TRUNCATES, "caio": interpreter("lua"), "davi": {}})
    index = Page((graded.folder / "index.html").read_text(encoding="utf-8"))
    assert set(index.links) == {"grades.csv", *graded.column("page").values()}
    assert all((graded.folder / link).is_file() for link in index.links)
    assert "2 of 3division/down.le2" in index.text
    assert "Has no program" in index.text

    hers = Page(graded.page("Ana #1"))
    assert "(0 - 9) / 2" in hers.text and "+ -4" in hers.text
    assert not hers.links and not re.search(r"\b(bia|caio|davi)\b", hers.text)


@pytest.mark.skipif(sys.platform == "win32", reason="these names are not allowed")
def test_names_and_output_stay_text(grade, lua):
    kept = ["<img src=x onerror=alert(1)>", 'a"b', "20190012345"]
    marked = ["=1+1", "+1", "-1", "@a", " =1", "0012", "1-2", "1,5", "201900123456", "TRUE"]
    script = {"main.lua": "print('</pre><script>\\27[2J' .. io.read('a'))"}
    graded = grade(dict.fromkeys([*kept, *marked, "a,=1", "a\n=1", "\udce7"], script))
    expected = {*kept, *(f"'{name}" for name in marked), "a,'=1", "a =1", "þ"}
    assert set(graded.rows) == expected
    for path in graded.folder.rglob("*.html"):
        page = Page(path.read_text(encoding="utf-8"))
        assert not page.tags & {"script", "img", "link"}
        assert path.name == "index.html" or "</pre><script>\\x1b[2J" in page.text
