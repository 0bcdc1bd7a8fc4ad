"""miniDart's tokens."""

from minilangs.syntax.lexicon import Lexicon

LEXICON = Lexicon(
    keywords=("final", "var", "print", "assert", "if", "else", "while", "do", "for", "in"),
    constants=("null", "false", "true"),
    builtins=("read", "random", "length", "keys", "values", "tobool", "toint", "tostr"),
    builtins_reserved=True,
    operators=(
        *("=", "??", "&&", "||", "<", ">", "<=", ">=", "==", "!="),
        *("+", "-", "*", "/", "%", "!", "++", "--", "...", "?"),
    ),
    punctuation=("(", ")", "[", "]", "{", "}", ",", ":", ";"),
    comment="//",
    quote="'",
    name_start="_$",
    name_part="_$",
)
