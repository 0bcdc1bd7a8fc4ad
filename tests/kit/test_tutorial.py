"""The tutorial's code is Tiny's, its functions work, and the reference lists the whole kit."""

import re
import sys
import types
from pathlib import Path

import pytest

import minilangs
from minilangs import kit, views
from minilangs.common.source import Source

ROOT = Path(__file__).parents[2]
TUTORIAL = (ROOT / "docs/new-language.md").read_text(encoding="utf-8")
*EXCERPTS, FUNCTIONS = re.findall(r"^```python\n(.*?)^```$", TUTORIAL, re.M | re.S)
TRACED = re.findall(r"^%%trace\n(.*?)^```$", TUTORIAL, re.M | re.S)[-1]


@pytest.fixture
def session(tiny, monkeypatch):
    module = types.ModuleType("functions")
    monkeypatch.setitem(sys.modules, "functions", module)
    exec(FUNCTIONS, vars(module))
    return minilangs.session(module.LANGUAGE, locale="en")


def test_tiny_is_small_and_imports_only_the_kit():
    texts = [path.read_text(encoding="utf-8") for path in ROOT.glob("examples/tiny/*/*.py")]
    source = "".join(texts)
    assert source.count("\n") <= 400
    assert set(re.findall(r"^(?:from|import) (mini\S+(?: import kit)?)", source, re.M)) == {
        "minilangs.kit",
        "minilangs import kit",
    }
    assert [excerpt for excerpt in EXCERPTS if excerpt not in source] == []


def test_the_reference_lists_every_name():
    page = (ROOT / "docs/kit.md").read_text(encoding="utf-8")
    assert [name for name in kit.__all__ if not re.search(rf"[`\n ]{name}[`(]", page)] == []


def test_the_stepper_draws_the_scope_that_a_closure_keeps(session):
    source = Source(TRACED)
    view = views.trace_view(session, source, lambda probe: session.run(source, probe=probe))
    assert view.result.output == "42\n"
    assert "The function keeps the scope `adder`." in view.text
    assert "Not in `add`. Found in `adder`." in view.text


def test_an_error_has_its_place_and_its_calls(session):
    session.run("function f(n) do\n  return 1 / n;\ndone;")
    error = session.run("\n\noutput f(0);").error
    assert error.headline == "02: Operação inválida"
    assert "in f, called at line 3" in error.explanation
    assert session.run("output f + 1;").error.kind == "runtime"
    assert "nothing here" in session.run("return 1;").error.explanation


def test_deep_recursion_works(session):
    down = "function down(n) do if n == 0 then return 0; done; return down(n - 1) + 1; done;"
    assert session.run(down + "output down(20000);").output == "20000\n"
