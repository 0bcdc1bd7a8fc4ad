"""Generated sessions: sequences of cells, or files, with what the evaluator makes of them."""

import functools
import random
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

import minilangs
from minikernels.check.generating.dialects import DIALECTS
from minikernels.check.generating.grammar import Dice, Grammar
from minikernels.check.generating.shrinker import cuts
from minilangs import registry
from minilangs.runtime.probe import Probe
from minilangs.syntax.scanner import Scanner

LANGUAGES = list(DIALECTS)
STDIN = "12\n  -3 \n\nabc\n+7\n"
PROPOSALS = 6
SEPARATORS = {"minielixir": ";\n", "le2": None}  # between the items of a cell; LE2's has one
LONERS = "()[]{},;"


class Endless(BaseException):
    pass


class Fuse(Probe):
    """Stops a run that goes on, or grows, for too long."""

    def __init__(self, session):
        self.values, self.steps = session.evaluator.values, 0

    def statement(self, node, frame):
        self.steps += 1
        if self.steps > 12_000 or frame.calls > 90:
            raise Endless

    def value(self, node, value, frame):
        self.statement(node, frame)
        if (
            value.bit_length() > 2_000
            if type(value) is int
            else self.values.prefix(value, 2_000)[1]
        ):
            raise Endless

    def change(self, node, collection, frame):
        self.value(node, collection, frame)


@dataclass(frozen=True)
class Scene:
    """One cell or file, and the options that are set before it."""

    text: str
    settings: dict
    expected: minilangs.Result
    steps: int


@dataclass(frozen=True)
class Story:
    """A sequence of cells or, if `cell` is false, one file."""

    language: str
    options: dict
    cell: bool
    cells: list  # each a text and its settings
    breaks: float  # how often a line ends between two tokens
    stdin: str = STDIN

    def session(self):
        return minilangs.session(self.language, **self.options)

    def scenes(self):
        """The cells, up to the first that is endless."""
        session, scenes = self.session(), []
        with suppress(Endless):
            for text, settings in self.cells:
                for setting in settings.items():
                    session.set(*setting)
                text, fuse = scattered(self.language, text, self.breaks), Fuse(session)
                result = session.run(text, self.stdin, cell=self.cell, probe=fuse)
                scenes.append(Scene(text, settings, result, fuse.steps))
        return scenes


@functools.cache
def wild_grammar(language):
    return Grammar.read(DIALECTS[language].grammar, Path(__file__).parent / language / "wild.toml")


def choose_options(language, rng, how_often):
    options = [option for option in registry.load(language).options if option.choices]
    return {o.name: rng.choice(o.choices) for o in options if rng.random() < how_often}


def invent(language, rng, *, cell=None, changing=False, plain=False, raw=False):
    """A story that runs a long way, because each item is tried out before it is kept.

    In some cells one item is chosen because it fails. With `changing`, options change too.
    A `plain` one keeps closer to the handout's syntax, for a parser that knows no other.
    """
    options = choose_options(language, rng, 0.4)
    cell = rng.random() < 0.75 if cell is None else cell
    if plain:
        options.pop("precedence", None)
    options.pop("scope", None)  # A story that began with it would never meet the compiler.
    session, grammar = minilangs.session(language, **options), wild_grammar(language)
    dice = Dice(grammar, rng, session.language.lexicon.words)
    if plain:
        dice.names = {}
    separator = SEPARATORS.get(language, "\n")
    kinds = rng.choice([["@item"], ["@item"], ["@drill"], ["@item", "@drill"]])

    def propose(templates, fails=False):
        for _ in range(PROPOSALS):
            text = dice.draw(rng.choice(templates))
            with suppress(Endless):
                if not plain or text.isascii():
                    result = session.run(text, STDIN, probe=(fuse := Fuse(session)))
                    strays = plain and language == "bpl" and result.warnings
                    # An item that is refused before it runs takes its whole cell with it.
                    spoils = result.error and not fuse.steps and rng.random() < 0.9
                    if bool(result.error) == fails and not strays and not spoils:
                        return [text]
        return []

    most = 6 if separator or not cell else 2
    opening = [each for at, each in enumerate(grammar.opening) if at < 2 or rng.random() < 0.96]
    groups = [([text for each in opening for text in propose([each])], {})]
    for _ in range(rng.randint(2, 7) if cell else 3):
        settings = choose_options(language, rng, 0.15) if cell and changing else {}
        if "scope" in session.options.known and session.options.need_evaluator:
            settings.setdefault("scope", session.options.known["scope"].default)
        for setting in settings.items():
            session.set(*setting)
        items = propose(["@cell_item"]) if cell and rng.random() < 0.5 else []
        items += [text for _ in range(rng.randint(1, most)) for text in propose(kinds)]
        if rng.random() < (0.3 if cell else 0.1):
            at = rng.randint(len(items) // 2, len(items))
            items[at:at] = propose([*kinds, "@ending", "@ending"], fails=True)
        if cell and rng.random() < 0.5:
            items += propose(["@last"])
        groups.append((items, settings))

    if not cell:
        cells = [(DIALECTS[language].file([text for items, _ in groups for text in items]), {})]
    elif separator:
        cells = [(separator.join(items), settings) for items, settings in groups]
    else:
        cells = [(text, settings) for items, settings in groups for text in items]
    breaks = rng.choice([0, 0.05, 0.3, 0.3, 0.9])
    story = Story(language, options, cell, cells, breaks)
    raw = raw or (rng.random() < 0.15 and not plain)  # as it was drawn, full of parentheses
    return story if raw else replace(story, cells=list(written(story)))


def trees(story):
    """Each cell's tree, or its error; and a writer, under the options that then hold."""
    session = story.session()
    writer = DIALECTS[story.language].writer(session.options)
    for text, settings in story.cells:
        for setting in settings.items():
            session.set(*setting)
        yield session.parse(text, story.cell), writer


def written(story):
    for (text, settings), (tree, writer) in zip(story.cells, trees(story), strict=True):
        yield text if isinstance(tree, minilangs.Error) else writer.program(tree), settings


def tokens(language, text):
    """The text in pieces, each a token with the space before it."""
    pieces = Scanner(registry.load(language).lexicon).pieces(text)
    ends = [end for kind, _, end in pieces if kind not in ("space", "comment")]
    return [text[a:b] for a, b in zip([0, *ends], [*ends, len(text)], strict=True)]


def scattered(language, text, breaks):
    """Move the line ends about, so that each error's line tells which token it is at."""
    lexicon, rng = registry.load(language).lexicon, random.Random(len(text))
    endings = ["\n"] * 8 + ["\n\n", f" {lexicon.comment} it's \"(\n"]
    result, depth = "", 0
    for piece in tokens(language, text) if breaks else [text]:
        token = piece.strip(" ")
        may_break = not lexicon.newlines and (depth > 0 or language != "advcalc")
        if may_break and rng.random() < breaks:
            piece = rng.choice(endings) + token
        elif token[:1] in LONERS and rng.random() < 0.7:
            piece = token
        result += piece
        depth += (token[-1:] in ("(", "{")) - (token[-1:] in (")", "}"))
    return result.replace("⏎", "\n")  # in a string, where indenting it would have changed it


def smaller(story):
    """The story with one cell less, or with one that is smaller."""
    for at in reversed(range(len(story.cells))):
        yield replace(story, cells=story.cells[:at] + story.cells[at + 1 :])
    for at, (tree, writer) in enumerate(trees(story)):
        for cut in () if isinstance(tree, minilangs.Error) else cuts(tree):
            cell = writer.program(cut), story.cells[at][1]
            yield replace(story, cells=[*story.cells[:at], cell, *story.cells[at + 1 :]])


def reduce(story, fails, attempts=3_000):
    """A small story that still fails. Hypothesis only chooses seeds, so it cannot shrink one."""
    if fails(flat := replace(story, breaks=0)):
        story = flat
    skipped = 0
    while attempts > 0:
        for position, candidate in enumerate(smaller(story)):
            if position < skipped:
                continue
            attempts -= 1
            if attempts <= 0:
                break
            if candidate.cells != story.cells and fails(candidate):
                story, skipped = candidate, position
                break
        else:
            if not skipped:
                break
            skipped = 0
    return story
