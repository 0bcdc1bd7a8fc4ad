"""LE2's built-in help."""

from minilangs.common.phrase import Phrase
from minilangs.explaining.help import Topic

OVERVIEW = Phrase(
    "An LE2 program is one integer expression. `let` gives names to values, and an "
    "expression is evaluated in a context that maps each name to its value. In a "
    "cell, definitions with no `let` and no `in` stay for later cells. `#` starts a "
    "comment.",
    "Um programa LE2 é uma única expressão inteira. `let` dá nomes a valores, e uma "
    "expressão é avaliada em um contexto que associa cada nome ao seu valor. Em "
    "uma célula, definições sem `let` e sem `in` ficam para as células seguintes. "
    "`#` inicia um comentário.",
)

TOPICS: tuple[Topic, ...] = (
    Topic(
        ("let", "in"),
        Phrase(
            "let name = expression, ... in expression", "let nome = expressão, ... in expressão"
        ),
        Phrase(
            "Evaluates its body with these names added to the context, hiding outer ones. "
            "Each definition sees those before it, unless the option `let` is `collateral` "
            "or `recursive`. A faulty definition does no harm until it is needed. As an "
            "operand, a `let` needs parentheses.",
            "Avalia o corpo com esses nomes acrescentados ao contexto, ocultando os "
            "externos. Cada definição vê as anteriores, a menos que a opção `let` seja "
            "`collateral` ou `recursive`. O erro de uma definição só conta se o valor dela "
            "for usado. Como operando, um `let` precisa de parênteses.",
        ),
        "let w = 4, h = w + 1 in w * h",
        "20",
    ),
    Topic(
        ("=", ","),
        Phrase("name = expression, ...", "nome = expressão, ..."),
        Phrase(
            "A definition; commas separate several. In a cell or at the prompt they may "
            "stand alone: they are evaluated at once, and kept for later cells only if all "
            "succeed.",
            "Uma definição; vírgulas separam várias. Em uma célula ou no prompt, elas podem "
            "ficar sozinhas: são avaliadas na hora, e guardadas para as células seguintes "
            "só se todas derem certo.",
        ),
        "week = 7, fortnight = 2 * week",
        "week = 7, fortnight = 14",
    ),
    Topic(
        ("+", "-", "*"),
        Phrase("a + b   a - b   a * b", "a + b   a - b   a * b"),
        Phrase(
            "Integer arithmetic, with no overflow. `*` and `/` bind tighter than `+` and "
            "`-`, and all group to the left. Numbers have no sign: for minus one, write "
            "`0-1`.",
            "Aritmética de inteiros, sem estouro. `*` e `/` têm precedência sobre `+` e "
            "`-`, e todos se agrupam à esquerda. Os números não têm sinal: para menos um, "
            "escreva `0-1`.",
        ),
        "9 - 4 - 2 * 3",
        "-1",
    ),
    Topic(
        ("/",),
        Phrase("a / b", "a / b"),
        Phrase(
            "Integer division that rounds down, also below zero. Dividing by 0 is an error.",
            "Divisão inteira que arredonda para baixo, inclusive abaixo de zero. Dividir "
            "por 0 é erro.",
        ),
        "(0-9) / 2",
        "-5",
    ),
)
