"""BPL's built-in help."""

from minilangs.common.phrase import Phrase
from minilangs.explaining.help import Topic

OVERVIEW = Phrase(
    "A BPL program is a set of functions over integers and arrays, one command to a "
    "line, and starts at `main`. There are no loops: use recursion. Variables have "
    "dynamic scope, so a function sees its callers' variables, but not their "
    "parameters. In a cell, `var` lines and commands may also stand outside any "
    "function, and a last call or value is shown. `//` starts a comment.",
    "Um programa BPL é um conjunto de funções sobre inteiros e vetores, com um "
    "comando por linha, e começa em `main`. Não há laços: use recursão. As "
    "variáveis têm escopo dinâmico, então uma função vê as variáveis de quem a "
    "chamou, mas não os parâmetros. Em uma célula, linhas `var` e comandos também "
    "podem ficar fora das funções, e uma última chamada ou valor é mostrado. `//` "
    "inicia um comentário.",
)

TOPICS: tuple[Topic, ...] = (
    Topic(
        ("function", "begin", "end"),
        Phrase(
            "function name(parameter, ...)\n  var name\nbegin\n  ...\nend",
            "function nome(parâmetro, ...)\n  var nome\nbegin\n  ...\nend",
        ),
        Phrase(
            "Defines a function: its `var` lines come before `begin`, and its commands "
            "after. Arguments are numbers, names or elements, passed by value. No other "
            "function can see a parameter. The course allows at most three.",
            "Define uma função: as linhas `var` vêm antes de `begin`, e os comandos depois. "
            "Os argumentos são números, nomes ou elementos, passados por valor. Nenhuma "
            "outra função vê um parâmetro. O curso permite no máximo três.",
        ),
        "function area(w, h)\nbegin\n  ret = w * h\nend\narea(4, 5)",
        "20",
    ),
    Topic(
        ("main",),
        Phrase("function main()", "function main()"),
        Phrase(
            "Where a file starts. A cell with a `main` starts there too, unless it has "
            "commands of its own.",
            "Onde um arquivo começa. Uma célula que define `main`, e não tem comandos fora "
            "de funções, também a executa.",
        ),
        "function main()\nbegin\n  print(7)\nend",
        "7",
    ),
    Topic(
        ("var",),
        Phrase("var name\nvar name[size]", "var nome\nvar nome[tamanho]"),
        Phrase(
            "Declares an integer or an array, all 0 at the start of each call. Every "
            "function called from here can read and change it, unless a nearer variable has "
            "the same name.",
            "Declara um inteiro ou um vetor, zerado no início de cada chamada. Toda função "
            "chamada a partir daqui pode lê-lo e alterá-lo, a menos que uma variável mais "
            "próxima tenha o mesmo nome.",
        ),
        "function bump()\nbegin\n  n = n + 1\nend\nvar n\nbump()\nn",
        "1",
    ),
    Topic(
        ("ret",),
        Phrase("ret = value", "ret = valor"),
        Phrase(
            "Each call's own result. It starts at 0, and its value at `end` is what the "
            "call gives. Assigning it does not leave the function.",
            "O resultado de cada chamada. Começa em 0, e seu valor no `end` é o que a "
            "chamada devolve. Atribuir a ele não sai da função.",
        ),
        "function six()\nbegin\n  ret = 2\n  ret = ret * 3\nend\nsix()",
        "6",
    ),
    Topic(
        ("print",),
        Phrase("print(value)", "print(valor)"),
        Phrase(
            "Prints a number, a name's value or an element, and a newline. To print a sum "
            "or a call's result, store it first.",
            "Imprime um número, o valor de um nome ou um elemento, e uma quebra de linha. "
            "Para imprimir uma soma ou o resultado de uma chamada, guarde-o antes.",
        ),
        "print(-8)",
        "-8",
    ),
    Topic(
        ("if", "then", "else", "fi"),
        Phrase(
            "if value < value then\n  ...\nelse\n  ...\nfi",
            "if valor < valor then\n  ...\nelse\n  ...\nfi",
        ),
        Phrase(
            "Chooses by one comparison. The `else` part is optional. The course allows one "
            "assignment in each branch; other commands run, with a warning.",
            "Escolhe conforme uma comparação. A parte do `else` é opcional. O curso permite "
            "uma atribuição em cada ramo; outros comandos funcionam, com um aviso.",
        ),
        "var n\nif n > 0 then\n  n = 1\nelse\n  n = -1\nfi\nn",
        "-1",
    ),
    Topic(
        ("=",),
        Phrase(
            "name = operand\nname = operand + operand",
            "nome = operando\nnome = operando + operando",
        ),
        Phrase(
            "Stores in a variable, a parameter, an element or `ret`. An operand is a "
            "number, a name, an element or a call. There is at most one operator.",
            "Guarda em uma variável, um parâmetro, um elemento ou `ret`. Um operando é um "
            "número, um nome, um elemento ou uma chamada. Há no máximo um operador.",
        ),
        "var n\nn = 6 * 7\nn",
        "42",
    ),
    Topic(
        ("+", "-", "*", "/"),
        Phrase("name = a + b   a - b   a * b   a / b", "nome = a + b   a - b   a * b   a / b"),
        Phrase(
            "Integer arithmetic, with no overflow, only on the right of `=`. `/` truncates "
            "toward zero; dividing by 0 is an error. Only a number takes a sign: for `-n`, "
            "write `0 - n`.",
            "Aritmética de inteiros, sem estouro, só à direita de `=`. `/` trunca em "
            "direção a zero; dividir por 0 é erro. Só um número leva sinal: para `-n`, "
            "escreva `0 - n`.",
        ),
        "var n\nn = -9 / 2\nn",
        "-4",
    ),
    Topic(
        ("<", "<=", ">", ">=", "==", "!="),
        Phrase(
            "a < b   a <= b   a > b   a >= b   a == b   a != b",
            "a < b   a <= b   a > b   a >= b   a == b   a != b",
        ),
        Phrase(
            "Compares two numbers, names or elements, only as the condition of an `if`.",
            "Compara dois números, nomes ou elementos, só como condição de um `if`.",
        ),
        "var n\nif n != 5 then\n  n = 5\nfi\nn",
        "5",
    ),
    Topic(
        ("[", "]"),
        Phrase("name[number]", "nome[número]"),
        Phrase(
            "An array's element. The index is a written number, never a name. For size n it "
            "is 0 to n-1, or -n to -1 for the same elements. An array cannot be "
            "passed, printed or assigned whole.",
            "Um elemento de vetor. O índice é um número escrito, nunca um nome. Para o "
            "tamanho n, vai de -n a n-1; os negativos contam a partir do fim. Um vetor não "
            "pode ser passado, impresso nem atribuído inteiro.",
        ),
        "var row[3]\nrow[2] = 8\nrow[-1]",
        "8",
    ),
)
