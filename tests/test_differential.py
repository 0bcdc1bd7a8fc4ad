"""The compilers agree with the evaluators on generated files and sequences of cells.

Each story is run compiled, evaluated, with the two taking turns, and compiled as huge programs are.
What the two engines share is held to an interpreter that shares nothing with them.
`pytest -s` prints how much was compared; see `tests/naive/seeds.py` for a longer run.
"""

import random
import statistics
from collections import Counter
from contextlib import nullcontext
from dataclasses import replace
from importlib import import_module
from unittest import mock

import pytest
from hypothesis import given

from minilangs.compiling import codegen, splitting
from tests.check.student.parsers import PARSERS
from tests.naive.seeds import randoms, seeded
from tests.naive.stories import LANGUAGES, invent, reduce
from tests.naive.trees import Failure, OutOfFuel

# Thresholds so low that small programs take the paths meant for huge ones.
FORCED = {
    "split": (splitting, {"MOST_NODES": 12, "MOST_DEPTH": 2, "MOST_LOOPS": 1}),
    "stepwise": (codegen, {"_LARGEST_EXPRESSION": 4, "_BATCH": 2, "_CHUNK": 60}),
}
# How many cells in five the evaluator takes.
TURNS = {"compiled": 0, "alternating": 2, "alternating the other way": 3, "split": 1, "stepwise": 1}
COMPILED = [language for language in LANGUAGES if language != "le2"]


def thresholds(way):
    return mock.patch.multiple(FORCED[way][0], **FORCED[way][1]) if way in FORCED else nullcontext()


def outcome(result):
    error = result.error
    said = error and (error.kind, error.headline, error.line, error.explanation)
    return result.output, result.value, said, result.warnings


def disagreement(story, scenes, way):
    """A description of the first cell on which the engines differ, or None."""
    session, told = story.session(), [f"{way}, cell={story.cell}, {story.options}"]
    with thresholds(way):
        for scene in scenes:
            # The text's length is a coin that lands the same way when other cells are dropped.
            coin = (len(scene.text) + len(way)) % 5
            engine = "evaluator" if story.cell and coin < TURNS[way] else "compiler"
            settings = scene.settings | {"engine": engine}
            for setting in settings.items():
                session.set(*setting)
            result = session.run(scene.text, story.stdin, cell=story.cell)
            told += [f"---- {settings}", scene.text]
            is_our_fault = result.error and result.error.kind == "internal"
            if is_our_fault or outcome(result) != outcome(scene.expected):
                told += [
                    f"---- evaluator: {outcome(scene.expected)}",
                    f"---- got: {outcome(result)}",
                ]
                return "\n".join(told)
    return None


def require_agreement(story, scenes, differs):
    if differs(story, scenes):
        small = reduce(story, lambda other: differs(other, other.scenes()))
        pytest.fail(differs(small, small.scenes()), pytrace=False)


@pytest.mark.parametrize("language", COMPILED)
def test_the_compiler_agrees_with_the_evaluator(language):
    counts = Counter()

    @seeded(10)
    @given(randoms)
    def check(rng):
        story = invent(language, rng, changing=True)
        scenes = story.scenes()
        for way in TURNS if story.cell else ["compiled", *FORCED]:
            require_agreement(story, scenes, lambda *both, way=way: disagreement(*both, way))
        counts.update(
            sessions=1,
            cells=len(scenes),
            errors=sum(scene.expected.error is not None for scene in scenes),
            steps=sum(scene.steps for scene in scenes),
            discarded=len(story.cells) - len(scenes),
        )

    check()
    print(f"\n{language}: {dict(counts)}")


def second_opinion(story, scenes, counts):
    """A description of the first cell on which the naive evaluator differs, or None."""
    machine = import_module(f"tests.naive.{story.language}.evaluator").Evaluator(story.options)
    for scene in scenes:
        if scene.expected.error and not scene.steps:
            return None
        try:
            entries = scene.text.splitlines() if story.language == "advcalc" else [scene.text]
            tree = [item for entry in entries for item in PARSERS[story.language](entry).program()]
            naive = machine.run(tree, story.stdin, cell=False)
        except (Failure, OutOfFuel, RecursionError):  # It knows the handout's grammar alone.
            return None
        counts["compared"] += 1
        ours = scene.expected
        if (naive.output, not naive.headline) != (ours.output, not ours.error):
            return f"{story.options}\n{scene.text}\n---- naive: {naive}\n---- ours: {outcome(ours)}"
    return None


@pytest.mark.parametrize("language", LANGUAGES)
def test_what_the_engines_share_agrees_with_the_naive_evaluator(language):
    counts = Counter()

    @seeded(8)
    @given(randoms)
    def check(rng):
        story = replace(invent(language, rng, cell=False, plain=True), breaks=0)
        require_agreement(story, story.scenes(), lambda *both: second_opinion(*both, counts))

    check()
    print(f"\n{language}: {dict(counts)}")
    assert counts["compared"] >= 4


@pytest.mark.parametrize("language", LANGUAGES)
def test_generated_programs_run_a_long_way_and_some_fail(language):
    scenes = [s for seed in range(6) for s in invent(language, random.Random(seed)).scenes()]
    failing = [scene for scene in scenes if scene.expected.error]
    assert 0.02 < len(failing) / len(scenes) < 0.5
    assert statistics.mean(scene.steps for scene in scenes) >= (5 if language == "le2" else 50)


@pytest.mark.parametrize("language", COMPILED)
def test_forced_splitting_does_split(language):
    split = splitting.Splitter.split
    with mock.patch.object(splitting.Splitter, "split", autospec=True, side_effect=split) as spy:
        for seed in range(3):
            story = invent(language, random.Random(seed), cell=False)
            assert disagreement(story, story.scenes(), "split") is None
    assert spy.called
