"""Tiny's tokens."""

from minilangs.kit import Lexicon

LEXICON = Lexicon(
    keywords=("program", "output", "if", "then", "else", "while", "do", "done", "not"),
    constants=("true", "false"),
    builtins=("read",),
    builtins_reserved=True,
    operators=("=", "==", "!=", "<", ">", "<=", ">=", "+", "-", "*", "/", "%"),
    punctuation=(";",),
    comment="#",
    name_start="_",
    block_openers=("then", "else", "do"),
    block_closers=("else", "done"),
)
