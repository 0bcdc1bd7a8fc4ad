"""The engine agrees with the naive evaluators on generated files and sequences of cells.

Each is run plain, observed, with the two taking turns, and compiled as huge programs are.
`pytest -s` prints how much was compared; see `tests/naive/seeds.py` for a longer run.
"""

import random
import statistics
from collections import Counter
from contextlib import nullcontext
from unittest import mock

import pytest
from hypothesis import given

import minilangs
from minilangs.compiling import codegen, splitting
from minilangs.runtime.probe import Probe
from tests.naive.seeds import randoms, seeded
from tests.naive.stories import LANGUAGES, invent, reduce

# Thresholds so low that small programs take the paths meant for huge ones.
FORCED = {
    "split": (splitting, {"MOST_NODES": 12, "MOST_DEPTH": 2, "MOST_LOOPS": 1}),
    "stepwise": (codegen, {"_LARGEST_EXPRESSION": 4, "_BATCH": 2, "_CHUNK": 60}),
}
WAYS = ["plain", "observed", "alternating", *FORCED]


def thresholds(way):
    return mock.patch.multiple(FORCED[way][0], **FORCED[way][1]) if way in FORCED else nullcontext()


def agrees(result, expected):
    headline, line = (result.error.headline, result.error.line) if result.error else (None, None)
    if headline and expected.headline and expected.headline.endswith(": "):
        headline = headline[: len(expected.headline)]
    if result.error and result.error.kind == "internal":
        return False
    return (result.output, result.value, headline, line) == (
        expected.output,
        expected.value,
        expected.headline,
        expected.line,
    )


def disagreement(story, scenes, way):
    """A description of the first cell on which the engine differs, or None."""
    session = minilangs.session(story.language, **story.options)
    with thresholds(way):
        for position, scene in enumerate(scenes):
            # The text's length is a coin that lands the same way when other cells are dropped.
            taking_turns = way != "plain" and len(scene.text) % 5 < 2
            probe = Probe() if way == "observed" or taking_turns else None
            result = session.run(scene.text, story.stdin, cell=story.cell, probe=probe)
            if not agrees(result, scene.expected):
                texts = "\n---- next cell\n".join(s.text for s in scenes[: position + 1])
                error = result.error and f"line {result.error.line}: {result.error}"
                return (
                    f"{way}, cell={story.cell}, {story.options}\n{texts}\n"
                    f"---- naive: {scene.expected}\n"
                    f"---- engine: {result.output!r}, {result.value!r}, {error}\n"
                    f"{result.error.explanation if result.error else ''}"
                )
    return None


def compare(story, scenes, way):
    if disagreement(story, scenes, way):
        small = reduce(story, lambda other: disagreement(other, other.scenes(), way))
        pytest.fail(disagreement(small, small.scenes(), way), pytrace=False)


@pytest.mark.parametrize("language", LANGUAGES)
def test_engine_agrees_with_the_naive_evaluator(language):
    counts = Counter()

    @seeded(25)
    @given(randoms)
    def check(rng):
        story = invent(language, rng)
        scenes = story.scenes()
        for way in WAYS:
            compare(story, scenes, way)
        counts.update(
            sessions=1,
            cells=len(scenes),
            errors=sum(scene.expected.headline is not None for scene in scenes),
            steps=sum(scene.steps for scene in scenes),
            discarded=len(story.trees) - len(scenes),
        )

    check()
    print(f"\n{language}: {dict(counts)}")


@pytest.mark.parametrize("language", LANGUAGES)
def test_generated_programs_run_a_long_way_and_some_fail(language):
    scenes = [s for seed in range(25) for s in invent(language, random.Random(seed)).scenes()]
    failing = [scene for scene in scenes if scene.expected.headline]
    assert 0.1 < len(failing) / len(scenes) < 0.4
    assert statistics.median(scene.steps for scene in scenes) >= (10 if language == "le2" else 25)


@pytest.mark.parametrize("language", ["minielixir", "minidart", "bpl", "advcalc"])
def test_forced_splitting_does_split(language):
    story = invent(language, random.Random(3))
    split = splitting.Splitter.split
    with mock.patch.object(splitting.Splitter, "split", autospec=True, side_effect=split) as spy:
        assert disagreement(story, story.scenes(), "split") is None
    assert spy.called
