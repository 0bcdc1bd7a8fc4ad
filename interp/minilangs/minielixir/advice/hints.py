"""Habits from real Elixir and other languages, matched against a line that has an error."""

from minilangs.common.messages import LOGICAL_OPERATORS
from minilangs.common.phrase import Phrase

HINTS = (
    (
        r"\b(def|defp|defmodule)\s+\w",
        Phrase(
            "miniElixir has no `def` and no modules. Bind a function: `f = fn x -> x + 1 end`.",
            "miniElixir não tem `def` nem módulos. Ligue uma função: `f = fn x -> x + 1 end`.",
        ),
    ),
    (
        r"\bIO\b|\bprint(ln)?\s*\(",
        Phrase(
            "miniElixir has no `IO.puts`, `IO.gets` or `print`. Write `puts(x)` and `read(text)`.",
            "miniElixir não tem `IO.puts`, `IO.gets` nem `print`. Use `puts(x)` e `read(texto)`.",
        ),
    ),
    (
        r"\b[A-Z]\w*\.\w",
        Phrase(
            "miniElixir has no modules such as `Enum`. Use `for`, recursion and the natives.",
            "miniElixir não tem módulos como `Enum`. Use `for`, recursão e as funções nativas.",
        ),
    ),
    (
        r"\.\s*\(",
        Phrase("Call a function without the dot: `f(x)`.", "Chame a função sem o ponto: `f(x)`."),
    ),
    (
        r"\.\.",
        Phrase(
            "miniElixir has no ranges. Write the list, or build it by recursion.",
            "miniElixir não tem intervalos. Escreva a lista, ou construa-a por recursão.",
        ),
    ),
    (r"\d\.\d", Phrase("miniElixir has only integers.", "miniElixir só tem inteiros.")),
    (
        r"['‘’]",
        Phrase(
            'A string goes in double quotes: `"text"`.',
            'Uma string fica entre aspas duplas: `"texto"`.',
        ),
    ),
    (
        r"\|>",
        Phrase(
            "miniElixir has no pipe `|>`. Nest the calls: `g(f(x))`.",
            "miniElixir não tem o pipe `|>`. Aninhe as chamadas: `g(f(x))`.",
        ),
    ),
    (
        r"\[[^|]*\|[^|]",
        Phrase(
            "miniElixir has no `[head | tail]`. Use `hd(l)`, `tl(l)` and `[x] ++ l`.",
            "miniElixir não tem `[cabeça | cauda]`. Use `hd(l)`, `tl(l)` e `[x] ++ l`.",
        ),
    ),
    (
        r"%\{|=>",
        Phrase(
            "miniElixir's maps are its tuples: `{key: value}`.",
            "Os mapas de miniElixir são as tuplas: `{chave: valor}`.",
        ),
    ),
    (r"%", Phrase("The remainder is `rem(a, b)`.", "O resto é `rem(a, b)`.")),
    (
        r"\bfn\s*\(",
        Phrase(
            "Parameters take no parentheses: `fn a, b -> a + b end`.",
            "Os parâmetros não levam parênteses: `fn a, b -> a + b end`.",
        ),
    ),
    (
        r"\bdo:",
        Phrase(
            "miniElixir has no `do:`. Write `do`, the expressions, and `end`.",
            "miniElixir não tem `do:`. Escreva `do`, as expressões e `end`.",
        ),
    ),
    (
        r"\bcase\s+\w.*\bdo\b",
        Phrase("miniElixir has no `case`. Use `cond`.", "miniElixir não tem `case`. Use `cond`."),
    ),
    (
        r"(?<![:\w])(true|false|nil)\b",
        Phrase(
            "The constants are atoms: `:true`, `:false` and `:nil`.",
            "As constantes são átomos: `:true`, `:false` e `:nil`.",
        ),
    ),
    (
        r"(?<![:\w])(and|or|not)\b|(?<![&|])[&|](?![&|])",
        LOGICAL_OPERATORS,
    ),
)
