"""The cases that a call asks for, loaded once for any number of interpreters."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from minikernels.check.cases.case import Case, Course, FixedBy, LeftOut
from minikernels.check.cases.folder import Folder
from minikernels.check.cases.suite import case_files, chosen, load_course, suite_for
from minikernels.check.refusal import Refusal
from minikernels.check.running.process import Launcher
from minilangs import registry
from minilangs.common.phrase import Phrase
from minilangs.language import Language
from minilangs.runtime.options import OptionError, Options

_NO_SUITE = Phrase(
    "{language} comes with no cases. Give a folder of programs with `--cases`.",
    "{language} não traz casos. Indique uma pasta de programas com `--cases`.",
)


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Request:
    """The options that `check` and `grade` share."""

    language: str
    cases: Path | None = None
    settings: Sequence[str] = ()  # each NAME=VALUE
    only: Sequence[str] = ()
    from_stdin: bool = False
    strict: bool = False
    exact: bool = False
    seconds: float = 10
    jobs: int = 1


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Exam:
    """Some cases, and how they are given and judged."""

    course: Course
    cases: Sequence[Case]
    left_out: Sequence[LeftOut] = ()
    settings: Sequence[str] = ()
    from_stdin: bool = False
    strict: bool = False
    exact: bool = False

    def counts(self, case: Case) -> bool:
        return self.strict or case.fixed_by is FixedBy.COURSE

    @property
    def options(self) -> Options:
        return _options(self.course.language, self.settings)

    @property
    def counted(self) -> list[Case]:
        return [case for case in self.cases if self.counts(case)]


def load_exam(request: Request, locale: str = "en") -> Exam:
    """Load the cases, or raise `Refusal`."""
    try:
        language = registry.load(request.language)
        options = _options(language, [f"locale={locale}", *request.settings])
    except (registry.LanguageError, OptionError) as error:
        raise Refusal(Phrase(str(error), str(error))) from None
    course = load_course(language)
    if not request.cases and not language.suite:
        raise Refusal(_NO_SUITE(language=language.title))

    def in_folder(path: Path, only: Sequence[str]) -> list[Case | LeftOut]:
        return Folder(
            path=path,
            course=course,
            settings=request.settings,
            from_stdin=request.from_stdin,
            launcher=Launcher(request.seconds, request.jobs),
        ).cases(only)

    if request.cases:
        programs = in_folder(request.cases, request.only)
    else:
        # Beside its cases in TOML, or in place of them, a suite may hold plain programs.
        programs, suite = suite_for(course, options, request.from_stdin), Path(language.suite or "")
        if not case_files(course) or any(suite.rglob(f"*{language.extension}")):
            programs += in_folder(suite, ())
        wanted = chosen([program.id for program in programs], request.only)
        programs = [program for program in programs if program.id in wanted]
    return Exam(
        course=course,
        cases=[program for program in programs if isinstance(program, Case)],
        left_out=[program for program in programs if isinstance(program, LeftOut)],
        settings=request.settings,
        from_stdin=request.from_stdin,
        strict=request.strict,
        exact=request.exact,
    )


def _options(language: Language, settings: Sequence[str]) -> Options:
    options = Options(language.options)
    for setting in settings:
        options.set(*options.split(setting))
    return options
