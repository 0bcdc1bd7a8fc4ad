"""What a trace records, and how it says why a name has its value."""

import sys
from itertools import count

import pytest

from minilangs.common.source import Source
from minilangs.views import recorder, snapshots, trace_view
from tests.commands.running import run
from tests.views.viewing import LESSONS, replay, started, told, traced


def test_the_text_form():
    assert traced(started("minielixir"), "f = fn n -> n + 1 end\nputs(f(2))").text == (
        "Step  Line\n"
        "   1     1  f = fn n -> n + 1 end\n"
        "   2     2  f → fn n -> n + 1 end\n"
        "   3     2  ┌ f(n = 2)                  The call opens the scope `f`.\n"
        "   4     1  │ n → 2                     Found in `f`.\n"
        "   5     1  │ n + 1 → 2 + 1 → 3\n"
        "   6     2  └ f → 3                     The call `f` returns.\n"
        "   7     2  f(2) → 3\n"
        "   8     2  puts(f(2)) → puts(3) → :ok  Prints: `3`\n"
        "   9        :ok                         The run has ended.\n"
    )


@pytest.mark.parametrize(
    ("language", "step"),
    [
        (
            "minielixir",
            "x → 2 | Not in `show`. Found in `twice`. It hides the `x` at the top level.",
        ),
        ("bpl", "x → 5 | Not in `show`. The parameter `x` of `scale` is skipped. Found in `main`."),
        ("bpl", "scale(x = 50) | The call opens the scope `scale`."),
        ("advcalc", "rate → 0.25 | Not in `vat` or in `{ }`. Found in `tax`."),
        (
            "advcalc",
            "on = function [price] [*, price, rate] | Set in `{ }`. "
            "The function keeps the scope `{ }`.",
        ),
        ("minidart", "b = [1, 2] | `a` and `b` share the list #1."),
        ("minidart", "a, b → [9, 2] | An element is stored. `a` and `b` share the list #1."),
        ("minidart", "c = [1, 2]"),
        ("le2", "x → 10 | Found in `let#2`. It hides the `x` in `let#1`."),
    ],
)
def test_why_a_name_has_its_value(language, step):
    assert step in told(traced(started(language), LESSONS[language]))


@pytest.mark.parametrize(
    ("language", "text", "step"),
    [
        ("le2", "(1 + 2) * (3 + 4)", "(1 + 2) * (3 + 4) → 3 * 7 → 21"),
        ("advcalc", "-(1 - 2)", "-(1 - 2) → -(-1) → 1"),
        ("advcalc", "sqrt(1 + 3)", "sqrt(1 + 3) → sqrt(4) → 2"),
        ("advcalc", "pi", "pi → 3.1415927 | Not at the top level. Found among the built-in names."),
        ("minidart", "var i = 1; print(i++);", "i++ → 1"),
        ("minidart", "var i; [for (i in [1, 2]) i]", "[for (i in [1, 2]) i] → [1, 2]"),
        ("minidart", "var? n;", "n = null"),
        ("bpl", "var v[2]\nv[1] = 7\nv[-1]", "v[-1] → 7"),
    ],
)
def test_expressions_are_shown_with_their_operands_values(language, text, step):
    assert any(line.startswith(step) for line in told(traced(started(language), text)))


def test_contexts_are_written_as_on_the_slides():
    steps = traced(started("le2", "k = 7"), "let x = k, y = 2 in let x = 3 in x").trace.steps
    assert steps[0].context == '[("k", 7)]'
    assert steps[-4].context == '[("k", 7), ("x", 3), ("y", 2)]'


def test_labels_follow_the_locale():
    assert "x → 5 | Não está em `show`. O parâmetro `x` de `scale` é pulado. " in "".join(
        told(traced(started("bpl", locale="pt"), LESSONS["bpl"]))
    )


def test_earlier_steps_keep_what_a_list_was_then():
    trace = traced(started("minidart"), "var a = [1]; a[0] = a; a[0] = 3;").trace
    firsts = [boxes[1].items[0][1] for _, _, boxes in replay(trace) if boxes]
    assert list(dict.fromkeys(held.collection or held.text for held in firsts)) == ["1", 1, "3"]


def test_of_earlier_names_only_those_that_matter_are_shown_and_from_the_start():
    session = started("minielixir", "k = 1 unused = 2", "f = fn -> k end")
    view = traced(session, "f()")
    _, names, _ = next(replay(view.trace))
    assert sorted(names) == [(0, "f"), (0, "k")]
    assert view.trace.unmet == 1
    assert "[2]:1  │ k → 1" in view.text


def test_an_alias_from_an_earlier_cell_is_shown():
    view = traced(started("minidart", "var a = [], b = a, c = [];"), "a[0] = 1;")
    assert "`a` and `b` share" in view.text
    assert view.trace.unmet == 1


def test_a_closure_from_an_untraced_cell_shows_its_scope():
    session = started("advcalc", "def add(a) = {def f(b) = a + b; f}\ndef inc = add(1)")
    trace = traced(session, "inc(2)").trace
    _, names, _ = next(replay(trace))
    assert names[names[0, "inc"].scope, "a"].text == "1"


def test_output_reaches_the_host_and_each_step_knows_how_much_there_was():
    view = traced(started("minidart"), "print(1); print(read('? '));", "ana\n")
    assert view.result.output == "1\n? ana\n"
    sofar = [view.trace.output[: step.printed] for step in view.trace.steps]
    assert list(dict.fromkeys(sofar)) == ["", "1\n", "1\n? ana\n", "1\n? ana\nana\n"]


@pytest.mark.parametrize("most", [1000, 3])
@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("minielixir", "f = fn n -> 1 + n + y end f(4)"),
        ("advcalc", "def f(n) = 1 + n + y\nf(4)"),
        ("bpl", "function f(n)\nbegin\nn = n + 0\nprint(y)\nend\nf(4)"),
        ("le2", "let k = 0, n = 4 in 1 + n + y"),
    ],
)
def test_a_failing_run_ends_on_its_error_in_the_scope_where_it_failed(language, text, most):
    view = traced(started(language, max_steps=most), text)
    *_, (last, names, _) = replay(view.trace)
    assert (last.kind, last.span.excerpt, names[last.scope, "n"].text) == ("error", "y", "4")
    assert view.error.headline in view.text.splitlines()[-1]


def test_a_syntax_error_is_the_only_step():
    assert told(traced(started("minielixir"), "puts(1) )")) == ["01: Lexema não esperado [)]"]


def test_a_long_run_is_cut_but_runs_to_its_end():
    view = traced(started("minidart", max_steps=20), "var i = 0; while (i < 500) i++; print(i);")
    *_, (_, names, _) = replay(view.trace)
    assert len(view.trace.steps) == 1 + 20
    assert (view.result.output, view.trace.output, names[0, "i"].text) == ("500\n", "500\n", "500")
    assert "cut at 20 steps" in view.text


def test_a_run_that_just_fits_is_not_called_cut():
    assert traced(started("le2", max_steps=3), "1 + 2 + 3").trace.notice == ""
    assert traced(started("le2", max_steps=2), "1 + 2 + 3").trace.notice != ""


def test_only_the_ends_of_a_deep_stack_are_recorded():
    text = "f = fn n -> cond do n == 5000 -> 1 / 0 :true -> f(n + 1) end end f(1)"
    trace = traced(started("minielixir", max_steps=10), text).trace
    assert trace.scopes[trace.steps[-1].scope].depth == 5000
    assert len(trace.scopes) < 20


def test_huge_deep_and_cyclic_values_are_shown_short():
    session = started(
        "minidart",
        "var big = 10, deep = [], i = 0, wide = [], ring = {}; wide[99999] = 1; ring[ring] = ring;"
        "while (i++ < 16) big = big * big; while (i++ < 50000) deep = [deep];",
    )
    view = traced(session, "var all = [-big, deep, wide, ring];")
    assert "-big → -≈1.000×10^65536 → ≈-1.000×10^65536" in told(view)
    assert max(map(len, view.text.splitlines())) < 200


def test_an_interrupt_anywhere_in_recording_still_gives_the_steps_so_far():
    files = {recorder.__file__, snapshots.__file__}
    source, shown = Source("def f(a) = {def g(b) = a; g}\ndef h = f(1)\nh(k)"), []

    def interrupted_run(probe):
        lines = count()

        def tracer(frame, event, _):
            if event == "line" and next(lines) == moment:
                raise KeyboardInterrupt
            return tracer if frame.f_code.co_filename in files else None

        previous = sys.gettrace()
        sys.settrace(tracer)
        try:
            return session.run(source, probe=probe)
        finally:
            sys.settrace(previous)

    for moment in range(0, 1200, 11):  # noqa: B007
        session = started("advcalc", "def k = 2")
        with pytest.raises(KeyboardInterrupt):
            trace_view(session, source, interrupted_run, shown.append)
        assert shown.pop().text.endswith("The run was interrupted.\n")
        assert session.run("k 3").output == "2\n"


@pytest.mark.parametrize("language", LESSONS)
def test_the_commands_print_the_text_forms(language, tmp_path):
    program = tmp_path / "lesson"
    program.write_text(LESSONS[language], encoding="utf-8")
    status, out, _ = run(language, program, "--tokens", "--ast", "--trace")
    assert status == 0
    assert out.startswith("Kind") and "└─ " in out
    assert out.endswith(traced(started(language), LESSONS[language], cell=False).text)
