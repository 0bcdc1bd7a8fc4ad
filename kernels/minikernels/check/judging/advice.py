"""What the checker says when it stops early."""

from minilangs.common.phrase import Phrase

DOES_NOT_START = Phrase(
    "The command fails before it reads any program.",
    "O comando falha antes de ler qualquer programa.",
)
SEE_MESSAGE = Phrase(
    "Read its message. Did the build succeed? Are the names of the script, the main class and the "
    "class path right, from this folder? Run the command by hand on one program until it works.",
    "Leia a mensagem dele. A compilação deu certo? Os nomes do script, da classe principal e do "
    "classpath estão certos, a partir desta pasta? Execute o comando à mão com um programa até "
    "que ele funcione.",
)
IGNORES = Phrase(
    "The command ignores the program that it is given.",
    "O comando ignora o programa que recebe.",
)
OPENS = Phrase("It looks for `{path}` instead.", "Em vez dele, procura `{path}`.")
SAME_WITHOUT = Phrase(
    "It does the same for every program, and for a file that does not exist.",
    "Ele faz o mesmo para todos os programas, e para um arquivo que não existe.",
)
USE_ARGUMENT = Phrase(
    "If the program's path is hard-coded in your source, open the file named by the first "
    "command-line argument in its place: `args[0]` in Java, `arg[1]` in Lua, `sys.argv[1]` in "
    "Python. If the file belongs elsewhere in your command, write `{}` there.",
    "Se o caminho do programa está fixo no seu código, abra no lugar dele o arquivo indicado pelo "
    "primeiro argumento da linha de comando: `args[0]` em Java, `arg[1]` em Lua, `sys.argv[1]` em "
    "Python. Se o arquivo vai em outro ponto do seu comando, escreva `{}` ali.",
)
USE_INPUT = Phrase(
    "It does the same for every program. If the program, or its path, is hard-coded in your "
    "source, read it from standard input instead.",
    "Ele faz o mesmo para todos os programas. Se o programa, ou o caminho dele, está fixo no seu "
    "código, passe a lê-lo da entrada padrão.",
)
ADD_STDIN = Phrase(
    "It reads the program from standard input: add `--stdin`.",
    "Ele lê o programa da entrada padrão: acrescente `--stdin`.",
)
DROP_STDIN = Phrase(
    "It takes the program's file as an argument: leave out `--stdin`.",
    "Ele recebe o arquivo do programa como argumento: retire `--stdin`.",
)
NEVER_ENDS = Phrase(
    "The command does not end, even on the simplest programs.",
    "O comando não termina, nem com os programas mais simples.",
)
THEN_EXIT = Phrase(
    "Its output is right. It must then exit, and not wait or open a prompt.",
    "A saída está certa. Depois dela, ele deve sair, e não esperar nem abrir um prompt.",
)
SEE_LOOPS = Phrase(
    "Look for a loop that misses the end of the file or of the input, often in the lexer. If it "
    "is only slow to start, raise `--timeout`.",
    "Procure um laço que não percebe o fim do arquivo ou da entrada, comum no analisador léxico. "
    "Se ele só demora a iniciar, aumente `--timeout`.",
)
