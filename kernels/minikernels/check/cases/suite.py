"""The suite that comes with each language.

`course.toml`, if there is one, says how the course's interpreters talk and names the features.
`FEATURE/NAME.toml` is one case.
"""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path

import minilangs
from minikernels.check.cases import tables
from minikernels.check.cases.case import Case, Course, FixedBy, LeftOut
from minikernels.check.refusal import Refusal
from minilangs.common.phrase import Phrase
from minilangs.language import Language
from minilangs.runtime.options import Options

_COURSE_FILE = "course.toml"
_COURSE_KEYS = {
    "features": tables.TITLES,
    "headline": tables.PATTERN,
    **dict.fromkeys(["fixes_error_text", "reads_stdin", "is_prompt"], tables.FLAG),
    "echo_start": tables.TEXT,
    **dict.fromkeys(["unfixed_echo", "unrepeatable", "other_extensions"], tables.TEXTS),
}
_CASE_KEYS = {
    **dict.fromkeys(["program", "input", "output", "error", "error_says"], tables.TEXT),
    "rule": tables.PHRASE,
    "fixed_by": tables.FIXED_BY,
    "options": tables.CHOICES,
    "only_from": tables.SOURCE,
    **dict.fromkeys(["exact", "any_status", "warns", "cell"], tables.FLAG),
    "earlier": tables.TEXTS,
    "value": tables.TEXT,
}

_NO_OPTION = Phrase(
    "`{path}`: {language} has no option `{name}`.", "`{path}`: {language} não tem a opção `{name}`."
)
_NO_FEATURE = Phrase(
    "There is no feature or case `{name}`. The features are: {names}.",
    "Não existe o recurso ou caso `{name}`. Os recursos são: {names}.",
)
_OTHER_RULE = Phrase(
    "it holds only under the course's own `{names}`", "só vale com o `{names}` do próprio curso"
)
_INPUT_TAKEN = Phrase(
    "the program reads input, and `--stdin` uses standard input for the program itself",
    "o programa lê dados, e `--stdin` usa a entrada padrão para o próprio programa",
)


def load_course(language: Language) -> Course:
    path = Path(language.suite, _COURSE_FILE) if language.suite else None
    table = tables.read_table(path, _COURSE_KEYS) if path and path.exists() else {}
    table.setdefault("headline", _headline(language))
    return Course(language=language, **table)


def case_files(course: Course) -> list[Path]:
    """Give the files of a language's cases, in the order of its features."""
    folder = course.language.suite
    paths = Path(folder).rglob("*.toml") if folder else ()
    order = {feature: i for i, feature in enumerate(course.features)}
    return sorted(
        (path for path in paths if path.name != _COURSE_FILE and not path.name.startswith(".")),
        key=lambda path: (order.get(path.parent.name, len(order)), path),
    )


def load_suite(course: Course) -> list[Case]:
    return [_case(course.language, path) for path in case_files(course)]


def suite_for(course: Course, options: Options, from_stdin: bool) -> list[Case | LeftOut]:
    """Give the cases that it is fair to hand to somebody else's interpreter."""
    cases = [
        case
        for case in load_suite(course)
        if case.fixed_by is not FixedBy.ADDITION
        and case.only_from in ("", "stdin" if from_stdin else "file")
        and all(options[name] in values for name, values in case.options.items())
    ]
    # No case is written for an option that the course does not have, such as another `scope`.
    changed = {
        option.name: options[option.name]
        for option in course.language.options
        if options[option.name] in option.uncompiled
    }
    return [
        LeftOut(case.feature, case.name, _OTHER_RULE(names=", ".join(changed)))
        if changed and _result(course, case, changed) != _result(course, case, {})
        else unless_input_is_taken(case, from_stdin)
        for case in cases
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


def feature_of(path: Path, folder: Path) -> str:
    """Name a case's feature: its subfolder, or else the folder itself."""
    feature = path.parent.relative_to(folder).as_posix()
    return folder.resolve().name if feature == "." else feature


def _result(course: Course, case: Case, settings: Mapping[str, str]) -> tuple[str, str]:
    own = {name: values[0] for name, values in case.options.items()}
    result = minilangs.run(course.language.name, case.program, case.input, **{**own, **settings})
    return result.output, str(result.error)


def _headline(language: Language) -> re.Pattern[str]:
    """Match the reference's errors by their layout, unless that would match any line."""
    start = language.headlines.layout.partition("{title")[0]
    parts = map(re.escape, re.split(r"\{line[^}]*\}", start))
    return re.compile(r"\d+".join(parts) + ".*" if start else "(?!)")


def _case(language: Language, path: Path) -> Case:
    assert language.suite
    table = tables.read_table(path, _CASE_KEYS, required="program")
    for name in table.get("options", {}).keys() - {option.name for option in language.options}:
        raise Refusal(_NO_OPTION(path=path, language=language.title, name=name))
    named = path.stem.replace("-", " ")
    table.setdefault("rule", Phrase(named, named))
    table.setdefault("fixed_by", FixedBy.COURSE)
    return Case(feature=feature_of(path, Path(language.suite)), name=path.stem, **table)
