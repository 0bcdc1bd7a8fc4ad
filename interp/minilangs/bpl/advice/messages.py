"""BPL's explanations and warnings."""

from minilangs.common.phrase import Phrase

# Syntax
A_COMMAND = Phrase("a command", "um comando")
A_VALUE = Phrase(
    "a number, a name or an array's element", "um número, um nome ou um elemento de vetor"
)
A_COMPARISON = Phrase("a comparison such as `<` or `==`", "uma comparação como `<` ou `==`")
DEFINED_TWICE = Phrase(
    "`{name}` is already defined, at line {line}.", "`{name}` já foi definida, na linha {line}."
)
PRINT_IS_BUILT_IN = Phrase(
    "`print` is built in, so no other function can have that name.",
    "`print` é embutida, então nenhuma outra função pode ter esse nome.",
)
RET_IS_IMPLICIT = Phrase(
    "Every function already has `ret`, so no variable or parameter can have that name.",
    "Toda função já tem `ret`, então nenhuma variável ou parâmetro pode ter esse nome.",
)
EMPTY_ARRAY = Phrase("An array's size is at least 1.", "O tamanho de um vetor é pelo menos 1.")
NO_MAIN = Phrase(
    "A program starts at `function main()`, and this one has none.",
    "Um programa começa em `function main()`, e este não a tem.",
)

# Warnings
NOT_IN_GRAMMAR = Phrase(
    "the course's grammar has no such form: {rule}.",
    "a gramática do curso não tem esta forma: {rule}.",
)
LOWER_CASE = Phrase("a name is lower-case letters only", "um nome só tem letras minúsculas")
ONE_ASSIGNMENT = Phrase(
    "each branch of an `if` is exactly one assignment",
    "cada ramo de um `if` é exatamente uma atribuição",
)
THREE_PARAMETERS = Phrase(
    "a function has at most 3 parameters", "uma função tem no máximo 3 parâmetros"
)
MAIN_HAS_NONE = Phrase(
    "`main` has no parameters (these are 0)", "`main` não tem parâmetros (estes valem 0)"
)

# Run time
ARRAY = Phrase("the array", "o vetor")
NOT_FOUND = Phrase("`{name}` has not been declared.", "`{name}` não foi declarada.")
WHOLE_ARRAY = Phrase(
    "`{name}` is an array, and can be used only through an index, as in `{name}[0]`.",
    "`{name}` é um vetor, e só pode ser usado com um índice, como em `{name}[0]`.",
)
NOT_AN_ARRAY = Phrase(
    "`{name}` is a scalar here, so it cannot be indexed.",
    "`{name}` é um escalar aqui, então não pode ser indexado.",
)
OUT_OF_RANGE = Phrase(
    "`{name}` has size {size}, so its indices go from -{size} to {last}.",
    "`{name}` tem tamanho {size}, então seus índices vão de -{size} a {last}.",
)
NO_FUNCTION = Phrase("There is no function `{name}`.", "Não existe a função `{name}`.")
NOT_WHILE_PAUSED = Phrase(
    "Nothing can be declared while the program is paused.",
    "Nada pode ser declarado enquanto o programa está pausado.",
)
