"""Tiny: integers, variables, `if` and `while`."""

from pathlib import Path

from minilangs.kit import Language
from tiny.evaluator import TinyEvaluator
from tiny.parser import TinyParser
from tiny.tokens import LEXICON

LANGUAGE = Language(
    name="tiny",
    title="Tiny",
    lexicon=LEXICON,
    parser=TinyParser,
    evaluator=TinyEvaluator,
    suite=Path(__file__).with_name("suite"),
)
