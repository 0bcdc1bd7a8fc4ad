"""Habits from Haskell and other languages, matched against a line that has an error."""

from minilangs.common.phrase import Phrase

HINTS = (
    (r"\d\.\d", Phrase("LE2 has only integers.", "LE2 só tem inteiros.")),
    (
        r";",
        Phrase(
            "Definitions are separated by commas, and nothing ends with `;`.",
            "As definições são separadas por vírgulas, e nada termina com `;`.",
        ),
    ),
    (
        r"[%^`]|\*\*|\b(div|mod)\b",
        Phrase(
            "LE2's only operators are `+`, `-`, `*` and `/`.",
            "Os únicos operadores de LE2 são `+`, `-`, `*` e `/`.",
        ),
    ),
    (
        r"\b(if|where)\s|\blet\s+\w+\s+\w+\s*=|\w\(",
        Phrase(
            "LE2 has no functions, `if` or `where`: only arithmetic and `let`.",
            "LE2 não tem funções, `if` nem `where`: só aritmética e `let`.",
        ),
    ),
)
