"""Pygments lexers for the five languages. Pygments finds them through entry points."""

from minilexers.lexer import ScannerLexer

__all__ = ["AdvCalcLexer", "BPLLexer", "LE2Lexer", "MiniDartLexer", "MiniElixirLexer"]


class MiniElixirLexer(ScannerLexer):
    """For miniElixir, a small functional language with dynamic scope."""

    language = "minielixir"


class MiniDartLexer(ScannerLexer):
    """For miniDart, a small imperative language with null safety."""

    language = "minidart"


class BPLLexer(ScannerLexer):
    """For BPL, a language of functions over integers and arrays."""

    language = "bpl"


class AdvCalcLexer(ScannerLexer):
    """For AdvCalc, a calculator with closures."""

    language = "advcalc"


class LE2Lexer(ScannerLexer):
    """For LE2, integer expressions with `let`."""

    language = "le2"
