"""What `configure` sets, and which tests its check refuses."""

import pytest
from nbformat import v4
from traitlets.config import Config

import minilangs
from minilangs.registry import NAMES

pytest.importorskip("nbgrader")

from minikernels.grading import CheckTests, configure

# Places where a lecturer might mark a solution.
HOLES = {
    "minielixir": ["@", "f = fn x ->\n@\nend", "x = 1\n@\nx", "x =\n@\n1", "[1,\n@\n]"],
    "minidart": ["@", "var x;\n@\nx", "if (false) {\n@\n}", "var x = 1\n@\n2;", "var\n@\nx;"],
    "bpl": ["@", "function f()\nbegin\n@\nend", "function f()\n@\nbegin\nend"],
    "advcalc": ["@", "def f(x) = {\n@\n}", "def f(x) =\n@\n1"],
    "le2": ["@", "x = 1,\n@", "let x =\n@\nin 1"],
}


def configured(config=None, **settings):
    config = config or Config()
    configure(config, **settings)
    return config


def check(source, language="minidart", solution=False, locale="en"):
    marks = {"grade": True, "solution": solution, "grade_id": "t1"}
    notebook = v4.new_notebook(
        cells=[v4.new_code_cell(source, metadata={"nbgrader": marks})],
        metadata={"kernelspec": {"name": language, "display_name": "", "language": language}},
    )
    return CheckTests(config=configured(locale=locale)).preprocess(notebook, {})[0] == notebook


@pytest.mark.parametrize("locale", ["en", "pt"])
@pytest.mark.parametrize("language", NAMES)
def test_a_stub_fails_on_its_own_line_wherever_it_stands(language, locale):
    stub = configured(locale=locale).ClearSolutions.code_stub[language]
    for hole in HOLES[language]:
        error = minilangs.session(language).run(hole.replace("@", stub)).error
        assert error.kind in ("lexical", "syntax")
        assert stub in error.explanation


def test_other_settings_are_kept():
    mine = {"code_stub": {"bpl": "// mine", "c": "abort();"}, "text_stub": "Mine"}
    steps = {"preprocessors": ["nbgrader.preprocessors.ClearSolutions"]}
    config = configured(Config({"ClearSolutions": mine, "GenerateAssignment": steps}))
    stubs = config.ClearSolutions.code_stub
    assert (stubs["bpl"], stubs["c"]) == ("// mine", "abort();")
    assert "NotImplementedError" in stubs["python"]
    assert config.ClearSolutions.text_stub == "Mine"
    assert len(config.GenerateAssignment.preprocessors) == 2


def test_an_unknown_locale_is_refused():
    with pytest.raises(ValueError, match="'en' or 'pt'"):
        configured(locale="pt_BR")


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("assert(x == 1);", "no `%%expect`"),
        ("x == 1", "no `%%expect`"),
        ("// %%expect 1\nx", "no `%%expect`"),
        ("", "no `%%expect`"),
        ("%%expect 1\n// x", "no code"),
        ("%%expect\nx", "needs to say"),
        ("%%expcet 1\nx", "no magic `%%expcet`"),
        ("%%expect 1\nx;\n// BEGIN HIDDEN TESTS\n%%expect 2\ny", "first lines"),
    ],
)
def test_a_test_that_cannot_grade_is_refused(source, cause):
    with pytest.raises(ValueError, match=f"`t1` cannot grade.*{cause}"):
        check(source)


def test_the_refusal_follows_the_locale():
    with pytest.raises(ValueError, match="não tem `%%expect`"):
        check("x", locale="pt")


def test_sound_tests_and_other_cells_are_let_through():
    assert check("// BEGIN HIDDEN TESTS\n%input 3\n%%expect 1\nx\n% 2\n// END HIDDEN TESTS")
    assert check("%%expect output 1\n%run answer.mdart")
    assert check("print(1);", solution=True)
    assert check("assert x == 1", language="python")
