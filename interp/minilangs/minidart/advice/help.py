"""miniDart's built-in help."""

from minilangs.common.phrase import Phrase
from minilangs.explaining.help import Topic

OVERVIEW = Phrase(
    "A miniDart program is a sequence of commands over global variables, each "
    "declared with `var` before its use. Values are null, booleans, integers, "
    "strings in single quotes, lists and maps; none converts by itself. Only a "
    "`var?` may hold null. In a cell, a last expression with no `;` is shown. `//` "
    "starts a comment.",
    "Um programa miniDart é uma sequência de comandos sobre variáveis globais, cada "
    "uma declarada com `var` antes do uso. Os valores são null, lógicos, inteiros, "
    "strings entre aspas simples, listas e mapas; nenhum se converte sozinho. Só "
    "uma `var?` pode guardar null. Em uma célula, uma última expressão sem `;` é "
    "mostrada. `//` inicia um comentário.",
)

TOPICS: tuple[Topic, ...] = (
    Topic(
        ("var",),
        Phrase("var name = value, name, ...;", "var nome = valor, nome, ...;"),
        Phrase(
            "Declares global variables. Reading one before it has a value, or storing null "
            "in it, is an error. A name is declared once in a file or cell; a later cell "
            "may declare it afresh.",
            "Declara variáveis globais. Ler uma delas antes de ter valor, ou guardar null "
            "nela, é erro. Um nome é declarado uma vez por arquivo ou célula; uma célula "
            "posterior pode declará-lo de novo.",
        ),
        "var w = 4, h;\nh = 5;\nw * h",
        "20",
    ),
    Topic(
        ("?", "null"),
        Phrase("var? name;", "var? nome;"),
        Phrase(
            "`null` is the absence of a value. Only a variable declared with `var?` may "
            "hold it, and starts with it. Elements of lists and values of maps may always "
            "be null.",
            "`null` é a ausência de valor. Só uma variável declarada com `var?` pode "
            "guardá-lo, e já começa com ele. Elementos de listas e valores de mapas sempre "
            "podem ser null.",
        ),
        "var? best;\nbest == null",
        "true",
    ),
    Topic(
        ("final",),
        Phrase("final var name = value;", "final var nome = valor;"),
        Phrase(
            "The variable gets its value once, here or later, and never again. A list or "
            "map in a final variable can still change inside.",
            "Permite uma única atribuição, na declaração ou depois; uma segunda é erro. Uma "
            "lista ou mapa em uma variável final ainda pode mudar por dentro.",
        ),
        "final var pair = [1, 2];\npair[0] = 9;\npair",
        "[9, 2]",
    ),
    Topic(
        ("print",),
        Phrase("print(value);", "print(valor);"),
        Phrase(
            "Prints a value and a newline. `print();` prints an empty line.",
            "Imprime um valor e uma quebra de linha. `print();` imprime uma linha vazia.",
        ),
        "print(['a', 2]);",
        "[a, 2]",
    ),
    Topic(
        ("assert",),
        Phrase("assert(condition, message);", "assert(condição, mensagem);"),
        Phrase(
            "If the condition is false, prints `assert: ` and the message, or `not true` if "
            "there is none. The program then goes on.",
            "Se a condição for falsa, imprime `assert: ` e a mensagem, ou `not true` se não "
            "houver uma. O programa então continua.",
        ),
        "assert(2 > 3, 'too small');\nprint('next');",
        "assert: too small\nnext",
    ),
    Topic(
        ("if", "else"),
        Phrase(
            "if (condition) body else body\n[if (condition) element else element]",
            "if (condição) corpo else corpo\n[if (condição) elemento else elemento]",
        ),
        Phrase(
            "Chooses by a condition, which must be a boolean. A body is one command, or "
            "several in `{ }`. Inside a list it chooses an element. The `else` part is "
            "optional.",
            "Escolhe conforme uma condição, que deve ser um valor lógico. Um corpo é um "
            "comando, ou vários entre `{ }`. Dentro de uma lista, escolhe um elemento. A "
            "parte do `else` é opcional.",
        ),
        "if (2 < 3) print([1, if (false) 2]); else print('no');",
        "[1]",
    ),
    Topic(
        ("while",),
        Phrase("while (condition) body", "while (condição) corpo"),
        Phrase(
            "Repeats its body while the condition, a boolean, is true.",
            "Repete o corpo enquanto a condição, um valor lógico, for verdadeira.",
        ),
        "var n = 1;\nwhile (n < 100) n = n * 3;\nn",
        "243",
    ),
    Topic(
        ("do",),
        Phrase("do body while (condition);", "do corpo while (condição);"),
        Phrase(
            "Runs its body once, and then again while the condition is true.",
            "Executa o corpo uma vez, e de novo enquanto a condição for verdadeira.",
        ),
        "do print('once'); while (false);",
        "once",
    ),
    Topic(
        ("for", "in"),
        Phrase(
            "for (name in list) body\n[for (name in list) element]",
            "for (nome in lista) corpo\n[for (nome in lista) elemento]",
        ),
        Phrase(
            "Assigns each element of a list to a variable, which must be declared already "
            "and keeps its last value. Inside a list it adds elements on each round. For a "
            "map, use `keys` or `values`.",
            "Atribui cada elemento de uma lista a uma variável, que já deve estar declarada "
            "e fica com o último valor. Dentro de uma lista, acrescenta elementos a cada "
            "volta. Para um mapa, use `keys` ou `values`.",
        ),
        "var n;\n[for (n in [3, 4]) n * n]",
        "[9, 16]",
    ),
    Topic(
        ("true", "false"),
        Phrase("true   false", "true   false"),
        Phrase(
            "The booleans: the only values that a condition, `!`, `&&` and `||` accept. "
            "Convert others with `tobool`.",
            "Os valores lógicos: os únicos que uma condição, `!`, `&&` e `||` aceitam. "
            "Converta outros com `tobool`.",
        ),
        "[2 < 3, true == 1]",
        "[true, false]",
    ),
    Topic(
        ("read",),
        Phrase("read(prompt)", "read(mensagem)"),
        Phrase(
            "Prints the prompt and gives the line typed, trimmed, as a string. A blank line "
            "or the end of input gives null.",
            "Imprime a mensagem e devolve a linha digitada, como string, sem espaços nas "
            "pontas. Uma linha em branco ou o fim da entrada dá null.",
        ),
        "toint(read('n? ')) + 1",
        "n? 42",
        stdin="41\n",
    ),
    Topic(
        ("random",),
        Phrase("random(n)", "random(n)"),
        Phrase(
            "Gives a random integer from 0 to `n - 1`; `n` must be an integer above 0. The "
            "option `seed` makes the numbers repeatable.",
            "Sorteia um inteiro de 0 a `n - 1`; `n` deve ser um inteiro maior que 0. A "
            "opção `seed` faz os números se repetirem.",
        ),
        "random(10) < 10",
        "true",
    ),
    Topic(
        ("length",),
        Phrase("length(list)", "length(lista)"),
        Phrase(
            "Counts a list's elements. Anything else, even a string or a map, is an error.",
            "Conta os elementos de uma lista. Qualquer outra coisa, até uma string ou um "
            "mapa, é erro.",
        ),
        "length([7, [8, 9]])",
        "2",
    ),
    Topic(
        ("keys",),
        Phrase("keys(map)", "keys(mapa)"),
        Phrase(
            "Gives a new list of a map's keys, in the order in which they were added.",
            "Devolve uma lista nova com as chaves de um mapa, na ordem em que foram inseridas.",
        ),
        "keys({'b': 1, 'a': 2})",
        "[b, a]",
    ),
    Topic(
        ("values",),
        Phrase("values(map)", "values(mapa)"),
        Phrase(
            "Gives a new list of a map's values, in the order of its keys.",
            "Devolve uma lista nova com os valores de um mapa, na ordem das chaves.",
        ),
        "values({'b': 1, 'a': 2})",
        "[1, 2]",
    ),
    Topic(
        ("tobool",),
        Phrase("tobool(value)", "tobool(valor)"),
        Phrase(
            "Gives false for null, false, 0 and an empty string, list or map, and true for "
            "anything else.",
            "Dá false para null, false, 0 e string, lista ou mapa vazios, e true para "
            "qualquer outra coisa.",
        ),
        "[tobool([]), tobool('0')]",
        "[false, true]",
    ),
    Topic(
        ("toint",),
        Phrase("toint(value)", "toint(valor)"),
        Phrase(
            "Converts a string of digits, with an optional sign, to an integer. An integer "
            "stays as it is, true gives 1, and anything else gives 0.",
            "Converte uma string de dígitos, com sinal opcional, em inteiro. Um inteiro "
            "fica como está, true dá 1, e qualquer outra coisa dá 0.",
        ),
        "[toint('-15'), toint('1.5'), toint(true)]",
        "[-15, 0, 1]",
    ),
    Topic(
        ("tostr",),
        Phrase("tostr(value)", "tostr(valor)"),
        Phrase(
            "Gives the text that `print` would print for a value.",
            "Devolve o texto que `print` imprimiria para um valor.",
        ),
        "'#' + tostr(8)",
        "#8",
    ),
    Topic(
        ("=",),
        Phrase("name = value;\nname[index] = value;", "nome = valor;\nnome[índice] = valor;"),
        Phrase(
            "Stores a value in a variable or an element. It never copies: two variables can "
            "share one list or map.",
            "Guarda um valor em uma variável ou em um elemento. Nunca copia: duas variáveis "
            "podem compartilhar a mesma lista ou o mesmo mapa.",
        ),
        "var a = [1], b = a;\nb[0] = 5;\na",
        "[5]",
    ),
    Topic(
        ("+",),
        Phrase("a + b", "a + b"),
        Phrase(
            "Adds two integers, or joins two strings, lists or maps into a new one. For a "
            "key in both maps, the right value wins. Both sides must have the same type.",
            "Soma dois inteiros, ou concatena duas strings, listas ou mapas em um valor "
            "novo. Para uma chave presente nos dois mapas, vale o valor da direita. Os dois "
            "lados devem ter o mesmo tipo.",
        ),
        "[1 + 2, 'a' + 'b', [1] + [2]]",
        "[3, ab, [1, 2]]",
    ),
    Topic(
        ("-", "*", "/", "%"),
        Phrase("a - b   a * b   a / b   a % b   -a", "a - b   a * b   a / b   a % b   -a"),
        Phrase(
            "Integer arithmetic, with no overflow. `/` truncates toward zero, and `%` has "
            "the dividend's sign. A divisor of 0 is an error.",
            "Aritmética de inteiros, sem estouro. `/` trunca em direção a zero, e `%` tem o "
            "sinal do dividendo. Divisor 0 é erro.",
        ),
        "[9 - 2 * 3, -9 / 2, -9 % 2]",
        "[3, -4, -1]",
    ),
    Topic(
        ("++", "--"),
        Phrase("++name   name++   --name   name--", "++nome   nome++   --nome   nome--"),
        Phrase(
            "Adds 1 to, or takes 1 from, an integer variable or element. In front, it gives "
            "the new value; behind, the old one.",
            "Soma 1 a, ou subtrai 1 de, uma variável ou um elemento inteiro. Antes do nome, "
            "devolve o valor novo; depois, o antigo.",
        ),
        "var n = 5;\n[n++, n, --n]",
        "[5, 6, 5]",
    ),
    Topic(
        ("==", "!="),
        Phrase("a == b   a != b", "a == b   a != b"),
        Phrase(
            "Compares any two values; different types always differ. A list or map equals "
            "only itself, not another with the same contents.",
            "Compara dois valores quaisquer; tipos diferentes sempre diferem. Uma lista ou "
            "um mapa só é igual a si mesmo, não a outro com o mesmo conteúdo.",
        ),
        "var a = [1], b = a;\n[a == b, 7 != '7']",
        "[true, true]",
    ),
    Topic(
        ("<", ">", "<=", ">="),
        Phrase("a < b   a > b   a <= b   a >= b", "a < b   a > b   a <= b   a >= b"),
        Phrase(
            "Compares two integers; other operands are an error. Comparisons do not chain: "
            "write `a < b && b < c`.",
            "Compara dois inteiros; outros operandos são erro. Comparações não se "
            "encadeiam: escreva `a < b && b < c`.",
        ),
        "[1 <= 2, 1 > 2]",
        "[true, false]",
    ),
    Topic(
        ("&&", "||", "!"),
        Phrase("a && b   a || b   !a", "a && b   a || b   !a"),
        Phrase(
            "And, or and not, on booleans. The right side runs only when needed. `&&` and "
            "`||` share one level and group to the left, so `a || b && c` is `(a || b) && "
            "c`.",
            "E, ou e negação, sobre valores lógicos. O lado direito só é avaliado quando "
            "necessário. `&&` e `||` têm a mesma precedência e se agrupam à esquerda, então "
            "`a || b && c` é `(a || b) && c`.",
        ),
        "[false && 1 / 0 == 0, !false || false]",
        "[false, true]",
    ),
    Topic(
        ("??",),
        Phrase("value ?? fallback", "valor ?? alternativa"),
        Phrase(
            "Gives its left side unless that is null; only then does it evaluate its right "
            "side. To chain it, use parentheses.",
            "Devolve o lado esquerdo, a menos que ele seja null; só então avalia o lado "
            "direito. Para encadear, use parênteses.",
        ),
        "var stock = {'pens': 3};\nstock['ink'] ?? 0",
        "0",
    ),
    Topic(
        ("...",),
        Phrase("[...list]", "[...lista]"),
        Phrase(
            "Puts all the elements of a list into the list being built.",
            "Põe todos os elementos de uma lista na lista que está sendo montada.",
        ),
        "var middle = [2, 3];\n[1, ...middle, 4]",
        "[1, 2, 3, 4]",
    ),
    Topic(
        ("[", "]"),
        Phrase("[element, ...]\nname[index]", "[elemento, ...]\nnome[índice]"),
        Phrase(
            "A list, indexed from 0. Reading outside it gives null. Storing past its end "
            "makes it grow, padded with null; storing at a negative index is an error.",
            "Uma lista, indexada a partir de 0. Ler fora dela dá null. Guardar além do fim "
            "a faz crescer, preenchida com null; guardar em um índice negativo é erro.",
        ),
        "var row = ['a'];\nrow[2] = 'c';\nrow",
        "[a, null, c]",
    ),
    Topic(
        ("{", "}", ":"),
        Phrase("{key: value, ...}\nname[key]", "{chave: valor, ...}\nnome[chave]"),
        Phrase(
            "A map, in insertion order. A missing key gives null; null itself cannot be a "
            "key. Where the body of `if` or a loop starts, `{` opens a block instead.",
            "Um mapa, em ordem de inserção. Uma chave ausente dá null; o próprio null não "
            "pode ser chave. No início do corpo de um `if` ou de um laço, `{` abre um "
            "bloco.",
        ),
        "var age = {'oak': 90};\nage['elm'] = 40;\nage",
        "{oak:90, elm:40}",
    ),
)
