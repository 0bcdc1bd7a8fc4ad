"""BPL's tokens."""

from minilangs.syntax.lexicon import Lexicon

LEXICON = Lexicon(
    keywords=("function", "var", "begin", "end", "if", "then", "else", "fi"),
    builtins=("print", "ret"),
    operators=("=", "+", "-", "*", "/", "<", "<=", ">", ">=", "==", "!="),
    punctuation=("(", ")", "[", "]", ","),
    comment="//",
    name_start="_",
    newlines=True,
    block_openers=("function", "begin", "then", "else"),
    block_closers=("begin", "end", "else", "fi"),
)
