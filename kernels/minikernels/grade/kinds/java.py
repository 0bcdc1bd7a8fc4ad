"""Java: compile all the sources, and start a class that has a `main`."""

import os
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import PurePosixPath

from minikernels.grade.kinds.program import (
    Command,
    Program,
    Sources,
    build_folder,
    distance,
    relative,
)

_NOT_CODE = re.compile(
    r'//[^\n]*|/\*.*?(?:\*/|\Z)|""".*?(?:"""|\Z)|"(?:\\.|[^"\\\n])*+"?|\'(?:\\.|[^\'\\\n])*+\'?',
    re.DOTALL,
)
_PACKAGE = re.compile(r"\bpackage\s+([\w.$]+)\s*;")
_LANDMARK = re.compile(
    r"(?<![\w.])(?:class|interface|enum|record(?=\s+\w+\s*[(<]))\s+(?P<type>[\w$]+)"
    r"|\bvoid\s+(?P<main>main)\s*\(\s*(?:final\s+)?(?:java\.lang\.)?String\s*\w*\s*[\[.]|[{}]"
)
_JAVAC = ("javac", "-J-XX:TieredStopAtLevel=1", "-encoding", "UTF-8", "-nowarn", "-proc:none")
_COCO_MAKES = ("Parser.java", "Scanner.java")
_COCO_FRAMES = "/usr/share/coco-java"


@dataclass(frozen=True, slots=True, eq=False)
class _Unit:
    """What a source file declares and mentions."""

    package: str
    types: list[str]  # at its top level
    mains: list[str]  # the classes that `java` can start
    words: frozenset[str]


def programs(sources: Sources, built_in: PurePosixPath | None) -> Iterator[Program]:
    units = {
        path: _unit(text)
        for path, text in sources.items()
        if path.suffix == ".java" and path.name != "module-info.java"
    }
    for main, unit in units.items():
        for main_class in unit.mains:
            folder = built_in or _source_root(main, unit.package)
            generators, made = _coco(sources, main, folder)
            every = _one_of_each(units, main)
            files = [
                [relative(path, folder) for path in [*sorted(paths), *made]]
                for paths in (every, _needed(every, main))
            ]
            classes = "." if built_in else build_folder(files[0])
            jars = [relative(path, folder) for path in sources if path.suffix == ".jar"]
            class_path = ("-cp", os.pathsep.join([classes, *jars]))
            builds = [(*_JAVAC, *class_path, "-d", classes, *each) for each in files]
            yield Program(
                main=main,
                folder=folder,
                command=("java", *class_path, main_class),
                generators=generators,
                builds=list(dict.fromkeys(builds)),
                output=classes,
                main_class=main_class,
            )


def once_built(program: Program, made: Sequence[PurePosixPath]) -> list[Program]:
    """Start a program from wherever somebody else's build left its class, if it did."""
    parts = PurePosixPath(program.main_class.replace(".", "/") + ".class").parts
    roots = [path.parents[len(parts) - 1] for path in made if path.parts[-len(parts) :] == parts]
    if not roots:
        return []
    java, flag, libraries, main_class = program.command
    root = relative(min(roots, key=lambda root: distance(root, program.main)), program.folder)
    command = (java, flag, f"{root}{os.pathsep}{libraries}", main_class)
    return [replace(program, command=command, generators=(), builds=())]


def _unit(text: str) -> _Unit:
    code = _NOT_CODE.sub(" ", text)
    package = found[1] if (found := _PACKAGE.search(code)) else ""
    types, mains = [], []
    blocks: list[str] = []  # those that are open: a type's name, or nothing
    opening = ""
    for mark in _LANDMARK.finditer(code):
        if mark["type"]:
            opening = mark["type"]
            if not blocks:
                types.append(opening)
        elif mark["main"]:
            if blocks and all(blocks):
                mains.append(f"{package}.{'$'.join(blocks)}".lstrip("."))
        elif mark[0] == "{":
            blocks.append(opening)
            opening = ""
        elif blocks:
            blocks.pop()
    return _Unit(package, types, list(dict.fromkeys(mains)), frozenset(re.findall(r"[\w$]+", code)))


def _source_root(main: PurePosixPath, package: str) -> PurePosixPath:
    parts = tuple(package.split("."))
    return main.parents[len(parts)] if main.parent.parts[-len(parts) :] == parts else main.parent


def _one_of_each(
    units: Mapping[PurePosixPath, _Unit], main: PurePosixPath
) -> dict[PurePosixPath, _Unit]:
    """Leave out second copies of a class, such as the starter code's or `Lexer (1).java`."""

    def preference(path: PurePosixPath) -> tuple[bool, bool, tuple[int, int]]:
        return path != main, path.stem not in units[path].types, distance(path, main)

    taken: set[tuple[str, str]] = set()
    kept = {}
    for path in sorted(units, key=preference):
        declared = {(units[path].package, name) for name in units[path].types}
        if not declared & taken:
            taken |= declared
            kept[path] = units[path]
    return kept


def _needed(units: Mapping[PurePosixPath, _Unit], main: PurePosixPath) -> list[PurePosixPath]:
    """Give the files that `main` leads to: not a draft, nor a test that needs JUnit."""
    declaring: dict[str, list[PurePosixPath]] = {}
    for path, unit in units.items():
        for name in {path.stem, *unit.types}:
            declaring.setdefault(name, []).append(path)
    needed = [main]
    for path in needed:
        needed += [other for word in units[path].words for other in declaring.pop(word, [])]
    return list(set(needed))


def _coco(
    sources: Sources, main: PurePosixPath, folder: PurePosixPath
) -> tuple[list[Command], list[PurePosixPath]]:
    """Give the command that makes a parser from a Coco/R grammar, and the files that it makes."""
    grammars = [path for path in sources if path.suffix == ".atg"]
    if not grammars or any(path.name == _COCO_MAKES[0] for path in sources):
        return [], []
    grammar = min(grammars, key=lambda path: distance(path, main))
    frames = () if grammar.with_name("Parser.frame") in sources else ("-frames", _COCO_FRAMES)
    command = ("cocoj", f"./{relative(grammar, folder)}", *frames)
    return [command], [grammar.with_name(name) for name in _COCO_MAKES]
