"""AdvCalc's tokens."""

from minilangs.syntax.lexicon import Lexicon

LEXICON = Lexicon(
    keywords=("def", "if", "then", "else"),
    builtins=("pi", "e", "sqrt", "exp", "ln"),
    operators=("+", "-", "*", "/", "%", ">", ">=", "<", "<=", "=", "!="),
    punctuation=("(", ")", "{", "}", ",", ";"),
    comment="#",
    decimals=True,
    block_openers=("if", "then"),
    block_closers=("then", "else"),
)
