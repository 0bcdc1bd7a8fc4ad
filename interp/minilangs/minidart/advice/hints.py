"""Habits from real Dart and other languages, matched against a line that has an error."""

from minilangs.common.messages import LOGICAL_OPERATORS
from minilangs.common.phrase import Phrase

HINTS = (
    (
        r'"',
        Phrase(
            "A string goes in single quotes: `'text'`.",
            "Uma string fica entre aspas simples: `'texto'`.",
        ),
    ),
    (
        r"\b(void|function|def|import|class)\s+[\w']|\bmain\s*\(|\breturn\b",
        Phrase(
            "miniDart has no `main`, functions, classes or imports: a program is just its "
            "commands.",
            "miniDart não tem `main`, funções, classes nem imports: o programa são só os comandos.",
        ),
    ),
    (
        r"\bfor\s*\([^)]*;|\bfor\s*\(\s*(var|final|int)\b",
        Phrase(
            "miniDart's only `for` is `for (x in list)`, with `x` declared before. "
            "Count with `while`.",
            "O único `for` é `for (x in lista)`, com `x` declarada antes. "
            "Para contar, use `while`.",
        ),
    ),
    (
        r"\b(int|double|num|bool|String|List|Map|dynamic|const|let|late)\b(<.*>)?\??\s+[\w$]",
        Phrase(
            "A miniDart declaration has no type. Write `var x`, `var? x` or `final var x`.",
            "Uma declaração em miniDart não tem tipo. Escreva `var x`, `var? x` ou `final var x`.",
        ),
    ),
    (
        r"\bfinal\s+(?!var\b)",
        Phrase(
            "`final` goes before `var`: `final var x`.",
            "`final` vem antes de `var`: `final var x`.",
        ),
    ),
    (
        r"([-+*/%]|\?\?)=",
        Phrase(
            "miniDart has no `+=` or the like. Write `x = x + 1`.",
            "miniDart não tem `+=` nem semelhantes. Escreva `x = x + 1`.",
        ),
    ),
    (
        r"\d\.\d|~/",
        Phrase(
            "miniDart has only integers, and `/` divides them.",
            "miniDart só tem inteiros, e `/` os divide.",
        ),
    ),
    (
        r"[\w\])]\.[^\W\d]",
        Phrase(
            "miniDart has no methods. Write `length(l)`, `keys(m)`, `tostr(x)`; to add to a list, "
            "`l[length(l)] = x`.",
            "miniDart não tem métodos. Use `length(l)`, `keys(m)`, `tostr(x)`; para acrescentar a "
            "uma lista, `l[length(l)] = x`.",
        ),
    ),
    (
        r"\b(break|continue|switch)\b",
        Phrase(
            "miniDart has no `break`, `continue` or `switch`. Use `if` and the loop's condition.",
            "miniDart não tem `break`, `continue` nem `switch`. Use `if` e a condição do laço.",
        ),
    ),
    (
        r"(?<!var)(?<!\?)\s\?(?!\?).*:",
        Phrase("miniDart has no `c ? a : b`. Use `if`.", "miniDart não tem `c ? a : b`. Use `if`."),
    ),
    (
        r"\b(and|or|not)\b|(?<![&|])[&|](?![&|])",
        LOGICAL_OPERATORS,
    ),
)
