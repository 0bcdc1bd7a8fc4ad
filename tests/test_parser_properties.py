"""Whatever the text, a parser gives a tree or a language error, and knows when to wait for more."""

import pytest
from hypothesis import given, note
from hypothesis import strategies as st

import minilangs
from minilangs import registry
from tests.naive.seeds import randoms, seeded
from tests.naive.stories import LANGUAGES, Endless, Fuse, invent, tokens

pytestmark = pytest.mark.parametrize("language", LANGUAGES)

ODDITIES = [
    *("x", "y", "f", "main", "_", "é", "e\u0301", "0", "1", "007", "2.5", "1.", "9" * 40, "٣", "²"),
    *("\n", "\n", "\r\n", "\r", "\t", "\f", "\0", "\xa0", "\u200b", "\ufeff", "\u2028", "\ud800"),
    *(
        '"',
        "'",
        '"a"',
        "'a'",
        ":a",
        "“",
        "’",
        "–",
        "\\",
        "@",
        "&",
        "|",
        ".",
        "$",
        "🎓",
        "{0}",
        "%s",
    ),
    *("def", "int", "return", "IO.puts", "None", "lambda", "/*", "#", "//", "=>", "+=", "**"),
]


def words(language):
    lexicon = registry.load(language).lexicon
    own = lexicon.keywords + lexicon.constants + lexicon.builtins + lexicon.operators
    return [*own, *lexicon.punctuation * 3, *ODDITIES]


def mangle(pieces, vocabulary, rng):
    pieces = list(pieces)
    for _ in range(rng.choice([1, 1, 1, 2, 4])):
        at = rng.randrange(len(pieces) + 1)
        other = rng.randrange(len(pieces) + 1)
        new = [[], [" " + rng.choice(vocabulary)], pieces[other : other + rng.choice([1, 1, 5])]]
        pieces[at : at + rng.choice([0, 1, 1, 2])] = rng.choice(new)
    return "".join(pieces)


def assert_ours(error, text):
    assert error.kind != "internal", error.explanation
    assert error.headline and error.explanation
    assert 1 <= error.line <= 1 + text.count("\n") + text.count("\r")


def assert_handled(language, text, cell, locale="en", **options):
    note(repr(text))
    plain, observed = (minilangs.session(language, locale=locale, **options) for _ in range(2))
    tree = plain.parse(text, cell)
    refused = isinstance(tree, minilangs.Error)
    if refused:
        assert_ours(tree, text)
    if cell:
        assert (plain.check(text).status == "complete") != refused
    try:
        first = observed.run(text, "", cell=cell, probe=Fuse(observed))
    except Endless:
        return
    if first.error:
        assert_ours(first.error, text)
    assert first.error or not refused
    if not refused and "random" not in text:
        second = plain.run(text, "", cell=cell)
        assert (second.output, second.value) == (first.output, first.value)
        assert str(second.error) == str(first.error)


@seeded(60, shrink=True)
@given(text=st.text(), cell=st.booleans())
def test_any_text(language, text, cell):
    assert_handled(language, text, cell)


@seeded(20)
@given(rng=randoms)
def test_any_sequence_of_tokens(language, rng):
    vocabulary = words(language)
    for _ in range(20):
        text = rng.choice([" ", " ", ""]).join(rng.choices(vocabulary, k=rng.randint(1, 8)))
        assert_handled(language, text, rng.random() < 0.7, rng.choice(["en", "pt"]))


@seeded(12)
@given(rng=randoms)
def test_a_program_with_a_few_wrong_tokens(language, rng):
    story, vocabulary = invent(language, rng), words(language)
    for scene in story.scenes()[:1]:
        for _ in range(10):
            text = mangle(tokens(language, scene.text), vocabulary, rng)
            assert_handled(language, text, story.cell, rng.choice(["en", "pt"]), **story.options)


@seeded(6)
@given(rng=randoms)
def test_a_prefix_of_a_program_is_never_invalid(language, rng):
    story = invent(language, rng)
    session = minilangs.session(language, **story.options)
    for scene in story.scenes():
        # Some programs are refused on purpose before they run, as for a name defined twice.
        if scene.expected.error and not scene.steps:
            continue
        assert session.check(scene.text).status == "complete", scene.text
        pieces = tokens(language, scene.text)
        for cut in rng.sample(range(len(pieces)), min(len(pieces), 15)):
            prefix = "".join(pieces[:cut])
            assert session.check(prefix).status != "invalid", prefix
