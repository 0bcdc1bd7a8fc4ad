"""Every program in `examples/` prints what it should, with no error and no warning."""

from pathlib import Path

import pytest

import minilangs
from tests.naive.stories import LANGUAGES

EXAMPLES = Path(__file__).parent.parent / "examples"
CUBE_ROOT = (
    "function [n] [seq, [def, improve, [x], [/, [+, [*, 2, x], [/, n, [*, x, x]]], 3]], "
    "[def, repeat, [x, times], [if, [=, times, 0], x, [repeat, [improve, x], [-, times, 1]]]], "
    "[repeat, n, 30]]"
)
ADD = "function [total, times] [if, [=, times, 0], total, [add, [+, total, 0.1], [-, times, 1]]]"
PASCAL = [[1], [1, 1], [1, 2, 1], [1, 3, 3, 1], [1, 4, 6, 4, 1], [1, 5, 10, 10, 5, 1]]
PASCAL += [[1, 6, 15, 20, 15, 6, 1]]
BOARD = [" ." * (column - 1) + " Q" + " ." * (6 - column) for column in (5, 3, 1, 6, 4, 2)]


def lines(*values):
    return "".join(f"{value}\n" for value in values)


# The program, its options, its input and its output.
RUNS = [
    (
        "minielixir/ballot.mexs",
        {},
        lines("tea", "coffee", "tea", ""),
        "Vote: " * 4 + lines("Result", "tea: 2", "coffee: 1"),
    ),
    (
        "minielixir/merge_sort.mexs",
        {},
        "",
        lines("[158,158,165,172,177,181,190]", "[190,181,177,172,165,158,158]"),
    ),
    ("minielixir/queens.mexs", {}, "", lines("4 solutions. The first:", *BOARD)),
    ("minidart/pascal.mdart", {}, "", lines(*PASCAL)),
    (
        "minidart/roman.mdart",
        {},
        lines(1994, "ten", ""),
        "Number: MCMXCIV\nNumber: Type a number from 1 to 3999.\nNumber: ",
    ),
    ("minidart/routes.mdart", {}, "", lines("[Anchor, Coral, Ember, Fern]")),
    ("bpl/gcd.bpl", {}, "", lines(12, 840)),
    ("bpl/hanoi.bpl", {}, "", lines(13, 12, 32, 13, 21, 23, 13, 7)),
    ("bpl/whose_rate.bpl", {}, "", lines(60, 15, 60)),
    ("advcalc/drift.calc", {}, "", lines(ADD, "99.99905", 100)),
    ("advcalc/drift.calc", {"precision": "double"}, "", lines(ADD, "99.9999999999986", 100)),
    ("advcalc/newton.calc", {}, "", lines(CUBE_ROOT, 3, 10, "1.2599211")),
    ("advcalc/pairs.calc", {}, "", lines(385)),
    ("le2/swap.le2", {}, "", lines(22)),
    ("le2/swap.le2", {"let": "collateral"}, "", lines(21)),
    ("le2/weekday.le2", {}, "", lines(1)),
]


@pytest.mark.parametrize(("name", "options", "stdin", "output"), RUNS, ids=[r[0] for r in RUNS])
def test_example(name, options, stdin, output):
    path = EXAMPLES / name
    session = minilangs.session(path.parent.name, **options)
    result = session.run(path.read_text(encoding="utf-8"), stdin, cell=False)
    assert (result.output, result.error, result.warnings) == (output, None, [])


def test_no_example_is_left_out():
    found = {f"{name}/{p.name}" for name in LANGUAGES for p in (EXAMPLES / name).glob("[!.]*")}
    assert found == {name for name, *_ in RUNS}
