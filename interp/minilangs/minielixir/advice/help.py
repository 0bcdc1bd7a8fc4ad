"""miniElixir's built-in help."""

from minilangs.common.phrase import Phrase
from minilangs.explaining.help import Topic

OVERVIEW = Phrase(
    "miniElixir has only expressions, and its values never change: integers, "
    "strings, atoms, lists, tuples and functions. There are no loops: use recursion "
    "or `for`. Scope is dynamic, so a function sees its callers' names. Operators "
    "have no precedence and group to the right: `3 * 2 + 1` is 9. `#` starts a "
    "comment.",
    "miniElixir só tem expressões, e seus valores nunca mudam: inteiros, strings, "
    "átomos, listas, tuplas e funções. Não há laços: use recursão ou `for`. O "
    "escopo é dinâmico, então uma função vê os nomes de quem a chamou. Os "
    "operadores não têm precedência e se agrupam à direita: `3 * 2 + 1` é 9. `#` "
    "inicia um comentário.",
)

TOPICS: tuple[Topic, ...] = (
    Topic(
        ("puts",),
        Phrase("puts(value)", "puts(valor)"),
        Phrase(
            "Prints a value and a newline. Gives `:ok`.",
            "Imprime um valor e uma quebra de linha. Devolve `:ok`.",
        ),
        'puts([1, "two"])',
        "[1,two]\n:ok",
    ),
    Topic(
        ("read",),
        Phrase("read(prompt)", "read(mensagem)"),
        Phrase(
            "Prints the prompt and gives the line typed, as a string. At the end of input "
            'it gives `""`.',
            "Imprime a mensagem e devolve a linha digitada, como string. No fim da entrada, "
            'devolve `""`.',
        ),
        'int(read("n? ")) + 1',
        "n? 42",
        stdin="41\n",
    ),
    Topic(
        ("int",),
        Phrase("int(value)", "int(valor)"),
        Phrase(
            "Converts a string of digits, with an optional sign, to an integer. An integer "
            "stays as it is; anything else gives 0.",
            "Converte uma string de dígitos, com sinal opcional, em inteiro. Um inteiro "
            "fica como está; qualquer outra coisa dá 0.",
        ),
        '[int("-15"), int("1.5")]',
        "[-15,0]",
    ),
    Topic(
        ("str",),
        Phrase("str(value)", "str(valor)"),
        Phrase(
            "Gives the text that `puts` would print for a value.",
            "Devolve o texto que `puts` imprimiria para um valor.",
        ),
        '"#" <> str(8)',
        "#8",
    ),
    Topic(
        ("length",),
        Phrase("length(list or tuple)", "length(lista ou tupla)"),
        Phrase(
            "Counts the elements of a list or the pairs of a tuple. Anything else, even a "
            "string, is an error.",
            "Conta os elementos de uma lista ou os pares de uma tupla. Qualquer outra "
            "coisa, até uma string, é erro.",
        ),
        "length([7, [8, 9]])",
        "2",
    ),
    Topic(
        ("hd",),
        Phrase("hd(list or tuple)", "hd(lista ou tupla)"),
        Phrase(
            "Gives a list's first element, or a tuple's first pair as `[key, value]`. On an "
            "empty one it gives `:error` if the result goes straight to `=`, "
            "`==` or `!=`, and is an error elsewhere. The option `hd-empty` "
            "changes that.",
            "Devolve o primeiro elemento de uma lista, ou o primeiro par de uma tupla como "
            "`[chave, valor]`. Se ela está vazia, dá `:error` quando a chamada é todo o "
            "lado direito de `=` ou todo um lado de `==` ou `!=`, e é erro nos outros "
            "lugares. A opção `hd-empty` muda isso.",
        ),
        "[hd([7, 8]), hd([]) == :error]",
        "[7,:true]",
    ),
    Topic(
        ("tl",),
        Phrase("tl(list or tuple)", "tl(lista ou tupla)"),
        Phrase(
            "Gives all but the first element or pair. On an empty list or tuple it is an error.",
            "Devolve tudo menos o primeiro elemento ou par. Em uma lista ou tupla vazia, é erro.",
        ),
        "tl([7, 8, 9])",
        "[8,9]",
    ),
    Topic(
        ("at",),
        Phrase("at(list, index)\nat(tuple, key)", "at(lista, índice)\nat(tupla, chave)"),
        Phrase(
            "Gives the element at an index, counted from 0, or the value of a key. A "
            "missing key or an index outside the list is an error.",
            "Devolve o elemento de um índice, contado a partir de 0, ou o valor de uma "
            "chave. Uma chave ausente ou um índice fora da lista é erro.",
        ),
        "[at([7, 8], 1), at({:x : 5}, :x)]",
        "[8,5]",
    ),
    Topic(
        ("rem",),
        Phrase("rem(dividend, divisor)", "rem(dividendo, divisor)"),
        Phrase(
            "Gives the remainder of an integer division, with the dividend's sign. A "
            "divisor of 0 is an error.",
            "Devolve o resto da divisão inteira, com o sinal do dividendo. Divisor 0 é erro.",
        ),
        "[rem(17, 5), rem(-17, 5)]",
        "[2,-2]",
    ),
    Topic(
        ("if", "else"),
        Phrase("if condition do ... else ... end", "if condição do ... else ... end"),
        Phrase(
            "Runs one branch, in a new scope, and gives its last value. Only `:false` and "
            "`:nil` are false. With no `else`, a false condition gives `:nil`.",
            "Executa um dos ramos, em um novo escopo, e devolve seu último valor. Só "
            "`:false` e `:nil` são falsos. Sem `else`, uma condição falsa dá `:nil`.",
        ),
        "if 0 do :yes else :no end",
        ":yes",
    ),
    Topic(
        ("unless",),
        Phrase("unless condition do ... end", "unless condição do ... end"),
        Phrase(
            "Runs its body, in a new scope, if the condition is false; otherwise gives "
            "`:nil`. It takes no `else`.",
            "Executa o corpo, em um novo escopo, se a condição for falsa; caso contrário, "
            "dá `:nil`. Não aceita `else`.",
        ),
        "unless 1 > 2 do :fine end",
        ":fine",
    ),
    Topic(
        ("cond",),
        Phrase(
            "cond do\n  condition -> expression\n  ...\nend",
            "cond do\n  condição -> expressão\n  ...\nend",
        ),
        Phrase(
            "Gives the expression after the first true condition, or `:nil` if there is "
            "none. It opens no scope. A condition that starts with `(` or `-` continues the "
            "clause before it.",
            "Devolve a expressão da primeira condição verdadeira, ou `:nil` se não houver "
            "nenhuma. Não abre escopo. Uma condição que começa com `(` ou `-` continua a "
            "cláusula anterior.",
        ),
        "n = 0\ncond do\n  n > 0 -> :positive\n  n == 0 -> :zero\nend",
        ":zero",
    ),
    Topic(
        ("for", "<-"),
        Phrase(
            "for name <- list, filter, ... do ... end", "for nome <- lista, filtro, ... do ... end"
        ),
        Phrase(
            "Builds a list from the body's value for each element that passes every filter. "
            "Each element gets a new scope.",
            "Monta uma lista com o valor do corpo para cada elemento que passa por todos os "
            "filtros. Cada elemento ganha um novo escopo.",
        ),
        "for n <- [4, 9, 6], n > 5 do n * 10 end",
        "[90,60]",
    ),
    Topic(
        ("fn", "->"),
        Phrase("fn parameter, ... -> ... end", "fn parâmetro, ... -> ... end"),
        Phrase(
            "Makes a function, which gives its body's last value. It is not a closure: any "
            "name that it does not bind is looked up in its callers, newest first. In "
            "`cond`, `->` separates a condition from its expression.",
            "Cria uma função, que devolve o último valor do corpo. Ela não é uma closure: "
            "um nome que ela não define é procurado em quem a chamou, da chamada mais "
            "recente para a mais antiga. Em `cond`, `->` separa a condição da sua "
            "expressão.",
        ),
        "peek = fn -> k end\nwrap = fn k -> peek() end\nwrap(6)",
        "6",
    ),
    Topic(
        ("do", "end", ";"),
        Phrase("do expression; expression ... end", "do expressão; expressão ... end"),
        Phrase(
            "Encloses the body of `if`, `unless`, `for` or `cond`; `end` also closes `fn`. "
            "A body gives its last value, or `:nil` if empty. Except in `cond`, `;` may "
            "follow any expression, and keeps a next line that starts with `(` or `-` from "
            "joining it.",
            "Delimita o corpo de `if`, `unless`, `for` ou `cond`; `end` também fecha `fn`. "
            "Um corpo devolve seu último valor, ou `:nil` se vazio. Exceto em `cond`, `;` "
            "pode seguir qualquer expressão, e impede que uma linha seguinte iniciada por "
            "`(` ou `-` se junte a ela.",
        ),
        "if :true do n = 4; -n end",
        "-4",
    ),
    Topic(
        ("=",),
        Phrase("name = value\n[name, ...] = list", "nome = valor\n[nome, ...] = lista"),
        Phrase(
            "Binds a name in the innermost scope, and gives the value. A list of names "
            "takes apart a list of the same length, and may nest. A name that starts with "
            "`_` can be bound but not read.",
            "Associa um nome a um valor no escopo mais interno, e devolve o valor. Uma "
            "lista de nomes desmonta uma lista de mesmo tamanho, e pode ser aninhada. Um "
            "nome iniciado por `_` pode ser atribuído, mas não lido.",
        ),
        "[first, _] = [7, 8]\nfirst",
        "7",
    ),
    Topic(
        ("+", "-", "*", "/"),
        Phrase("a + b   a - b   a * b   a / b   -a", "a + b   a - b   a * b   a / b   -a"),
        Phrase(
            "Integer arithmetic, with no overflow. `/` truncates toward zero; dividing by 0 "
            "is an error. An operator's right side is all that follows it, so use "
            "parentheses, or set the option `precedence` to `usual`.",
            "Aritmética de inteiros, sem estouro. `/` trunca em direção a zero; dividir por "
            "0 é erro. O lado direito de um operador é tudo o que vem depois dele, então "
            "use parênteses, ou mude a opção `precedence` para `usual`.",
        ),
        "[(3 * 2) + 1, 3 * (2 + 1), -9 / 2]",
        "[7,9,-4]",
    ),
    Topic(
        ("<>",),
        Phrase("string <> string", "string <> string"),
        Phrase(
            "Joins two strings. Convert other values with `str` first.",
            "Concatena duas strings. Converta outros valores com `str` antes.",
        ),
        '"sun" <> "set"',
        "sunset",
    ),
    Topic(
        ("++",),
        Phrase("list ++ list\ntuple ++ tuple", "lista ++ lista\ntupla ++ tupla"),
        Phrase(
            "Joins two lists, or merges two tuples. A key in both keeps its place and takes "
            "the right value.",
            "Concatena duas listas, ou une duas tuplas. Uma chave presente nas duas mantém "
            "sua posição e fica com o valor da direita.",
        ),
        "[[7] ++ [8], {1: 10, 2: 20} ++ {1: 0}]",
        "[[7,8],{1:0,2:20}]",
    ),
    Topic(
        ("--",),
        Phrase("list -- list", "lista -- lista"),
        Phrase(
            "Gives the left list without any occurrence of the right one's elements.",
            "Devolve a lista da esquerda sem nenhuma ocorrência dos elementos da direita.",
        ),
        "[5, 0, 6, 0] -- [0]",
        "[5,6]",
    ),
    Topic(
        ("==", "!="),
        Phrase("a == b   a != b", "a == b   a != b"),
        Phrase(
            "Compares by structure; a function equals only itself. If the two sides have "
            "different types, both operators give `:false`.",
            "Compara pela estrutura; uma função só é igual a si mesma. Se os dois lados têm "
            "tipos diferentes, ambos os operadores dão `:false`.",
        ),
        '[[7] == [7], 7 != 8, 7 == "7"]',
        "[:true,:true,:false]",
    ),
    Topic(
        ("<", ">", "<=", ">="),
        Phrase("a < b   a > b   a <= b   a >= b", "a < b   a > b   a <= b   a >= b"),
        Phrase(
            "Compares two integers. Any other operands give `:false`.",
            "Compara dois inteiros. Quaisquer outros operandos dão `:false`.",
        ),
        '[1 <= 2, "a" < "b"]',
        "[:true,:false]",
    ),
    Topic(
        ("&&", "||"),
        Phrase("a && b   a || b", "a && b   a || b"),
        Phrase(
            "`&&` gives its left side if that is false, and its right side otherwise; `||` "
            "does the opposite. The right side runs only when needed. Here `:error` is "
            "false too. Put comparisons in parentheses.",
            "`&&` devolve o lado esquerdo se ele for falso, e o direito caso contrário; "
            "`||` faz o oposto. O lado direito só é avaliado quando necessário. Aqui "
            "`:error` também é falso. Ponha as comparações entre parênteses.",
        ),
        "[(1 < 2) && 7, :error || 8]",
        "[7,8]",
    ),
    Topic(
        ("!",),
        Phrase("!value", "!valor"),
        Phrase(
            "Gives `:true` for `:false` and `:nil`, and `:false` for anything else.",
            "Dá `:true` para `:false` e `:nil`, e `:false` para qualquer outra coisa.",
        ),
        "[!:nil, !0]",
        "[:true,:false]",
    ),
    Topic(
        ("[", "]"),
        Phrase("[value, ...]", "[valor, ...]"),
        Phrase(
            "A list of any values. It never changes: `++`, `--` and `tl` give new lists. "
            "Read it with `hd` and `at`.",
            "Uma lista de valores quaisquer. Ela nunca muda: `++`, `--` e `tl` dão listas "
            "novas. Leia-a com `hd` e `at`.",
        ),
        '[1 + 1, "b", [:c]]',
        "[2,b,[:c]]",
    ),
    Topic(
        ("{", "}", ":"),
        Phrase("{key: value, ...}", "{chave: valor, ...}"),
        Phrase(
            "A tuple: pairs in order, where any value can be a key. Put a space after the "
            "colon, because `:name` is an atom.",
            "Uma tupla: pares em ordem, em que qualquer valor pode ser chave. Ponha um "
            "espaço depois dos dois-pontos, porque `:nome` é um átomo.",
        ),
        'at({"red": 1, "blue": 2}, "blue")',
        "2",
    ),
    Topic(
        (":true", ":false", ":nil", ":ok", ":error"),
        Phrase(":name", ":nome"),
        Phrase(
            "An atom is a constant that stands for its own name. `:false` and `:nil` are "
            "the false values; `:error` is false only on the left of `&&` and `||`.",
            "Um átomo é uma constante que representa o próprio nome. `:false` e `:nil` são "
            "os valores falsos; `:error` só é falso à esquerda de `&&` e `||`.",
        ),
        "[:north == :north, !:nil]",
        "[:true,:true]",
    ),
)
