"""AdvCalc's explanations and warnings."""

from minilangs.common.phrase import Phrase

# Syntax
A_COMPARISON = Phrase("a comparison such as `<` or `=`", "uma comparação como `<` ou `=`")

# Warnings
LARGE = Phrase(
    "numbers are 32-bit floats, which from 16777216 up cannot hold every whole number, so this "
    "may be rounded. The option `precision=double` gives more digits.",
    "os números são floats de 32 bits, que a partir de 16777216 não guardam todos os inteiros, "
    "então este pode estar arredondado. A opção `precision=double` dá mais dígitos.",
)

# Run time
NUMBER = Phrase("the number", "o número")
BUILT_IN = Phrase("built in", "embutidos")
NOT_FOUND = Phrase(
    "`{name}` is not defined in this scope, nor in any scope around it.",
    "`{name}` não está definido neste escopo, nem em nenhum escopo ao redor.",
)
NOT_A_NUMBER = Phrase(
    "`{name}` works on numbers, but it was given a function. Is a call's `( )` missing?",
    "`{name}` opera sobre números, mas recebeu uma função. Faltam os `( )` de uma chamada?",
)
WRONG_COUNT = Phrase(
    "`{name}` was called with another number of arguments than it has parameters.",
    "`{name}` foi chamada com um número de argumentos diferente do de parâmetros.",
)
