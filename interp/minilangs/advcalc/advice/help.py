"""AdvCalc's built-in help."""

from minilangs.common.phrase import Phrase
from minilangs.explaining.help import Topic

OVERVIEW = Phrase(
    "AdvCalc is a calculator with definitions. It shows the value of each item, "
    "which is a `def` or an expression. Values are 32-bit floats and functions. "
    "Scope is lexical, so a function keeps the names around its definition. There "
    "are no loops: use recursion. `#` starts a comment.",
    "AdvCalc é uma calculadora com definições. Ela mostra o valor de cada item, que "
    "é um `def` ou uma expressão. Os valores são floats de 32 bits e funções. O "
    "escopo é léxico, então uma função guarda os nomes ao redor da sua definição. "
    "Não há laços: use recursão. `#` inicia um comentário.",
)

TOPICS: tuple[Topic, ...] = (
    Topic(
        ("def",),
        Phrase(
            "def name = expression\ndef name(parameter, ...) = expression",
            "def nome = expressão\ndef nome(parâmetro, ...) = expressão",
        ),
        Phrase(
            "Binds a name in the innermost scope, and gives the value defined. A function "
            "has at least one parameter, prints as its tree, and looks names up when it "
            "runs, in the scope where it was defined.",
            "Define um nome no escopo mais interno, e devolve o valor definido. Uma função "
            "tem pelo menos um parâmetro, é impressa como sua árvore, e procura os nomes ao "
            "ser executada, no escopo em que foi definida.",
        ),
        "def half(n) = n / 2\nhalf(9)",
        "function [n] [/, n, 2]\n4.5",
    ),
    Topic(
        ("if", "then", "else"),
        Phrase(
            "if a < b then expression else expression", "if a < b then expressão else expressão"
        ),
        Phrase(
            "Evaluates one of two expressions, chosen by one comparison. The `else` is "
            "required, and reaches as far right as it can.",
            "Avalia uma de duas expressões, escolhida por uma comparação. O `else` é "
            "obrigatório, e se estende o máximo possível para a direita.",
        ),
        "if pi > 3 then 10 else 20",
        "10",
    ),
    Topic(
        ("{", "}", ";"),
        Phrase("{item; item; ...}", "{item; item; ...}"),
        Phrase(
            "A block: runs its definitions and expressions in a new scope, and gives the "
            "last value. A function that comes out of a block keeps that scope.",
            "Um bloco: executa suas definições e expressões em um novo escopo, e devolve o "
            "último valor. Uma função que sai de um bloco guarda esse escopo.",
        ),
        "{def side = 6; side * side}",
        "36",
    ),
    Topic(
        ("+", "-", "*", "/"),
        Phrase("a + b   a - b   a * b   a / b   -a", "a + b   a - b   a * b   a / b   -a"),
        Phrase(
            "Arithmetic with the usual precedence. Each result is rounded to 32 bits, about "
            "7 digits, unless the option `precision` is `double`. Dividing by 0 gives "
            "`Infinity`, `-Infinity` or `NaN`, not an error.",
            "Aritmética com a precedência usual. Cada resultado é arredondado para 32 bits, "
            "cerca de 7 dígitos, a menos que a opção `precision` seja `double`. Dividir "
            "por 0 dá `Infinity`, `-Infinity` ou `NaN`, não um erro.",
        ),
        "1 + 2 / 3",
        "1.6666667",
    ),
    Topic(
        ("%",),
        Phrase("a % b", "a % b"),
        Phrase(
            "The remainder of a division, with the sign of `a`. It works on fractions too; "
            "by 0 it gives `NaN`.",
            "O resto de uma divisão, com o sinal de `a`. Também funciona com frações; por "
            "0, dá `NaN`.",
        ),
        "-7.5 % 2",
        "-1.5",
    ),
    Topic(
        ("=", "!=", "<", "<=", ">", ">="),
        Phrase(
            "a = b   a != b   a < b   a <= b   a > b   a >= b",
            "a = b   a != b   a < b   a <= b   a > b   a >= b",
        ),
        Phrase(
            "Compares two numbers, only as the condition of an `if`: there are no boolean "
            "values. Equality is a single `=`, the sign that `def` also uses.",
            "Compara dois números, só como condição de um `if`: não há valores lógicos. A "
            "igualdade é um único `=`, o mesmo sinal que `def` usa.",
        ),
        "if 2 + 2 = 4 then 1 else 0",
        "1",
    ),
    Topic(
        ("pi",),
        Phrase("pi", "pi"),
        Phrase(
            "A circle's circumference over its diameter. Like every built-in name, it can "
            "be redefined.",
            "A circunferência de um círculo dividida pelo diâmetro. Como todo nome "
            "predefinido, pode ser redefinido.",
        ),
        "2 * pi",
        "6.2831855",
    ),
    Topic(
        ("e",),
        Phrase("e", "e"),
        Phrase(
            "Euler's number, the base of `exp` and `ln`.",
            "O número de Euler, a base de `exp` e `ln`.",
        ),
        "2 * e",
        "5.4365635",
    ),
    Topic(
        ("sqrt",),
        Phrase("sqrt(x)", "sqrt(x)"),
        Phrase(
            "The square root. A negative number gives `NaN`.",
            "A raiz quadrada. Um número negativo dá `NaN`.",
        ),
        "sqrt(6.25)",
        "2.5",
    ),
    Topic(
        ("exp",),
        Phrase("exp(x)", "exp(x)"),
        Phrase(
            "`e` to the power `x`. A result too large to hold is `Infinity`.",
            "`e` elevado a `x`. Um resultado grande demais para ser guardado é `Infinity`.",
        ),
        "exp(2)",
        "7.389056",
    ),
    Topic(
        ("ln",),
        Phrase("ln(x)", "ln(x)"),
        Phrase(
            "The natural logarithm. 0 gives `-Infinity`, and a negative number `NaN`.",
            "O logaritmo natural. 0 dá `-Infinity`, e um número negativo dá `NaN`.",
        ),
        "ln(2)",
        "0.6931472",
    ),
)
