"""The languages on offer: our five, and those that other packages name as entry points."""

from collections.abc import Callable
from importlib import import_module
from typing import TYPE_CHECKING

from minilangs.language import Language
from minilangs.runtime.host import Host
from minilangs.session import Session, detail_of

if TYPE_CHECKING:
    from importlib.metadata import EntryPoint

NAMES = ("minielixir", "minidart", "bpl", "advcalc", "le2")
GROUP = "minilangs.languages"


class LanguageError(ValueError):
    """A language that is unknown, broken, or at odds with another."""


def load(name: str) -> Language:
    """Import one language, and no other. Loading one of ours never looks at other packages."""
    if name in NAMES:
        language: Language = import_module(f"minilangs.{name}").LANGUAGE
        return language
    claims = [point for point in entry_points() if point.name == name]
    if not claims:
        raise LanguageError(f"unknown language {name!r}; the languages are {', '.join(names())}")
    return _outside(claims[0])


def names() -> list[str]:
    """Name every language, ours first, without importing any."""
    return list(dict.fromkeys([*NAMES, *[point.name for point in entry_points()]]))


def available(complain: Callable[[str], object]) -> list[Language]:
    """Load every language that works, and complain of each that does not."""
    languages = [load(name) for name in NAMES]
    for point in entry_points():
        try:
            languages.append(_outside(point))
        except LanguageError as error:
            complain(str(error))
    return languages


def entry_points() -> list["EntryPoint"]:
    """Give what the other installed packages offer."""
    from importlib import metadata  # This import takes longer than starting Python.

    return sorted(metadata.entry_points(group=GROUP), key=lambda point: point.name)


def _outside(point: "EntryPoint") -> Language:
    def refusal(why: str) -> LanguageError:
        return LanguageError(f"the language {point.name!r} of the package {_package(point)} {why}")

    if point.name in NAMES:
        raise refusal("has the name of one of minikernels' own")
    for other in entry_points():
        if other.name == point.name and _package(other) != _package(point):
            raise refusal(f"has the same name as one of the package {_package(other)}")
    try:
        language = point.load()
        if isinstance(language, Language):
            _try_out(language)
    except (Exception, SystemExit) as error:
        raise refusal(f"cannot be loaded: {detail_of(error)}") from error
    if not isinstance(language, Language):
        raise refusal(f"is not a Language: see {point.value}")
    if language.name != point.name:
        raise refusal(f"calls itself {language.name!r}")
    for ours in map(load, NAMES):
        for what in ("command", "extension"):
            if getattr(language, what) == getattr(ours, what):
                raise refusal(f"has the {what} {getattr(ours, what)} of {ours.title}")
    return language


def _try_out(language: Language) -> None:
    """Meet now the faults that would otherwise end a command or a kernel later."""
    from minilangs.explaining.help import help_of

    Session(language, Host())
    try:
        help_of(language.help, language.lexicon)
    except (ValueError, KeyError, TypeError) as error:
        raise ValueError(f"{language.help} is not a help file ({error!r})") from None


def _package(point: "EntryPoint") -> str:
    return point.dist.name if point.dist else point.module
