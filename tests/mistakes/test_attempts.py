"""Beginners' first attempts: what each is told, in both locales and on both engines."""

import re
import tomllib
from pathlib import Path

import pytest

import minilangs
from minilangs import registry
from minilangs.explaining.hints import hints_for
from tests.shared import MISSING, SHARED

AROUND = "function f(n)\nbegin\nret = n\nend\nfunction main()\nvar x\nvar a[3]\nbegin\n{}\nend"


def attempts(kind):
    for path in sorted(Path(__file__).with_name("attempts").glob("*.toml")):
        for text, words, *repair in tomllib.loads(path.read_text("utf-8")).get(kind, []):
            program = AROUND.format(text[1:]) if text.startswith("@") else text
            yield pytest.param(path.stem, program + "\n", words, repair, id=f"{path.stem}: {text}")


def shared_mistakes():
    path = SHARED / "faults/mistakes.toml"
    rows = tomllib.loads(path.read_text("utf-8"))["mistake"] if path.exists() else []
    found = [pytest.param(row, id=f"{row['language']}: {row['program']}") for row in rows]
    return found or [pytest.param(None, marks=MISSING)]


def run(language, program, cell=False, locale="en", **options):
    return minilangs.session(language, locale=locale, **options).run(program, "", cell=cell)


def sentences(*texts):
    """Leave out the quoted source and the calls."""
    return [line for text in texts for line in text.split("\n") if not line.startswith(" ")]


def told(result):
    return [*result.warnings, *([result.error.explanation] if result.error else [])]


@pytest.mark.parametrize(("language", "program", "words", "repair"), list(attempts("errors")))
def test_an_error_has_one_cause_and_its_repair(language, program, words, repair):
    cause, *rest = sentences(run(language, program).error.explanation)
    assert words in cause
    assert [re.fullmatch(r"Try[^`]*`(.*)`", line)[1] for line in rest] == repair
    causa, *resto = sentences(run(language, program, locale="pt").error.explanation)
    assert causa != cause
    assert [re.fullmatch(r"Tente[^`]*`(.*)`", line)[1] for line in resto] == repair


@pytest.mark.parametrize(("language", "program", "words", "repair"), list(attempts("warnings")))
def test_what_cannot_be_meant_runs_with_a_warning(language, program, words, repair):
    result = run(language, program)
    assert result.error is None
    assert words in result.warnings[0]
    assert run(language, program, locale="pt").warnings[0].startswith("Aviso: ")


def test_both_engines_say_the_same():
    for attempt in [*attempts("errors"), *attempts("warnings")]:
        language, program, *_ = attempt.values
        compiled = run(language, program)
        if language != "le2" and not (compiled.error and compiled.error.kind == "syntax"):
            assert told(run(language, program, engine="evaluator")) == told(compiled), program


@pytest.mark.parametrize("cell", [False, True])
@pytest.mark.parametrize("row", shared_mistakes())
def test_the_shared_mistakes(row, cell):
    said = "\n".join(sentences(*told(run(row["language"], row["program"], cell))))
    assert said == "" if row.get("quiet") else re.search(row["says"], said)
    assert "never" not in row or not re.search(row["never"], said)


@pytest.mark.parametrize("name", registry.NAMES)
def test_every_hint_is_in_both_locales_with_the_same_blanks(name):
    language = registry.load(name)
    for hint in hints_for(language.advice.hints, language.lexicon):
        en, pt = (set(re.findall(r"\$\w+", hint.message.say(locale))) for locale in ("en", "pt"))
        assert en == pt
        assert hint.message.en != hint.message.pt
        assert hint.message.en.count("`") % 2 == hint.message.pt.count("`") % 2 == 0


@pytest.mark.parametrize(
    ("language", "program", "words"),
    [
        ("minielixir", "x = 1\x07", "invisible character here, U+0007"),
        ("minielixir", "x = 1 \ufe0f", "U+FE0F"),
        ("minielixir", "x = 1 § 2", "`§` has no meaning in miniElixir."),
        ("minielixir", "len = fn l -> 0 end\nlen(zzz)", "`zzz` has no value"),
        ("minielixir", "f = fn -> max = 1 end\nmax(1)", "ends with it"),
        ("minielixir", "ação = 1\nacao", "Did you mean `ação`?"),
        ("bpl", "ret = 1", "only inside a function"),
    ],
)
def test_the_cause_is_the_true_one(language, program, words):
    assert words in run(language, program, cell=True).error.explanation


def test_the_rule_of_scope_in_force_is_the_one_explained():
    program = "g = fn -> n end\nf = fn n -> g() end\nf(1)"
    assert "around it in the text" in run("minielixir", program, scope="lexical").error.explanation


def test_a_habit_in_an_earlier_cell_is_repaired_there():
    session = minilangs.session("minielixir", locale="en")
    session.run("f = fn l -> len(l) end")
    assert "Try: `f = fn l -> length(l) end`" in session.run("f([])").error.explanation
