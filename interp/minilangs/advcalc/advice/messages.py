"""AdvCalc's explanations and warnings."""

from minilangs.common.phrase import Phrase

# Syntax
A_COMPARISON = Phrase("a comparison such as `<` or `=`", "uma comparação como `<` ou `=`")
COMPARE_ONLY_IN_IF = Phrase(
    "A comparison has no value: it stands only between `if` and `then`, once.",
    "Uma comparação não tem valor: ela só aparece entre `if` e `then`, uma única vez.",
)
DEFINE_WITH_DEF = Phrase(
    "To define a name, write `def x = 1`.", "Para definir um nome, escreva `def x = 1`."
)
ONE_MINUS = Phrase(
    "An operand takes one minus sign at most. Write `-(-1)`.",
    "Um operando aceita no máximo um sinal de menos. Escreva `-(-1)`.",
)
DIGITS_ON_BOTH_SIDES = Phrase(
    "A number has digits on both sides of its point, as in `0.5`.",
    "Um número tem dígitos dos dois lados do ponto, como em `0.5`.",
)
AT_LEAST_ONE = Phrase(
    "A function has at least one parameter, and a call at least one argument.",
    "Uma função tem pelo menos um parâmetro, e uma chamada pelo menos um argumento.",
)
NEEDS_ELSE = Phrase(
    "Every `if` has a `then` and an `else`.", "Todo `if` tem um `then` e um `else`."
)
SEMICOLON_ONLY_IN_BLOCK = Phrase(
    "`;` separates the items of a block, as in `{1; 2}`, and stands nowhere else.",
    "`;` separa os itens de um bloco, como em `{1; 2}`, e não aparece em outro lugar.",
)
EMPTY_BLOCK = Phrase("A block has at least one item.", "Um bloco tem pelo menos um item.")
LINE_ENDED_THE_ITEM = Phrase(
    "The end of the line before ended that item. To go on, put the operator at the end of it.",
    "O fim da linha anterior encerrou aquele item. Para continuar, ponha o operador no fim dela.",
)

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
