"""The cases, and the suite that comes with each language.

`LANGUAGE/suite/course.toml` says how the course's interpreters talk and names the features.
`LANGUAGE/suite/FEATURE/NAME.toml` is one case.
"""

import re
import tomllib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from pathlib import Path
from typing import Any

from minikernels.check.refusal import Refusal
from minilangs.common.phrase import Phrase
from minilangs.language import Language
from minilangs.runtime.options import Options

_NO_SUITE = Phrase(
    "{language} comes with no folder of cases.", "{language} não traz uma pasta de casos."
)
_NO_FEATURE = Phrase(
    "There is no feature or case `{name}`. The features are: {names}.",
    "Não existe o recurso ou caso `{name}`. Os recursos são: {names}.",
)
_INPUT_TAKEN = Phrase(
    "the program reads input, and `--stdin` uses standard input for the program itself",
    "o programa lê dados, e `--stdin` usa a entrada padrão para o próprio programa",
)


class FixedBy(StrEnum):
    """Who says that a case's result is the right one."""

    COURSE = "course"  # the handout's text, grammar or transcripts, or a lecturer's own case
    RULING = "ruling"  # we do, where the handout is silent or contradicts itself
    ADDITION = "addition"  # we do, for a form of our own: no other interpreter is given these


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Course:
    """What a course fixes about the way that its interpreters talk."""

    language: Language
    features: Mapping[str, Phrase]
    headline: re.Pattern[str]  # finds the reference's error message in an output
    fixes_error_text: bool = False
    reads_stdin: bool = False  # whether programs come on standard input
    is_prompt: bool = False  # whether answers come among a banner and prompt marks
    echo_start: str = ""  # of a line that most programs print without being about it
    unfixed_echo: Sequence[str] = ()  # parts of such a line that the course never shows
    unrepeatable: Sequence[str] = ()
    other_extensions: Sequence[str] = ()


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Case:
    feature: str
    name: str
    rule: Phrase
    fixed_by: FixedBy
    program: str
    input: str = ""
    output: str = ""  # all that comes before the error, if there is one
    error: str | None = None  # the reference's headline, or the start of it
    error_says: str = ""  # words that any message for this error must hold
    exact: bool = False  # whether the course's echo lines are compared too
    any_status: bool = False  # whether the exit status is free, though there is no `error`
    # Asked only if all is right but the exit status: does `output` end in an error after all?
    ends_in_error: Callable[[], bool] | None = None
    only_from: str = ""  # "file" or "stdin", if the result depends on where the program is
    options: Mapping[str, Sequence[str]] = field(default_factory=dict)  # those it holds under
    # The rest is asked of the reference interpreters alone.
    warns: bool = False
    cell: bool = False
    earlier: Sequence[str] = ()  # cells that run first
    value: str | None = None

    @property
    def id(self) -> str:
        return f"{self.feature}/{self.name}"

    @property
    def size(self) -> int:
        """How much there is to read, as a measure of how simple the program is."""
        return len(re.findall(r"\w+|\S", self.program))


@dataclass(frozen=True, slots=True, eq=False)
class LeftOut:
    """A program that was not run."""

    feature: str
    name: str
    why: Phrase

    @property
    def id(self) -> str:
        return f"{self.feature}/{self.name}"


def load_course(language: Language) -> Course:
    table = _read(_suite(language) / "course.toml")
    table["features"] = {name: Phrase(**title) for name, title in table["features"].items()}
    table["headline"] = re.compile(table["headline"])
    return Course(language=language, **table)


def load_suite(course: Course) -> list[Case]:
    """Give all of a language's cases, in the order of its features."""
    return [
        _case(feature, path)
        for feature in course.features
        for path in sorted((_suite(course.language) / feature).glob("*.toml"))
    ]


def suite_for(course: Course, options: Options, from_stdin: bool) -> list[Case | LeftOut]:
    """Give the cases that it is fair to hand to somebody else's interpreter."""
    return [
        unless_input_is_taken(case, from_stdin)
        for case in load_suite(course)
        if case.fixed_by is not FixedBy.ADDITION
        and case.only_from in ("", "stdin" if from_stdin else "file")
        and all(options[name] in values for name, values in case.options.items())
    ]


def unless_input_is_taken(case: Case, from_stdin: bool) -> Case | LeftOut:
    return LeftOut(case.feature, case.name, _INPUT_TAKEN) if from_stdin and case.input else case


def chosen(ids: Sequence[str], only: Sequence[str]) -> set[str]:
    """Give the ids that `--only` names, one by one or by their feature."""
    found = set() if only else set(ids)
    for name in only:
        named = {each for each in ids if f"{each}/".startswith(name.rstrip("/") + "/")}
        if not named:
            features = dict.fromkeys(each.rpartition("/")[0] for each in ids)
            raise Refusal(_NO_FEATURE(name=name, names=", ".join(features)))
        found |= named
    return found


def _suite(language: Language) -> Path:
    if language.suite is None:
        raise Refusal(_NO_SUITE(language=language.title))
    return language.suite


def _case(feature: str, path: Path) -> Case:
    table = _read(path)
    table["rule"] = Phrase(**table["rule"])
    table["fixed_by"] = FixedBy(table["fixed_by"])
    return Case(feature=feature, name=path.stem, **table)


def _read(path: Path) -> dict[str, Any]:
    return tomllib.loads(path.read_text(encoding="utf-8"))
