"""`%%compare`."""

from dataclasses import replace

import pytest

from minikernels.cells import assist
from tests.kernel.page import Page
from tests.views.viewing import Markup

WHOSE = "x = 1\nshow = fn -> x end\ncaller = fn x -> show() end\ncaller(2)"
SETTER = "var x\nfunction s()\nbegin\nx = 3\nend\nfunction m()\nvar x\nbegin\ns()\nend\nm()\nx"


def test_the_text_form():
    seen = Page("minielixir").run(f"%%compare scope\n{WHOSE}")
    assert (seen.stdout, seen.value, seen.failure) == ("", None, None)
    assert seen.shown == (
        "       │ scope=dynamic  │ scope=lexical\n"
        "Value  │ 2              │ 1\n\n"
        "The runs part at step 8, on line 3: "
        "`x` was found in `caller` under dynamic scope, and at the top level under lexical.\n"
    )


@pytest.mark.parametrize(
    ("language", "cell", "why"),
    [
        ("bpl", f"scope\n{SETTER}", "`x` was set in `m` under dynamic scope, and at the top level"),
        (
            "advcalc",
            "scope\ndef add(a) = {def f(b) = a + b; f}\ndef inc = add(1)\ninc(2)",
            "`a` was found in `add` under lexical scope, and was not found under dynamic.",
        ),
        ("advcalc", "precision\n1 + 1 / 3", "`1 / 3` gave `0.33333334` with `precision=single`"),
        ("advcalc", "precision\npi", "`pi` gave `3.1415927` with"),
        ("minielixir", "precedence\n2 * 3 + 4", "`3 + 4 → 7` with `precedence=course`, and `2 * 3"),
        ("minielixir", "hd-empty = invalid, error\n[hd([])]", "`hd([])` failed with `hd-empty=inv"),
        (
            "le2",
            "let\nlet x = 4 in let x = x + 1, y = x in y",
            "`sequential` and `collateral` part at step 7 (4 with `let=collateral`), on line 2: "
            "`x` was found in `let#2` with `let=sequential`, and in `let#1` with",
        ),
        ("le2", "let\nlet a = 2, b = 1 + 1 in a", "The runs give the same result."),
        ("minielixir", "scope\n" + WHOSE.replace("(2)", "(1)"), "the same result all the same"),
        ("minielixir", f"scope\n%set max-steps=5\n{WHOSE}", "only after the 5 steps"),
        ("minielixir", f"scope\n%set locale=pt\n{WHOSE}", "em `caller` com escopo dinâmico, e no"),
        ("minidart", "engine\nprint(random(1000000));", "The runs give the same result."),
        ("minidart", "seed=1,2\nprint(random(1000));", "`random(1000)` gave `137` with `seed=1`"),
        ("bpl", "scope\nprint(", "The runs give the same result."),
    ],
)
def test_why_the_runs_part(language, cell, why):
    seen = Page(language).run(f"%%compare {cell}")
    assert seen.failure is None and why in seen.shown
    assert why.replace("`", "") in Markup(seen.displays[0]["text/html"]).text


def test_the_users_session_is_neither_used_nor_changed_but_its_options_hold():
    page = Page("minielixir")
    page.run("%set precedence=usual\nk = 1")
    assert "Value  │ 10             │ 10\n" in page.run("%%compare scope\nk = 2 * 3 + 4").shown
    assert "without the `k` of an earlier cell" in page.run("%%compare scope\nk").shown
    assert (page.run("k").value, page.session.options["scope"]) == ("1", "dynamic")


def test_each_read_is_asked_once():
    answers = ["typed", "unused"]
    cell = '%%compare scope\n%%trace\n%input queued\n[read("a? "), read("b? ")]'
    seen = Page("minielixir").run(cell, answers)
    assert (seen.stdout, answers) == ("", ["unused"])
    assert "│ a? queued" in seen.shown and "│ b? typed" in seen.shown
    assert "The runs give the same result." in seen.shown


def test_each_engine_really_runs():
    cell = "%%compare engine\nf = fn n -> cond do n == 0 -> 0 :true -> 1 + f(n - 1) end end f(9)"
    page, engines = Page("minielixir"), []
    compiler = page.session.language.compiler

    def watched(evaluator):
        made = compiler(evaluator)
        run = made.run
        made.run = lambda *arguments: engines.append("compiler") or run(*arguments)
        return made

    page.session.language = replace(page.session.language, compiler=watched)
    assert "The runs give the same result." in page.run(cell).shown
    assert engines == ["compiler"]


def test_files_run_on_every_side(tmp_path):
    library, call = WHOSE.rsplit("\n", 1)
    (tmp_path / "a b").write_text(library, encoding="utf-8")
    page = Page("minielixir")
    assert "under dynamic" in page.run(f"%%compare scope\n%run {tmp_path / 'a b'}\n{call}").shown
    assert page.run("%vars").shown == "Nothing is defined yet."


def test_every_run_must_be_as_expected():
    page = Page("minielixir")
    assert page.run(f"%%compare engine\n%%expect 2\n{WHOSE}").shown.endswith("✓ As expected")
    assert page.run(f"%%compare scope\n%%expect 2\n{WHOSE}").traceback.endswith("(scope=lexical)")


@pytest.mark.parametrize(("option", "count"), [("precedence", 2), ("scope", 1)])
def test_each_different_tree_is_drawn(option, count):
    seen = Page("minielixir").run(f"%%ast\n%%compare {option}\n2 * 3 + 4")
    assert sum("image/svg+xml" in bundle for bundle in seen.displays) == count


def test_long_outputs_are_shown_round_their_first_difference():
    count = "n = fn i -> if i < 500 do puts(i) n(i + 1) end end n(0)"
    shown = Page("minielixir").run(f"%%compare precedence\n{count} puts(2 * 3 + 4)").shown
    assert "(495 more lines)" in shown and "│ 14                  │ 10\n" in shown


def test_an_interrupt_shows_the_runs_so_far():
    class Stop:
        def pop(self, _):
            raise KeyboardInterrupt

    cell = "%%compare scope\n" + WHOSE.replace("caller(2)", 'x = (caller(2) == 2) || read("")')
    seen = Page("minielixir").run(cell, Stop())
    assert seen.failure.name == "KeyboardInterrupt"
    assert ":true" in seen.shown and "Interrupted" in seen.shown


def test_a_programs_text_stays_text():
    def tags(text):
        cell = f'%%compare precedence\n%%trace\nputs("{text}") "{text}" <> 2 * 3 + 4'
        return Markup(Page("minielixir").run(cell).displays[0]["text/html"]).tags

    assert tags("</script><img src=x>") == tags("plain")


@pytest.mark.parametrize(
    ("cell", "said"),
    [
        ("%%compare scpe\n1", "There is no option `scpe`.\nDid you mean `scope`?"),
        ("%%compare let\n1", "These can be compared: `"),
        ("%%compare\n1", "takes one option"),
        ("%%compare scope precedence\n1", "takes one option"),
        ("%%compare scope\n%%compare precedence\n1", "takes one option"),
        ("%%compare scope=static,dynamic\n1", "cannot be `static`. It takes one of: dynamic, lex"),
        ("%%compare scope=lexical,lexical\n1", "`%%compare scope=dynamic,lexical`"),
        ("%%compare max-steps\n1", "`%%compare max-steps=1,2`"),
        ("%%compare scope", "has no program to run"),
    ],
)
def test_mistakes(cell, said):
    seen = Page("minielixir").run(cell)
    assert seen.failure.name == "MagicError" and said in seen.traceback


@pytest.mark.parametrize(
    ("typed", "matches"), [("%%compare sc", ["scope"]), ("%%compare scope=dynamic,l", ["lexical"])]
)
def test_completion(typed, matches):
    assert assist.complete(Page("bpl").session, typed, len(typed)).matches == matches
