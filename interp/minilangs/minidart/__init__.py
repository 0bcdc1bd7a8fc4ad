"""miniDart: commands, global variables with null safety, and lists and maps that can change."""

import os

from minilangs.common.headlines import NUMBERED
from minilangs.common.phrase import Phrase
from minilangs.explaining.advice import Advice
from minilangs.language import Language
from minilangs.minidart.advice.notation import DartNotation
from minilangs.minidart.advice.warnings import warnings
from minilangs.minidart.compiler.driver import DartCompiler
from minilangs.minidart.evaluator import DartEvaluator
from minilangs.minidart.parser import DartParser
from minilangs.minidart.tokens import LEXICON
from minilangs.runtime.options import Option

_SEED = Phrase(
    "Makes `random` give the same numbers on every run. Leave it empty for new ones.",
    "Faz `random` dar os mesmos números a cada execução. Deixe vazia para números novos.",
)

_HERE = os.path.dirname(__file__)

LANGUAGE = Language(
    name="minidart",
    title="miniDart",
    command="mdi",
    extension=".mdart",
    lexicon=LEXICON,
    parser=DartParser,
    evaluator=DartEvaluator,
    compiler=DartCompiler,
    headlines=NUMBERED,
    options=(Option("seed", "", _SEED),),
    advice=Advice(os.path.join(_HERE, "advice", "hints.toml"), warnings),
    help=os.path.join(_HERE, "advice", "help.toml"),
    notation=DartNotation,
    suite=os.path.join(_HERE, "suite"),
    nearest_mime="application/dart",
    usage="Usage: ./mdi [miniDart file]",
)
