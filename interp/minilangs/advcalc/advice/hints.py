"""Habits from other calculators and languages, matched against a line that has an error."""

from minilangs.common.phrase import Phrase

HINTS = (
    (
        r"\^|\*\*",
        Phrase(
            "AdvCalc has no power operator. Define a function, or write `exp(b * ln(a))`.",
            "AdvCalc não tem potência. Defina uma função, ou escreva `exp(b * ln(a))`.",
        ),
    ),
    (r"==|<>", Phrase("Compare with `=` and `!=`.", "Compare com `=` e `!=`.")),
    (
        r"^[^(]*\d,\d",
        Phrase("The decimal mark is a point: `0.5`.", "O separador decimal é o ponto: `0.5`."),
    ),
    (r"[\"']", Phrase("AdvCalc has no strings.", "AdvCalc não tem strings.")),
    (
        r"\bdef\b.*\)\s*:|\breturn\b",
        Phrase(
            "A function is one expression after `=`: `def f(x) = x + 1`.",
            "Uma função é uma expressão depois do `=`: `def f(x) = x + 1`.",
        ),
    ),
    (
        r"\bprint\s*\(",
        Phrase(
            "AdvCalc has no `print`: the value of every item is shown.",
            "AdvCalc não tem `print`: o valor de cada item é mostrado.",
        ),
    ),
    (
        r"&&|\|\||\b(and|or)\b",
        Phrase(
            "A condition is one comparison. To combine two, nest the `if`s.",
            "Uma condição é uma só comparação. Para combinar duas, aninhe os `if`s.",
        ),
    ),
)
