"""The switches that `--set` and `%set` change, and their values in one session."""

from __future__ import annotations

from dataclasses import dataclass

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


@dataclass(frozen=True, slots=True, eq=False)
class Option:
    """One switch. Without `choices` it takes a number; with a default of "", it may be unset."""

    name: str
    default: str
    help: Phrase
    choices: tuple[str, ...] = ()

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


def _common() -> tuple[Option, ...]:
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
        Option("locale", system_locale(), locale, ("en", "pt")),
        Option("max-output", "2000000", output),
        Option("max-steps", "1000", steps),
    )


class Options:
    """A language's own options and the common ones, with their current values."""

    def __init__(self, own: tuple[Option, ...]) -> None:
        self.known = {option.name: option for option in (*own, *_common())}
        self._values = {name: option.default for name, option in self.known.items()}

    def __getitem__(self, name: str) -> str:
        return self._values[name]

    def set(self, name: str, value: str) -> None:
        option = self.known.get(name)
        if option is None:
            raise self._refusal(_UNKNOWN(name=name, names=", ".join(self.known)))
        if not option.accepts(value):
            raise self._refusal(_BAD_VALUE(name=name, value=value, takes=option.takes))
        self._values[name] = value

    def split(self, setting: str) -> tuple[str, str]:
        """Take `NAME=VALUE` apart."""
        name, equals, value = setting.partition("=")
        if not equals:
            raise self._refusal(_NO_EQUALS(text=setting))
        return name.strip(), value.strip()

    def _refusal(self, cause: Phrase) -> OptionError:
        return OptionError(cause.say(self["locale"]))
