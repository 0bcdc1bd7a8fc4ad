"""miniElixir: expressions only, immutable values, and dynamic scope."""

import os

from minilangs.common.headlines import NUMBERED
from minilangs.common.phrase import Phrase
from minilangs.explaining.advice import Advice
from minilangs.language import Language
from minilangs.minielixir.advice.notation import ElixirNotation
from minilangs.minielixir.advice.warnings import warnings
from minilangs.minielixir.compiler.driver import ElixirCompiler
from minilangs.minielixir.evaluator import ElixirEvaluator
from minilangs.minielixir.parser import ElixirParser
from minilangs.minielixir.tokens import LEXICON
from minilangs.minielixir.tree import inner_names
from minilangs.runtime.options import Option, scope_option

_PRECEDENCE = Phrase(
    "How operators group: all to the right, as in the course's grammar, or in the usual way.",
    "Como os operadores se agrupam: todos à direita, como na gramática do curso, ou do modo usual.",
)
_HD_EMPTY = Phrase(
    "What `hd` of an empty list gives: `:error` where it is tested and an error elsewhere; "
    "always an error; or always `:error`.",
    "O que `hd` de uma lista vazia dá: `:error` onde é testado e um erro nos outros lugares; "
    "sempre um erro; ou sempre `:error`.",
)

_HERE = os.path.dirname(__file__)

LANGUAGE = Language(
    name="minielixir",
    title="miniElixir",
    command="miex",
    extension=".mexs",
    lexicon=LEXICON,
    parser=ElixirParser,
    evaluator=ElixirEvaluator,
    compiler=ElixirCompiler,
    headlines=NUMBERED,
    options=(
        Option("precedence", "course", _PRECEDENCE, ("course", "usual")),
        Option("hd-empty", "tested", _HD_EMPTY, ("tested", "invalid", "error")),
        scope_option("dynamic", "lexical"),
    ),
    advice=Advice(os.path.join(_HERE, "advice", "hints.toml"), warnings, inner_names),
    help=os.path.join(_HERE, "advice", "help.toml"),
    notation=ElixirNotation,
    suite=os.path.join(_HERE, "suite"),
    nearest_mime="text/x-ruby",
)
