"""The Python API, and what a session keeps and puts back."""
# ruff: noqa: E501

import gc
import random
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

import minilangs
from minilangs import registry
from minilangs.common import integers
from minilangs.runtime.probe import Probe


def values(session, *cells):
    return [str(result.error or result.value) for result in map(session.run, cells)]


def test_run_gives_the_output_the_value_and_the_error():
    result = minilangs.run("minielixir", 'puts(read("? ")) 2 * 3 + 4', "a\r\nb", precedence="usual")
    assert (result.output, result.value, result.error, result.warnings) == ("? a\n", "10", None, [])
    failed = minilangs.run("minielixir", "puts(1)\nx = hd([])", hd_empty="invalid")
    assert (failed.output, failed.value, failed.error.line) == ("1\n", None, 2)


@pytest.mark.parametrize(
    ("language", "options"), [("cobol", {}), ("le2", {"let": "odd"}), ("bpl", {"seed": 1})]
)
def test_a_wrong_language_or_option(language, options):
    with pytest.raises(ValueError, match=r"cobol|odd|seed"):
        minilangs.session(language, **options)


def test_the_host_takes_output_warnings_and_questions():
    events = []
    session = minilangs.session(
        "minielixir", write=events.append, read=str.upper, warn=lambda _: events.append("warning")
    )
    result = session.run('puts(read("a")) 1 - 1 - 1')
    assert (events, result.output, result.warnings) == (["warning", "A\n"], "", [])


def test_pythons_settings_are_put_back():
    def stop(prompt):
        raise KeyboardInterrupt

    before = sys.getrecursionlimit(), gc.isenabled()
    session = minilangs.session("minielixir", read=stop)
    session.run("1 / 0")
    with pytest.raises(KeyboardInterrupt):
        session.run('x = 1 g = fn -> x end f = fn x -> g() read("") end f(2)')
    assert (sys.getrecursionlimit(), gc.isenabled()) == before
    assert values(session, "g()") == ["1"]


def test_sessions_in_threads_do_not_disturb_each_other():
    text = "d = fn n -> if n == 0 do 0 else 1 + d(n - 1) end end d({})"
    depths = [50_000, 3, 80_000, 7] * 3
    with ThreadPoolExecutor(4) as pool:
        results = pool.map(lambda depth: minilangs.run("minielixir", text.format(depth)), depths)
        assert [result.value for result in results] == list(map(str, depths))


@pytest.mark.parametrize("language", registry.NAMES)
def test_an_empty_cell_shows_nothing(language):
    result = minilangs.run(language, f"\n {registry.load(language).lexicon.comment} nothing\n")
    assert (result.output, result.value, result.error) == ("", None, None)


@pytest.mark.parametrize(
    "name", ["engine", "type", "int", "None", "watch", "List", "bounded", "slot"]
)
def test_a_users_name_never_meets_ours(name):
    programs = {
        "minielixir": f"f = fn {name}_ -> {name}_ * 2 end f(2)" if name == "int" else f"{name} = 2 {name} * {name}",
        "minidart": f"var {name} = [2]; {name}[0] * {name}[0]",
        "bpl": f"var {name}\n{name} = 2\n{name} = {name} * {name}\n{name}",
        "advcalc": f"def {name} = 2\n{name} * {name}",
    }  # fmt: skip
    assert {minilangs.run(*program).value for program in programs.items()} == {"4"}


def test_a_later_cell_changes_what_an_earlier_function_sees():
    elixir = values(
        minilangs.session("minielixir"),
        "g = fn -> 0 end outer = fn n -> g() end outer(5)",
        "g = fn -> n end outer(5)",
        "shadow = fn g -> outer(5) end shadow(fn -> n + 1 end)",
        "outer(7)",
    )
    assert elixir == ["0", "5", "6", "7"]
    bpl = values(
        minilangs.session("bpl"),
        "function g()\nbegin\nend\nfunction f()\nvar x\nbegin\ng()\nret = x\nend\nf()",
        "function g()\nbegin\nx = 9\nend\nf()",
    )
    assert bpl == ["0", "9"]


def test_earlier_functions_follow_a_change_of_precision():
    session = minilangs.session("advcalc", precision="double")
    session.run("def third = 1 / 3 + 1\ndef f(x) = x * 0.1")
    assert values(session, "f(3)") == ["0.30000000000000004"]
    session.set("precision", "single")
    assert values(session, "f(3)", "third", "pi") == ["0.3", "1.3333334", "3.1415927"]
    assert values(session, "(third - 1) * 3") == values(session, "(third + -1) * 3")


def test_a_seed_repeats_the_numbers():
    session, draw = minilangs.session("minidart", seed=3), "[random(1000), random(1000)]"
    first, second = values(session, draw, draw)
    session.set("seed", 3)
    assert values(session, draw) == [first] != [second]


def test_closures_pass_between_observed_and_fast_runs():
    session = minilangs.session("advcalc")
    session.run("def adder(n) = {def add(x) = x + n; add}\ndef fast = adder(1)")
    assert session.run("def watched = adder(20)\nfast(300)", probe=Probe()).value == "301"
    assert values(session, "watched(fast(1))") == ["22"]


def test_an_observed_run_has_a_lower_limit_on_calls():
    error = (
        minilangs.session("bpl", locale="en")
        .run("function f()\nbegin\nf()\nend\nf()", probe=Probe())
        .error
    )
    assert error.headline == "ERRO: linha 3: limite excedido"
    assert "250,000 nested calls in a trace" in error.explanation


def test_long_integers_convert_as_pythons_do():
    dice = random.Random(1)
    for length in (1, 599, 600, 601, 1201, 4000):
        number = dice.randrange(10 ** (length - 1), 10**length)
        assert integers.from_text(str(number)) == number
        assert integers.to_text(-number) == str(-number)


def test_a_collection_that_is_shared_or_inside_itself_prints_by_its_place():
    text = "var a = [1], b = [a]; a[1] = b; var c = [2]; [a, b, c, {c: c}]"
    assert minilangs.run("minidart", text).value == "[[1, [[...]]], [[1, [...]]], [2], {[2]:[2]}]"
