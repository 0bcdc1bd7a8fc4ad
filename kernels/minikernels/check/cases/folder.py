"""Cases as plain files, for `--cases` and `--export`: a program, its `.in` and its `.out`."""

import codecs
import re
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from minikernels.check.cases.case import Case, Course, FixedBy, LeftOut
from minikernels.check.cases.suite import chosen, feature_of, unless_input_is_taken
from minikernels.check.refusal import Refusal
from minikernels.check.running.process import Launcher, Run
from minikernels.check.text import as_meant
from minilangs.common.phrase import Phrase
from minilangs.common.source import plain_newlines
from minilangs.syntax.scanner import Scanner
from minilangs.system import files

_SIDE_FILES = (".in", ".out")
# A file that starts so was encoded anew by what saved it, as PowerShell's `>` does.
_MARKS = (codecs.BOM_UTF8, codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
_MOST_EXPECTED = 20_000_000  # bytes
# The reference's command by way of this Python, since it need not be on the PATH.
_START = "import sys; from minilangs.commands.main import main; sys.exit(main(sys.argv.pop(1)))"

_NO_FOLDER = Phrase("There is no folder `{path}`.", "Não existe a pasta `{path}`.")
_NO_PROGRAMS = Phrase(
    "`{path}` holds no programs. Their names end in `{extension}`, or they have an `.out` file.",
    "`{path}` não contém programas. Os nomes deles terminam em `{extension}`, ou eles têm um "
    "arquivo `.out`.",
)
_CANNOT = Phrase("`{path}` cannot be used: {why}.", "Não é possível usar `{path}`: {why}.")
_WOULD_REPLACE = Phrase(
    "`{path}` exists, with other contents. Nothing was written: choose an empty folder.",
    "`{path}` já existe, com outro conteúdo. Nada foi gravado: escolha uma pasta vazia.",
)
_UNREPEATABLE = Phrase(
    "the program uses `{word}`, so it has no single right output",
    "o programa usa `{word}`, por isso não tem uma única saída certa",
)
_NO_REFERENCE = Phrase(
    "it has no `.out`, and the reference interpreter did not finish it within the limits",
    "não tem `.out`, e o interpretador de referência não o terminou dentro dos limites",
)


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Folder:
    """A lecturer's own cases. Each subfolder is a feature."""

    path: Path
    course: Course
    settings: Sequence[str]  # for the reference interpreter, each NAME=VALUE
    from_stdin: bool
    launcher: Launcher

    def cases(self, only: Sequence[str]) -> list[Case | LeftOut]:
        paths = {"/".join(self._names(path)): path for path in self._programs()}
        wanted = chosen(list(paths), only)
        found: dict[str, Case | LeftOut] = {}

        def read(key: str) -> None:
            try:
                found[key] = self._case(paths[key])
            except OSError as error:
                raise Refusal(_CANNOT(path=error.filename, why=error.strerror)) from None

        self.launcher.for_each(wanted, read)
        return [found[key] for key in paths if key in wanted]

    def _programs(self) -> list[Path]:
        if not self.path.is_dir():
            raise Refusal(_NO_FOLDER(path=self.path))
        extension = self.course.language.extension
        visible = [
            path
            for path in sorted(self.path.rglob("*"))
            if path.is_file()
            and path.suffix not in _SIDE_FILES
            and not any(part.startswith(".") for part in path.relative_to(self.path).parts)
        ]
        named = [path for path in visible if path.suffix.lower() == extension]
        taken = {path.with_suffix("") for path in named}
        others = [
            path
            for path in visible
            if path.with_suffix("") not in taken
            and (
                any(_side_file(path, suffix) for suffix in _SIDE_FILES)
                or (path.suffix in self.course.other_extensions and self._starts_well(path))
            )
        ]
        if not named and not others:
            raise Refusal(_NO_PROGRAMS(path=self.path, extension=extension))
        return sorted(named + others)

    def _starts_well(self, path: Path) -> bool:
        """Whether a file starts with a reserved word, as a program would and a README would not."""
        try:
            source = files.read_program(str(path))
        except files.UnreadableFile:
            return False
        tokens = Scanner(self.course.language.lexicon).tokens(source)
        return next(token for token in tokens if token.kind != "newline").kind == "keyword"

    def _names(self, path: Path) -> tuple[str, str]:
        """Give a program's feature and its name in it."""
        return feature_of(path, self.path), path.name

    def _case(self, path: Path) -> Case | LeftOut:
        feature, name = self._names(path)
        try:
            source = files.read_program(str(path))
        except files.UnreadableFile as unreadable:
            return LeftOut(feature, name, unreadable.cause)
        if self.course.unrepeatable:
            for token in Scanner(self.course.language.lexicon).tokens(source):
                if token.key in self.course.unrepeatable:
                    return LeftOut(feature, name, _UNREPEATABLE(word=token.text))
        given = _text(_side_file(path, ".in")) or ""
        out = _side_file(path, ".out")
        printed = _text(out)
        if printed is None:
            printed = self._reference(path, source.text, given)
        if printed is None:
            return LeftOut(feature, name, _NO_REFERENCE)
        output, error = self._split(printed)
        rule = path.relative_to(self.path).as_posix()
        case = Case(
            feature=feature,
            name=name,
            rule=Phrase(rule, rule),
            fixed_by=FixedBy.COURSE,
            program=source.text,
            input=given,
            output=output,
            error=error,
            exact=True,
            saved=_saved(out, printed, error) if out else None,
            ends_in_error=cache(lambda: self._run([str(path.resolve())], given).status == 1),
        )
        return unless_input_is_taken(case, self.from_stdin)

    def _reference(self, path: Path, program: str, given: str) -> str | None:
        """Give what the reference prints."""
        if self.from_stdin and self.course.reads_stdin:
            run = self._run([], program)  # A prompt goes on after an error, where a file stops.
        else:
            run = self._run([str(path.resolve())], given)
        if run.trouble or run.status not in (0, 1) or (run.status and not run.stdout):
            return None
        return plain_newlines(files.decode(run.stdout))

    def _run(self, arguments: list[str], given: str) -> Run:
        """Run the reference apart, as the program may never end."""
        command = [sys.executable, "-P", "-c", _START, self.course.language.name, *arguments]
        for setting in self.settings:
            command += ["--set", setting]
        return self.launcher.run(command, given.encode(), most_output=_MOST_EXPECTED)

    def _split(self, printed: str) -> tuple[str, str | None]:
        """Part an output from the error's headline on its last line, if it has one."""
        text = printed.rstrip()
        headline = self.course.headline.search(text, text.rfind("\n") + 1)
        return (text[: headline.start()], headline[0]) if headline else (printed, None)


def export(cases: Sequence[Case], course: Course, folder: Path) -> None:
    """Write the cases as files that `--cases` reads. No file is ever changed."""
    extension = course.language.extension
    contents: dict[Path, str] = {}
    for case in cases:
        program = folder / case.feature / case.name
        if not program.suffix:
            program = program.with_suffix(extension)
        contents[program] = case.program
        headline = "" if case.error is None else f"{case.error}\n"
        contents[program.with_suffix(".out")] = case.output + headline
        if case.input:
            contents[program.with_suffix(".in")] = case.input
    try:
        for path, text in contents.items():
            if path.exists() and path.read_bytes() != text.encode():
                raise Refusal(_WOULD_REPLACE(path=path))
        for path, text in contents.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(text.encode())
    except OSError as error:
        raise Refusal(_CANNOT(path=error.filename or folder, why=error.strerror)) from None


def _side_file(program: Path, suffix: str) -> Path | None:
    """Find `a.out` or `a.bpl.out` for `a.bpl`."""
    names = program.with_suffix(suffix), program.with_name(program.name + suffix)
    return next((path for path in names if path.is_file()), None)


def _saved(out: Path, printed: str, error: str | None) -> bytes | None:
    """Give the bytes that an interpreter must print to match an `.out` file, if any would."""
    if error and not re.search(r"\d\W+\w", error):
        return None  # It holds only the start of an error, with no words after the line's number.
    data = out.read_bytes()
    return printed.encode() if data.startswith(_MARKS) else data


def _text(path: Path | None) -> str | None:
    return None if path is None else plain_newlines(as_meant(path.read_bytes()))
