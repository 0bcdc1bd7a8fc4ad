"""The switches that `--set` and `%set` change, and their values in one session."""

from typing import NamedTuple

from minilangs.common.phrase import Phrase, system_locale

_UNKNOWN = Phrase(
    "There is no option `{name}`. The options are: {names}.",
    "Não existe a opção `{name}`. As opções são: {names}.",
)
_BAD_VALUE = Phrase(
    "The option `{name}` cannot be `{value}`. It takes {takes}.",
    "A opção `{name}` não pode ser `{value}`. Ela aceita {takes}.",
)
_NO_EQUALS = Phrase(
    "An option is set as NAME=VALUE, but `{text}` has no `=`.",
    "Uma opção é definida como NOME=VALOR, mas `{text}` não tem `=`.",
)
_ONE_OF = Phrase("one of: {choices}", "um destes valores: {choices}")
_NUMBER = Phrase("a whole number", "um número inteiro")
_POSITIVE = Phrase("a whole number above 0", "um número inteiro maior que 0")


class OptionError(ValueError):
    """An unknown option or a wrong value, worded in the session's locale."""


class Option(NamedTuple):
    """One switch. Without `choices` it takes a number; with a default of "", it may be unset."""

    name: str
    default: str
    help: Phrase
    choices: tuple[str, ...] = ()
    uncompiled: tuple[str, ...] = ()  # the choices that only the evaluator serves

    @property
    def takes(self) -> Phrase:
        if self.choices:
            return _ONE_OF(choices=", ".join(self.choices))
        return _POSITIVE if self.default else _NUMBER

    def accepts(self, value: str) -> bool:
        if self.choices:
            return value in self.choices
        digits = value if self.default else value.removeprefix("-")
        if digits.isascii() and digits.isdigit() and len(digits) <= 100:
            return not self.default or int(digits) > 0
        return value == self.default


def scope_option(course: str, other: str) -> Option:
    """Make the option `scope`, which lets a student try the rule that is not the course's."""
    help = Phrase(
        "Where a function seeks the names that are not its own: in its caller (dynamic), or "
        "where it was defined (lexical).",
        "Onde uma função busca os nomes que não são dela: em quem a chama (dynamic), ou onde "
        "foi definida (lexical).",
    )
    return Option("scope", course, help, (course, other), uncompiled=(other,))


def _common(compiled: bool) -> tuple[Option, ...]:
    engine = Phrase(
        "What runs a program: the language's compiler, if it has one, or its evaluator, which "
        "walks the tree and is slower.",
        "O que executa um programa: o compilador da linguagem, se houver, ou o seu avaliador, que "
        "percorre a árvore e é mais lento.",
    )
    engines = ("compiler", "evaluator")
    locale = Phrase(
        "The language of explanations, warnings and help.",
        "O idioma das explicações, dos avisos e da ajuda.",
    )
    output = Phrase(
        "How many characters one cell may print before its output is cut. Commands cut nothing.",
        "Quantos caracteres uma célula pode imprimir antes do corte. Os comandos não cortam nada.",
    )
    steps = Phrase("How many steps a trace records.", "Quantos passos um rastreamento registra.")
    return (
        Option("engine", engines[not compiled], engine, engines, uncompiled=("evaluator",)),
        Option("locale", system_locale(), locale, ("en", "pt")),
        Option("max-output", "2000000", output),
        Option("max-steps", "1000", steps),
    )


class Options:
    """A language's own options and the common ones, with their current values."""

    def __init__(self, own: tuple[Option, ...], compiled: bool = True) -> None:
        self.known = {option.name: option for option in (*own, *_common(compiled))}
        self.current = {name: option.default for name, option in self.known.items()}

    def __getitem__(self, name: str) -> str:
        return self.current[name]

    @property
    def need_evaluator(self) -> bool:
        return any(self[name] in option.uncompiled for name, option in self.known.items())

    def set(self, name: str, value: str) -> None:
        option = self.known.get(name)
        if option is None:
            raise self._refusal(_UNKNOWN(name=name, names=", ".join(self.known)))
        if not option.accepts(value):
            raise self._refusal(_BAD_VALUE(name=name, value=value, takes=option.takes))
        self.current[name] = value

    def split(self, setting: str) -> tuple[str, str]:
        """Take `NAME=VALUE` apart."""
        name, equals, value = setting.partition("=")
        if not equals:
            raise self._refusal(_NO_EQUALS(text=setting))
        return name.strip(), value.strip()

    def _refusal(self, cause: Phrase) -> OptionError:
        return OptionError(cause.say(self["locale"]))
