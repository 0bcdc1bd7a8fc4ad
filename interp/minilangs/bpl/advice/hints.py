"""Habits from Lua, C and Pascal, matched against a line that has an error."""

from minilangs.common.phrase import Phrase

HINTS = (
    (
        r"[\"']",
        Phrase("BPL has only integers: no strings.", "BPL só tem inteiros: não há strings."),
    ),
    (r"\d\.\d", Phrase("BPL has only integers.", "BPL só tem inteiros.")),
    (
        r"^\s*return\b",
        Phrase(
            "BPL has no `return`. Assign the result to `ret`.",
            "BPL não tem `return`. Atribua o resultado a `ret`.",
        ),
    ),
    (
        r"^\s*(while|for|repeat)\b",
        Phrase("BPL has no loops. Use recursion.", "BPL não tem laços. Use recursão."),
    ),
    (
        r"^\s*(local|int)\s+\w|^\s*var\b.*[=,]",
        Phrase(
            "Declare one variable to a line, with no value, as in `var x`. It starts at 0.",
            "Declare uma variável por linha, sem valor, como em `var x`. Ela começa em 0.",
        ),
    ),
    (
        r";",
        Phrase(
            "A command ends with its line, not with `;`.",
            "Um comando acaba no fim da linha, sem `;`.",
        ),
    ),
    (
        r"[{}]",
        Phrase(
            "A body goes between `begin` and `end`, and an `if` between `then` and `fi`.",
            "Um corpo fica entre `begin` e `end`, e um `if` entre `then` e `fi`.",
        ),
    ),
    (
        r"^\s*if\s*\(",
        Phrase(
            "A condition takes no parentheses: `if a < b then`.",
            "Uma condição não leva parênteses: `if a < b then`.",
        ),
    ),
    (
        r":=|~=|<>",
        Phrase(
            "Assign with `=`, and compare with `==` and `!=`.",
            "Atribua com `=`, e compare com `==` e `!=`.",
        ),
    ),
    (
        r"%",
        Phrase(
            "BPL has no remainder. Compute it with `/`, `*` and `-`.",
            "BPL não tem resto. Calcule-o com `/`, `*` e `-`.",
        ),
    ),
)
