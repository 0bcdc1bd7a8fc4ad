"""Generated sessions: cells as trees, as text, and with what the naive evaluator makes of them."""

import copy
import importlib
import random
import sys
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace

from tests.naive.page import Unwritable
from tests.naive.trees import Node, Outcome, OutOfFuel, clone, walk

LANGUAGES = ["minielixir", "minidart", "bpl", "advcalc", "le2"]
DRILLED = ["minielixir", "minidart", "advcalc"]  # These have a second, narrower generator.
PROPOSALS = 8


def part(language, role):
    return getattr(importlib.import_module(f"tests.naive.{language}.{role}"), role.title())


@contextmanager
def headroom():
    limit = sys.getrecursionlimit()
    sys.setrecursionlimit(limit + 5_000)
    try:
        yield
    finally:
        sys.setrecursionlimit(limit)


@dataclass(frozen=True)
class Scene:
    """One cell or file. `cuts` are the offsets between its tokens."""

    text: str
    cuts: list
    expected: Outcome
    steps: int


@dataclass(frozen=True)
class Story:
    """A sequence of cells or, if `cell` is false, one file."""

    language: str
    options: dict
    cell: bool
    stdin: str
    trees: list
    breaks: float

    def scenes(self):
        """The cells, up to the first that runs out of fuel."""
        machine, scenes = part(self.language, "evaluator")(self.options), []
        with headroom(), suppress(OutOfFuel):
            for position, items in enumerate(clone(self.trees)):
                page = part(self.language, "writer")(
                    random.Random(position), self.options, self.breaks
                )
                page.program(items, self.cell)
                outcome = machine.run(items, self.stdin, self.cell)
                scenes.append(Scene(page.text, page.cuts, outcome, machine.steps))
        return scenes


def invent(language, rng):
    """A story that runs a long way, because each item is tried out before it is kept.

    In some cells, one item of the second half is chosen because it fails.
    """
    drill = language in DRILLED and rng.random() < 0.45
    generator = part(language, "drill" if drill else "generator")(rng)
    machine = part(language, "evaluator")(generator.options)
    cell, trees = rng.random() < 0.75, []
    with headroom(), suppress(OutOfFuel):
        for _ in range(rng.randint(*generator.cells) if cell else 1):
            trees.append(invent_cell(generator, copy.deepcopy(machine), cell))
            machine.run(clone(trees[-1]), generator.stdin, cell)
    breaks = rng.choice([0, 0.05, 0.3, 0.3, 0.9])
    return Story(language, generator.options, cell, generator.stdin, trees, breaks)


def invent_cell(generator, machine, cell):
    items = generator.opening(machine)
    if items:
        machine.run(clone(items))
    low, high = generator.items_per_cell
    count = generator.rng.randint(low, high) * (1 if cell or high == 1 else 3)
    doomed = generator.rng.randrange(count // 2, count) if generator.chance(0.3) else None
    usual = generator.mistakes
    for position in range(count):
        generator.mistakes = max(usual, 0.06) if position == doomed else usual
        for _ in range(PROPOSALS):
            item, trial = generator.item(machine), copy.deepcopy(machine)
            with suppress(OutOfFuel):
                failed = trial.run([clone(item)], generator.stdin).headline is not None
                # An item that is refused before it runs takes its whole cell with it.
                if failed == (position == doomed) and (
                    trial.steps or not failed or generator.chance(0.2)
                ):
                    generator.keep(item)
                    items.append(item)
                    machine = trial
                    break
    generator.mistakes = usual
    return generator.closing(items, machine, cell)


def smaller(tree):
    """Copies of a tree with one part dropped, or one node replaced by a node inside it."""
    if not isinstance(tree, list):
        return
    if isinstance(tree, Node):
        yield from list(walk(tree))[1:]
    else:
        for position in reversed(range(len(tree))):
            yield tree[:position] + tree[position + 1 :]
    for position, old in enumerate(tree):
        for new in smaller(old):
            parts = [*tree[:position], new, *tree[position + 1 :]]
            yield Node(*parts) if isinstance(tree, Node) else parts


def reduce(story, fails, attempts=4_000):
    """A small story that still fails. Hypothesis only chooses seeds, so it cannot shrink one."""
    if fails(flat := replace(story, breaks=0)):
        story = flat
    skipped = 0
    while attempts > 0:
        for position, trees in enumerate(smaller(story.trees)):
            if position < skipped:
                continue
            attempts -= 1
            with suppress(Unwritable):
                if fails(candidate := replace(story, trees=trees)):
                    story, skipped = candidate, position
                    break
            if attempts <= 0:
                break
        else:
            if not skipped:
                break
            skipped = 0
    return story
