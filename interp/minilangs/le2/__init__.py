"""LE2: integer expressions with `let`, evaluated in a context of names."""

import os

from minilangs.common.headlines import ERRO
from minilangs.common.phrase import Phrase
from minilangs.explaining.advice import Advice
from minilangs.language import Language
from minilangs.le2.advice.notation import LE2Notation
from minilangs.le2.evaluator import LE2Evaluator
from minilangs.le2.parser import LE2Parser
from minilangs.le2.tokens import LEXICON
from minilangs.le2.tree import inner_names
from minilangs.runtime.options import Option

_LET = Phrase(
    "What each definition of a `let` sees: those before it, only the outer context, or all.",
    "O que cada definição de um `let` vê: as anteriores, só o contexto externo, ou todas elas.",
)

_HERE = os.path.dirname(__file__)

LANGUAGE = Language(
    name="le2",
    title="LE2",
    command="le2",
    extension=".le2",
    lexicon=LEXICON,
    parser=LE2Parser,
    evaluator=LE2Evaluator,
    headlines=ERRO,
    options=(Option("let", "sequential", _LET, ("sequential", "collateral", "recursive")),),
    advice=Advice(os.path.join(_HERE, "advice", "hints.toml"), inner_names=inner_names),
    help=os.path.join(_HERE, "advice", "help.toml"),
    notation=LE2Notation,
    suite=os.path.join(_HERE, "suite"),
    nearest_mime="text/x-haskell",
    piped_input_is_file=True,
)
