"""LE2's tokens."""

from minilangs.syntax.lexicon import Lexicon

LEXICON = Lexicon(
    keywords=("let", "in"),
    operators=("=", "+", "-", "*", "/"),
    punctuation=("(", ")", ","),
    comment="#",
    name_part="_'",
    block_openers=("let",),
    block_closers=("in",),
)
