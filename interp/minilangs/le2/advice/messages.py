"""LE2's explanations and warnings."""

from minilangs.common.phrase import Phrase

# Syntax
AN_OPERATOR = Phrase("an operator or the end of the input", "um operador ou o fim da entrada")
NO_UNARY_MINUS = Phrase(
    "LE2 has no negative literals and no unary minus. "
    "For -1, write `0-1`, in parentheses if need be.",
    "LE2 não tem literais negativos nem menos unário. "
    "Para -1, escreva `0-1`, entre parênteses se preciso.",
)
LET_NEEDS_PARENTHESES = Phrase(
    "As a right operand, a `let` needs parentheses.",
    "Como operando direito, um `let` precisa de parênteses.",
)
FILE_IS_ONE_EXPRESSION = Phrase(
    "Here a definition needs `let` before it, and `in` and an expression after it.",
    "Aqui uma definição precisa de `let` antes, e de `in` e uma expressão depois.",
)
REPEATED = Phrase(
    "With `let={rule}` the order of definitions does not count, so `{name}` cannot "
    "be defined twice.",
    "Com `let={rule}` a ordem das definições não conta, então `{name}` não pode ser "
    "definido duas vezes.",
)

# Warnings
UNUSED_ERROR = Phrase(
    "this would be an error ({title}), but the value of `{name}` is never used, and LE2 is lazy.",
    "isto seria um erro ({title}), mas o valor de `{name}` nunca é usado, e LE2 é preguiçosa.",
)

# Run time
NOT_FOUND = Phrase("`{name}` is not in the context.", "`{name}` não está no contexto.")
SEES = {
    "sequential": Phrase(
        "With `let=sequential`, a definition sees only those before it.",
        "Com `let=sequential`, uma definição só vê as anteriores.",
    ),
    "collateral": Phrase(
        "With `let=collateral`, a definition sees only the outer context.",
        "Com `let=collateral`, uma definição só vê o contexto externo.",
    ),
}
CYCLE = Phrase(
    "The value of `{name}` depends on itself.", "O valor de `{name}` depende de si mesmo."
)
