"""A command's arguments and its `--help`.

Read by hand: `argparse` speaks only English, and loading it would slow every start.
"""

from minilangs.common.phrase import Phrase
from minilangs.language import Language
from minilangs.runtime.options import Options

VIEWS = ("--tokens", "--ast", "--trace")
_FLAGS = {flag: flag for flag in ("-i", "--quiet", "--help", "--version", *VIEWS)}
_FLAGS["-h"] = "--help"

_UNKNOWN = Phrase("There is no flag `{flag}`.", "Não existe a opção `{flag}`.")
_NO_SETTING = Phrase(
    "`--set` needs NAME=VALUE after it.", "`--set` precisa de NOME=VALOR em seguida."
)
_TWO_FILES = Phrase(
    "One file at a time: got `{first}` and `{second}`. Put a path that has spaces in quotes.",
    "Um arquivo por vez: vieram `{first}` e `{second}`. Ponha entre aspas um caminho com espaços.",
)
TRY_HELP = Phrase("Try `{command} --help`.", "Tente `{command} --help`.")
_HELP = Phrase(
    """\
Usage: {command} [FILE] [-i] [--set NAME=VALUE]... [--quiet]
         [--tokens] [--ast] [--trace]

Runs a program in {title}. A FILE of - is standard input.

  -i                open the prompt, after running FILE if there is one
  --set NAME=VALUE  set one of the options below
  --quiet           no explanation or warning: only the course's own output
  --tokens          show the program's tokens, without running it
  --ast             show its tree, without running it
  --trace           run it, and show each step
  --version         show the version
  -h, --help        show this text

Exit status: 0; 1 for an error in the program; 2 for a wrong call or an
unreadable file; 130 on Ctrl+C.

Options:""",
    """\
Uso: {command} [ARQUIVO] [-i] [--set NOME=VALOR]... [--quiet]
       [--tokens] [--ast] [--trace]

Executa um programa em {title}. O ARQUIVO - é a entrada padrão.

  -i                abre o prompt, depois de executar o ARQUIVO, se houver
  --set NOME=VALOR  define uma das opções abaixo
  --quiet           sem explicações nem avisos: só a saída que o curso define
  --tokens          mostra os lexemas do programa, sem executá-lo
  --ast             mostra sua árvore, sem executá-lo
  --trace           executa-o, e mostra cada passo
  --version         mostra a versão
  -h, --help        mostra este texto

Código de saída: 0; 1 para um erro no programa; 2 para uma chamada errada ou um
arquivo ilegível; 130 com Ctrl+C.

Opções:""",
)


class Arguments:
    """What was asked for. `mistake` is the first thing wrong with the call."""

    def __init__(self, words: list[str]) -> None:
        self.file: str | None = None
        self.flags: set[str] = set()
        self.settings: list[str] = []
        self.mistake: Phrase | None = None
        remaining, only_files = iter(words), False
        for word in remaining:
            if only_files or word == "-" or not word.startswith("-"):
                self._take_file(word)
            elif word == "--":
                only_files = True
            elif word in _FLAGS:
                self.flags.add(_FLAGS[word])
            elif word.startswith("--set="):
                self.settings.append(word.removeprefix("--set="))
            elif word != "--set":
                self.mistake = self.mistake or _UNKNOWN(flag=word)
            elif (setting := next(remaining, None)) is not None:
                self.settings.append(setting)
            else:
                self.mistake = self.mistake or _NO_SETTING

    def _take_file(self, word: str) -> None:
        if self.file is None:
            self.file = word
        else:
            self.mistake = self.mistake or _TWO_FILES(first=self.file, second=word)


def help_text(language: Language, options: Options) -> str:
    from textwrap import fill

    locale = options["locale"]
    lines = [_HELP(command=language.command, title=language.title).say(locale)]
    for option in options.known.values():
        default = f"  ({option.default})" if option.default else ""
        lines.append(f"  {option.name}={'|'.join(option.choices) or 'N'}{default}")
        lines.append(
            fill(option.help.say(locale), 79, initial_indent=" " * 6, subsequent_indent=" " * 6)
        )
    return "\n".join(lines) + "\n"
