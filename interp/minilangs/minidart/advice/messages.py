"""miniDart's explanations and warnings."""

from minilangs.common.phrase import Phrase

# Syntax
UNDECLARED = Phrase("`{name}` has not been declared.", "`{name}` não foi declarada.")
DECLARED_TWICE = Phrase(
    "`{name}` is already declared, at line {line}. All variables are global, and each is "
    "declared once.",
    "`{name}` já foi declarada, na linha {line}. Todas as variáveis são globais, e cada uma é "
    "declarada uma só vez.",
)

# Warnings
ONE_LEVEL = Phrase(
    "`&&` and `||` share one level in miniDart, so `a || b && c` is `(a || b) && c`. "
    "Write the parentheses that you mean.",
    "`&&` e `||` têm a mesma precedência em miniDart, então `a || b && c` é `(a || b) && c`. "
    "Escreva os parênteses que você quer.",
)
BY_IDENTITY = Phrase(
    "these two look the same, but lists and maps are equal only if they are one and the same.",
    "estes dois parecem iguais, mas listas e mapas só são iguais se forem o mesmo objeto.",
)

# Run time
NULL = Phrase("the value", "o valor")
NULL_TYPE = Phrase("null", "nulo")
BOOLEAN = Phrase("the boolean", "o lógico")
MAP = Phrase("the map", "o mapa")
NO_VALUE = Phrase("no value yet", "ainda sem valor")
UNASSIGNED = Phrase(
    "`{name}` is read before it has been given a value. Declared with `var?`, it would be null.",
    "`{name}` é lida antes de receber um valor. Declarada com `var?`, ela valeria null.",
)
NOT_NULLABLE = Phrase(
    "`{name}` cannot hold null. To allow that, declare it with `var?`.",
    "`{name}` não pode receber null. Para permitir isso, declare-a com `var?`.",
)
FINAL = Phrase(
    "`{name}` is `final`, and already has its value.", "`{name}` é `final`, e já recebeu seu valor."
)
NEEDS_A_BOOLEAN = Phrase("needs true or false", "precisa de true ou false")
ADDS = Phrase(
    "takes two integers, two strings, two lists or two maps",
    "recebe dois inteiros, duas strings, duas listas ou dois mapas",
)
TAKES_A_LIST = Phrase("takes a list", "recebe uma lista")
TAKES_A_MAP = Phrase("takes a map", "recebe um mapa")
TAKES_A_POSITIVE = Phrase("takes an integer above 0", "recebe um inteiro maior que 0")
NOT_INDEXABLE = Phrase(
    "Only lists and maps can be indexed, and this is {found}.",
    "Só listas e mapas podem ser indexados, e isto é {found}.",
)
BAD_INDEX = Phrase(
    "A list's index is an integer, and this is {found}.",
    "O índice de uma lista é um inteiro, e isto é {found}.",
)
NEGATIVE_INDEX = Phrase(
    "A list cannot store at a negative index, and this is {found}.",
    "Uma lista não guarda nada em um índice negativo, e isto é {found}.",
)
NULL_KEY = Phrase("A map's key cannot be null.", "A chave de um mapa não pode ser null.")
BAD_TARGET = Phrase(
    "`{operator}` stores in a variable or an element, and `{found}` is neither.",
    "`{operator}` grava em uma variável ou em um elemento, e `{found}` não é nenhum dos dois.",
)
