"""All that a language in a package of its own needs to import. See `docs/kit.md`."""

from minilangs import run
from minilangs.common.errors import Fault, Headlines
from minilangs.common.headlines import ERRO, NUMBERED
from minilangs.common.integers import from_answer, product, quotient, remainder
from minilangs.common.limits import sized
from minilangs.common.phrase import Phrase
from minilangs.common.source import Span
from minilangs.explaining.advice import Advice
from minilangs.explaining.notation import Drawing, Role
from minilangs.explaining.plain_notation import PlainNotation
from minilangs.language import Language
from minilangs.runtime.environment import Jump, Return
from minilangs.runtime.evaluator import Evaluator
from minilangs.runtime.frames import Closure, Frame
from minilangs.runtime.options import Option
from minilangs.runtime.plain_values import PlainValues
from minilangs.runtime.values import NOTHING, Contents
from minilangs.syntax.lexicon import Lexicon
from minilangs.syntax.parser import Parser
from minilangs.syntax.scanner import Token
from minilangs.syntax.tree import Node, walk

__all__ = [
    "ERRO",
    "NOTHING",
    "NUMBERED",
    "Advice",
    "Closure",
    "Contents",
    "Drawing",
    "Evaluator",
    "Fault",
    "Frame",
    "Headlines",
    "Jump",
    "Language",
    "Lexicon",
    "Node",
    "Option",
    "Parser",
    "Phrase",
    "PlainNotation",
    "PlainValues",
    "Return",
    "Role",
    "Span",
    "Token",
    "from_answer",
    "product",
    "quotient",
    "remainder",
    "run",
    "sized",
    "walk",
]
