"""Explanations that more than one language gives."""

from minilangs.common.phrase import Phrase

LEFT = Phrase("left", "esquerdo")
RIGHT = Phrase("right", "direito")
WRONG_SIDE = Phrase(
    "`{operator}` {does}, but its {side} side is {found}.",
    "`{operator}` {does}, mas seu lado {side} é {found}.",
)
MISMATCH = Phrase(
    "`{operator}` {does}, but it was given {left} and {right}.",
    "`{operator}` {does}, mas recebeu {left} e {right}.",
)
WRONG_OPERAND = Phrase(
    "`{name}` {does}, but it was given {found}.", "`{name}` {does}, mas recebeu {found}."
)
ON_INTEGERS = Phrase("works on two integers", "opera sobre dois inteiros")
ON_AN_INTEGER = Phrase("works on an integer", "opera sobre um inteiro")
OVER_A_LIST = Phrase("goes over a list", "percorre uma lista")
BY_ZERO = Phrase("The divisor is zero.", "O divisor é zero.")
NOT_A_FUNCTION = Phrase(
    "Only a function can be called, and this is {found}.",
    "Só uma função pode ser chamada, e isto é {found}.",
)
WRONG_COUNT = Phrase(
    "The function takes {wanted}, but it was called with {given}.",
    "A função recebe {wanted}, mas foi chamada com {given}.",
)
NO_TOPIC = Phrase("There is no help on `{name}`.", "Não há ajuda sobre `{name}`.")
EXAMPLE = Phrase("Example:", "Exemplo:")
GIVES = Phrase("gives:", "resulta em:")
DID_YOU_MEAN = Phrase("Did you mean `{name}`?", "Você quis dizer `{name}`?")
_ONE_ARGUMENT = Phrase("1 argument", "1 argumento")
_ARGUMENTS = Phrase("{count} arguments", "{count} argumentos")


def wrong_count(wanted: int, given: int) -> Phrase:
    return WRONG_COUNT(
        wanted=_ONE_ARGUMENT if wanted == 1 else _ARGUMENTS(count=wanted), given=given
    )
