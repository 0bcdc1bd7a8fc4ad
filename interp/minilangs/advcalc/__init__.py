"""AdvCalc: a calculator on 32-bit floats, with functions as values and lexical scope."""

import os

from minilangs.advcalc.advice.notation import CalcNotation
from minilangs.advcalc.advice.warnings import warnings
from minilangs.advcalc.compiler.driver import CalcCompiler
from minilangs.advcalc.evaluator import CalcEvaluator
from minilangs.advcalc.parser import CalcParser
from minilangs.advcalc.tokens import LEXICON
from minilangs.advcalc.tree import inner_names
from minilangs.common.errors import Headlines
from minilangs.common.phrase import Phrase
from minilangs.explaining.advice import Advice
from minilangs.language import Language
from minilangs.runtime.options import Option, scope_option

_PRECISION = Phrase(
    "Whether numbers are 32-bit floats, as in the course, or 64-bit ones.",
    "Se os números são floats de 32 bits, como no curso, ou de 64 bits.",
)

# The course's interface fixes this text.
_BANNER = """\
Calculadora Avancada (digite 's' para sair)
Exemplos de expressoes:
- 2+5-3*4
- 3*(1+4)
- def abs(n) = if n>=0 then n else -n
- def fat(n) = if n=0 then 1 else n*fat(n-1)
- fat(5) + abs(-10)
"""

_HERE = os.path.dirname(__file__)

LANGUAGE = Language(
    name="advcalc",
    title="AdvCalc",
    command="advcalc",
    extension=".calc",
    lexicon=LEXICON,
    parser=CalcParser,
    evaluator=CalcEvaluator,
    compiler=CalcCompiler,
    headlines=Headlines(
        layout="Exception: {title}",
        invalid_token="invalid character [{text}]",
        unexpected_token="unexpected [{text}]",
        early_end="unexpected end of input",
        invalid_operation="invalid operation",
        limit="limit exceeded",
    ),
    options=(
        Option("precision", "single", _PRECISION, ("single", "double")),
        scope_option("lexical", "dynamic"),
    ),
    advice=Advice(os.path.join(_HERE, "advice", "hints.toml"), warnings, inner_names),
    help=os.path.join(_HERE, "advice", "help.toml"),
    notation=CalcNotation,
    suite=os.path.join(_HERE, "suite"),
    nearest_mime="text/x-ruby",
    prompt="? ",
    banner=_BANNER,
    exit_words=("s", "S"),
)
