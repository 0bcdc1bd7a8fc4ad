"""The suite that comes with each language.

`LANGUAGE/suite/course.toml` says how the course's interpreters talk and names the features.
`LANGUAGE/suite/FEATURE/NAME.toml` is one case.
"""

import re
import tomllib
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from minikernels.check.cases.case import Case, Course, FixedBy, LeftOut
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
