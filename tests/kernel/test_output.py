"""Batches, the pace and the caps."""

import json

import pytest

from tests.kernel.page import Page


@pytest.mark.protocol
def test_many_lines_arrive_whole_in_order_and_in_few_messages(dart):
    run = dart.run("var i = 0; while (i < 10000) print(i++); i")
    assert run.stdout == "".join(f"{n}\n" for n in range(10_000))
    assert run.kinds[-1] == "execute_result"
    assert len(run.kinds) < 100


@pytest.mark.protocol
def test_a_flood_keeps_under_the_servers_rate(dart):
    run = dart.run(
        "%set max-output=300000\nvar i = 0; while (i++ < 40000) print('🎓🎓🎓🎓🎓🎓🎓🎓🎓');"
    )
    assert len(run.stdout) == 300_000
    sent = [
        (message["header"]["date"].timestamp(), json.dumps(message["content"], ensure_ascii=False))
        for message in run.messages
    ]
    for start, _ in sent:
        assert sum(len(text.encode()) for at, text in sent if start <= at < start + 1) < 900_000


@pytest.mark.parametrize(
    ("cap", "printed", "notices"), [(3, "ab\n", 1), (4, "ab\nc", 1), (6, "ab\ncd\n", 0)]
)
def test_the_cap_cuts_with_one_notice_and_the_cell_goes_on(cap, printed, notices):
    page = Page("minidart")
    for _ in range(2):
        seen = page.run(f"%set max-output={cap}\nprint('ab'); print('cd'); 1")
        assert (seen.stdout, seen.value, len(seen.displays)) == (printed, "1", notices)
        assert seen.shown.count(f"cut after {cap} characters") == notices


def test_very_many_short_lines_are_cut_before_the_cap_on_characters():
    page, code = Page("minidart"), "var i = 0; while (i++ < {}) print(1);"
    assert page.run(code.format(100_000)).stdout == "1\n" * 100_000
    seen = page.run(code.format(500_000))
    assert seen.stdout == "1\n" * 120_000
    assert seen.shown.count("cut after 240,000 characters") == 1


def test_a_cap_set_after_some_output_counts_what_came_before(tmp_path):
    (tmp_path / "p").write_text("print('ab');", encoding="utf-8")
    seen = Page("minidart").run(f"%run {tmp_path / 'p'}\n%set max-output=4\nprint('cd');")
    assert seen.stdout == "ab\nc"


def test_a_huge_value_is_shortened_and_says_so():
    page = Page("minidart")
    value = page.run("var l = [1], i = 0; while (i++ < 60) l = [l, l]; l").value
    assert value.endswith("…\n(The value is shortened: these are its first 100,000 characters.)")
    assert len(value) < 100_100
    assert len(page.run("%vars").shown) < 300
    assert page.run("9" * 5000).value == "9" * 5000


def test_warnings_are_capped():
    seen = Page("minielixir").run("2 * 3 + 4;\n" * 2000)
    assert (len(seen.displays), seen.value) == (21, "14")
    assert "more warnings" in seen.displays[-1]["text/plain"]
