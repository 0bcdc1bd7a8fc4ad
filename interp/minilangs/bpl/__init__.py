"""BPL: functions over integers and arrays, whose variables have dynamic scope."""

import os

from minilangs.bpl.advice.notation import BPLNotation
from minilangs.bpl.advice.warnings import warnings
from minilangs.bpl.compiler.driver import BPLCompiler
from minilangs.bpl.evaluator import BPLEvaluator
from minilangs.bpl.parser import BPLParser
from minilangs.bpl.tokens import LEXICON
from minilangs.bpl.tree import inner_names
from minilangs.common.headlines import ERRO
from minilangs.explaining.advice import Advice
from minilangs.language import Language
from minilangs.runtime.options import scope_option

_HERE = os.path.dirname(__file__)

LANGUAGE = Language(
    name="bpl",
    title="BPL",
    command="bpl",
    extension=".bpl",
    lexicon=LEXICON,
    parser=BPLParser,
    evaluator=BPLEvaluator,
    compiler=BPLCompiler,
    headlines=ERRO,
    options=(scope_option("dynamic", "lexical"),),
    advice=Advice(os.path.join(_HERE, "advice", "hints.toml"), warnings, inner_names),
    help=os.path.join(_HERE, "advice", "help.toml"),
    notation=BPLNotation,
    suite=os.path.join(_HERE, "suite"),
    nearest_mime="text/x-pascal",
)
