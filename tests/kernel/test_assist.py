"""Completion, inspection and completeness. In a row's code, `|` is the cursor."""

import pytest

from minikernels.cells import assist
from tests.kernel.page import Page


@pytest.fixture
def session():
    page = Page("minielixir")
    page.run('ação = 1\nlengthy = fn x ->\n  x + 1\nend\nletter = "é"')
    return page.session


@pytest.mark.parametrize(
    ("code", "typed", "matches"),
    [
        ("len|", "len", ["length", "lengthy"]),
        ("unl|", "unl", ["unless"]),
        ('"🎓🎓" <> let| + (', "let", ["letter"]),
        ("ac\u0327|", "ac\u0327", ["ação"]),
        ("1\r\n2\r\npu|ts", "pu", ["puts"]),
        ("novel = 1 @ ] no|", "no", ["novel"]),
        (":t|", ":t", [":true"]),
        ("[:apple, :ap|", ":ap", [":apple"]),
        ('"len|', "", []),
        ("# len|", "", []),
        ('%input "\nlet|', "let", ["letter"]),
        ("%r|", "%r", ["%reset", "%run"]),
        ("%%time\n%%t|", "%%t", ["%%time", "%%tokens", "%%trace"]),
        ("%set locale=en pre|", "pre", ["precedence="]),
        ("%set precedence=|", "", ["course", "usual"]),
        ("%help h|", "h", ["hd", "hd-empty"]),
        ("%%expect o|", "o", ["output"]),
        ("%input len|", "", []),
    ],
)
def test_completion(session, code, typed, matches):
    cursor, code = code.index("|"), code.replace("|", "")
    found = assist.complete(session, code, cursor)
    assert (code[found.start : cursor], found.matches) == (typed, matches)


@pytest.mark.parametrize("code", ["", "puts", "%vars"])
def test_completion_at_the_very_start(session, code):
    found = assist.complete(session, code, 0)
    assert found.start == 0
    assert ("%vars" if code == "%vars" else "lengthy") in found.matches


def test_completion_of_files(session, tmp_path):
    (tmp_path / "my work").mkdir()
    (tmp_path / "my list.mexs").touch()
    code = f"%run {tmp_path}/my "
    found = assist.complete(session, code, len(code))
    assert (code[found.start :], found.matches) == ("my ", ["my list.mexs", "my work/"])


@pytest.mark.parametrize(
    ("code", "said"),
    [
        ("|hd", "hd(list or tuple)"),
        ('"🎓🎓" <> hd| @ (', "hd(list or tuple)"),
        ("hd((tl([1]) ++ [2|", "hd(list or tuple)"),
        ('"a" <|> "b"', "<>"),
        ("1+let|ter", 'letter = "é"\nType: string'),
        ("lengthy(|", "line 2 of [1]:\n    fn x ->\n      x + 1\n    end"),
        ("%ru|n x", "%run FILE"),
        ("%set loc|ale=pt", "%set locale=en"),
        ("|", None),
        ("unknown|", None),
        ('"h|d"', None),
    ],
)
def test_inspection(session, code, said):
    found = assist.inspect(session, code.replace("|", ""), code.index("|"))
    assert said in found["text/plain"] if said else found is None


def test_inspection_prefers_the_users_definition():
    page = Page("advcalc")
    page.run("def pi = 3")
    assert assist.inspect(page.session, "pi", 2)["text/plain"].startswith("pi = 3\n")


@pytest.mark.parametrize(
    ("code", "status", "indent"),
    [
        ("", "complete", ""),
        ("%vars", "complete", ""),
        ("%oops", "invalid", ""),
        ("%%time", "incomplete", ""),
        ("%%time\n%run file", "complete", ""),
        ("%%time\n1", "complete", ""),
        ("%input a\nfn ->\n  if 1 do", "incomplete", "    "),
        ("end", "invalid", ""),
    ],
)
def test_completeness(session, code, status, indent):
    verdict = assist.completeness(session, code)
    assert (verdict.status, verdict.indent) == (status, indent)
