"""miniElixir's explanations and warnings."""

from minilangs.common.phrase import Phrase

# Syntax
CLAUSE_OR_END = Phrase("a condition or `end`", "uma condição ou `end`")

# Warnings
GROUPING = Phrase(
    "miniElixir groups every operator to the right, so this is `{course}`, not `{usual}`. "
    "Write the parentheses that you mean.",
    "miniElixir agrupa todo operador à direita, então isto é `{course}`, e não `{usual}`. "
    "Escreva os parênteses que você quer.",
)
LINE_CONTINUES = Phrase(
    "a line that starts with `{token}` continues the expression before it. "
    "End that one with `;` to keep them apart.",
    "uma linha que começa com `{token}` continua a expressão anterior. "
    "Termine-a com `;` para separá-las.",
)
UNEQUAL_TYPES = Phrase(
    "`!=` gives `:false` for values of different types, such as {left} and {right}. "
    "`!(a == b)` would give `:true`.",
    "`!=` dá `:false` para valores de tipos diferentes, como {left} e {right}. "
    "`!(a == b)` daria `:true`.",
)

# Run time
ATOM = Phrase("the atom", "o átomo")
TUPLE = Phrase("the tuple", "a tupla")
JOINS_STRINGS = Phrase("joins two strings", "junta duas strings")
JOINS_COLLECTIONS = Phrase("joins two lists or two tuples", "junta duas listas ou duas tuplas")
ON_LISTS = Phrase("works on two lists", "opera sobre duas listas")
ON_A_COLLECTION = Phrase("takes a list or a tuple", "recebe uma lista ou uma tupla")
NEEDS_AN_ELEMENT = Phrase("needs at least one element", "precisa de pelo menos um elemento")
HD_IS_TESTED = Phrase(
    "To get `:error` instead, bind or compare it directly: `h = hd(l)`, or `hd(l) == :error`.",
    "Para obter `:error`, ligue-o ou compare-o diretamente: `h = hd(l)`, ou `hd(l) == :error`.",
)
BAD_INDEX = Phrase(
    "A list's indices are the integers from 0 to its length less 1. "
    "This one has length {size}, and the index is {found}.",
    "Os índices de uma lista são os inteiros de 0 até seu tamanho menos 1. "
    "Esta tem tamanho {size}, e o índice é {found}.",
)
NO_SUCH_KEY = Phrase("No key of this tuple is {found}.", "Nenhuma chave desta tupla é {found}.")
UNDECLARED = Phrase("`{name}` has no value here.", "`{name}` não tem valor aqui.")
ANONYMOUS = Phrase(
    "A name that starts with `_` can be bound, but never read.",
    "Um nome que começa com `_` pode ser ligado, mas nunca lido.",
)
BAD_TARGET = Phrase(
    "The left of `=` must be a name or a list of names, and `{found}` is neither.",
    "À esquerda de `=` deve vir um nome ou uma lista de nomes, e `{found}` não é nenhum dos dois.",
)
NATIVE_TARGET = Phrase(
    "`{name}` is a native function, so it cannot be assigned.",
    "`{name}` é uma função nativa, então não pode receber um valor.",
)
NO_MATCH = Phrase(
    "The pattern needs a list of length {size}, but it was given {found}.",
    "O padrão pede uma lista de tamanho {size}, mas recebeu {found}.",
)
