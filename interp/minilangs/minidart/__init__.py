"""miniDart: commands, global variables with null safety, and lists and maps that can change."""

from pathlib import Path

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
    advice=Advice(Path(__file__).with_name("advice") / "hints.toml", warnings),
    help=Path(__file__).with_name("advice") / "help.toml",
    notation=DartNotation,
    suite=Path(__file__).with_name("suite"),
    nearest_mime="application/dart",
    usage="Usage: ./mdi [miniDart file]",
)
