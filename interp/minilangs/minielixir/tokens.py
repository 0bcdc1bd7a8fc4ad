"""miniElixir's tokens."""

from minilangs.syntax.lexicon import Lexicon

LEXICON = Lexicon(
    keywords=("if", "else", "unless", "cond", "for", "fn", "do", "end"),
    builtins=("puts", "read", "int", "str", "length", "hd", "tl", "at", "rem"),
    builtins_reserved=True,
    operators=(
        *("=", "&&", "||", "<", ">", "<=", ">=", "==", "!="),
        *("--", "++", "<>", "+", "-", "*", "/", "!", "->", "<-"),
    ),
    punctuation=("(", ")", "[", "]", "{", "}", ",", ":", ";"),
    comment="#",
    quote='"',
    atom_prefix=":",
    name_start="_",
    block_openers=("do", "fn", "else"),
    block_closers=("end", "else"),
)
