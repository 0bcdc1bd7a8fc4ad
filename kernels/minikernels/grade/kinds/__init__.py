"""Finding the programs among a submission's files, and how to build and start each."""

import posixpath
import re
from collections.abc import Mapping, Sequence
from itertools import islice
from pathlib import PurePosixPath

from minikernels.grade.kinds import haskell, java, scripts
from minikernels.grade.kinds.program import Program, Sources, relative
from minilangs.system.files import decode

_FINDERS = {
    (".java", ".atg", ".jar", ".frame"): java.programs,
    (".lua",): scripts.lua_programs,
    (".py",): scripts.python_programs,
    (".hs", ".lhs", ".x", ".y"): haskell.programs,
}
_MOST_PROGRAMS = 200  # of each kind
_SOURCES = (".java", ".lua", ".py", ".hs", ".lhs")
_TEXTS = (*_SOURCES, ".atg", ".x", ".y")
_DOCUMENTS = (".pdf", ".txt", ".md", ".html", ".doc", ".docx", ".odt", ".png", ".jpg")
_DECLARED_ENCODING = re.compile(rb"(.*\n)?[ \t]*#.*coding[:=][ \t]*(?!utf)\w", re.IGNORECASE)


def is_source(path: PurePosixPath) -> bool:
    return path.suffix in _SOURCES


def portable(files: Mapping[PurePosixPath, bytes]) -> dict[PurePosixPath, bytes]:
    """Give the files with every source in UTF-8, and with nothing that works only on Windows."""

    def converted(path: PurePosixPath, data: bytes) -> bytes:
        if path.suffix == ".py" and _DECLARED_ENCODING.match(data):
            return data
        if path.suffix == ".sh":  # A shell takes Windows's `\r` for part of a word.
            return data.replace(b"\r\n", b"\n")
        return decode(data).encode() if path.suffix in _TEXTS else data

    result = {path: converted(path, data) for path, data in files.items()}
    lua = {path: decode(data) for path, data in sorted(result.items()) if path.suffix == ".lua"}
    return result | {name: result[path] for name, path in scripts.lua_spellings(lua).items()}


def programs(files: Mapping[PurePosixPath, bytes], built_in: PurePosixPath | None) -> list[Program]:
    """Give everything that could be the interpreter.

    Each is built in a folder of its own, unless a lecturer's command expects it in `built_in`.
    """
    found: list[Program] = []
    for suffixes, find in _FINDERS.items():
        sources: Sources = {
            path: decode(data) if path.suffix in _TEXTS else ""
            for path, data in sorted(files.items())
            if path.suffix in suffixes
        }
        found += islice(find(sources, built_in), _MOST_PROGRAMS)
    return found


def once_built(
    files: Mapping[PurePosixPath, bytes], runnable: Sequence[PurePosixPath], folder: PurePosixPath
) -> list[Program]:
    """Give the programs after a lecturer's build in `folder`, from the files that can now run."""
    found = [
        Program(main=path, folder=folder, command=(f"./{relative(path, folder)}",))
        for path in runnable
        if path not in files and path.suffix in ("", ".exe", ".out")
    ]
    for program in programs(files, folder):
        if program.main_class:
            found += java.once_built(program, runnable)
        elif not program.builds:
            found.append(program)
    return [program for program in found if program.main.is_relative_to(folder)]


def project_folders(
    files: Mapping[PurePosixPath, bytes], words: Sequence[str]
) -> dict[PurePosixPath, PurePosixPath]:
    """Find where a lecturer's commands may be meant to run, each with the file that says so.

    Those are the outermost folders with a file that one of their `words` names. If there is
    none, it is the folder below any that only wrap the project.
    """
    named: dict[PurePosixPath, PurePosixPath] = {}
    for word in words:
        pattern = PurePosixPath(word)
        if pattern.parts and not word.startswith(("/", "*")):
            matching = [path for path in files if path.match(word)]
            named = {path.parents[len(pattern.parts) - 1]: path for path in matching} | named
    if named:
        depth = min(len(folder.parts) for folder in named)
        return {folder: named[folder] for folder in sorted(named) if len(folder.parts) == depth}
    folders = [
        path.parent
        for path in files
        if path.suffix.lower() not in _DOCUMENTS and not any(p.startswith(".") for p in path.parts)
    ]
    common = PurePosixPath(posixpath.commonpath(folders) if folders else "")
    return {common: common}
