"""LE2's explanations and warnings."""

from minilangs.common.phrase import Phrase

# Syntax
AN_OPERATOR = Phrase("an operator or the end of the input", "um operador ou o fim da entrada")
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
