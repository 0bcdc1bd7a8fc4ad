"""Lua and Python: start a file that no other one loads, or that is plainly meant to be run."""

import math
import os
import re
import sys
from collections.abc import Iterator, Mapping
from pathlib import PurePosixPath

from minikernels.grade.kinds.program import Program, Sources, relative

_LUA_COMMENT = re.compile(r"--\[(=*)\[.*?(?:\]\1\]|\Z)|--[^\n]*", re.DOTALL)
_LUA_LOAD = re.compile(r"""\b(?:require|dofile|loadfile)[\s(]*["']([^"'\n]+)["']""")
_LUA_ARGUMENT = re.compile(r"\barg\s*\[|^local\s+\w+\s*=\s*\.\.\.", re.MULTILINE)
_PYTHON_IMPORT = re.compile(
    r"^[ \t]*(?:from[ \t]+([\w.]+)[ \t]+)?import\b[ \t]*(\([^)]*|[^\n#]*)", re.MULTILINE
)
_PYTHON_RELATIVE = re.compile(r"^[ \t]*from[ \t]+(\.+)", re.MULTILINE)
_PYTHON_START = re.compile(r"""__name__\s*==\s*["']__main__|\bsys\.argv\b""")
_NEVER_MAIN = ("__init__", "setup", "conftest")


def lua_programs(sources: Sources, built_in: PurePosixPath | None) -> Iterator[Program]:
    code = {path: _LUA_COMMENT.sub("", text) for path, text in sources.items()}
    loads = {path: _lua_loads(text) for path, text in code.items()}
    names = {path: {each.rpartition("/")[2] for each in found} for path, found in loads.items()}
    unloaded = _unloaded(names)
    for main, text in code.items():
        if main not in unloaded and not _LUA_ARGUMENT.search(text):
            continue
        # It was written to run in the folder from which its `require`s are found.
        folder = max(
            main.parents, key=lambda up: sum(up / f"{name}.lua" in sources for name in loads[main])
        )
        above = "".join(f"{relative(up, folder)}/?.lua;" for up in main.parents)
        yield Program(
            main=main,
            folder=folder,
            command=("lua", relative(main, folder)),
            environment={"LUA_PATH": f"{above};"},
            is_loaded=main not in unloaded,
        )


def lua_spellings(sources: Sources) -> dict[PurePosixPath, PurePosixPath]:
    """Give the names, such as `Lexer.lua` for `lexer.lua`, by which only Windows finds a file."""
    by_stem = {path.stem.lower(): path for path in sources}
    stems = {name.rpartition("/")[2] for text in sources.values() for name in _lua_loads(text)}
    found = {
        by_stem[s.lower()].with_stem(s): by_stem[s.lower()] for s in stems if s.lower() in by_stem
    }
    return {spelling: path for spelling, path in found.items() if spelling not in sources}


def python_programs(sources: Sources, built_in: PurePosixPath | None) -> Iterator[Program]:
    packages = {"", *(path.parent.name for path in sources)}
    names = {path: set(_python_imports(text, packages)) for path, text in sources.items()}
    unloaded = _unloaded(names)
    for main, text in sources.items():
        if main.stem in _NEVER_MAIN or not (main in unloaded or _PYTHON_START.search(text)):
            continue
        levels = max(map(len, _PYTHON_RELATIVE.findall(text)), default=0)
        folder = main.parents[min(levels, len(main.parents) - 1)]
        module = ".".join(main.relative_to(folder).with_suffix("").parts)
        start = ("-m", module) if levels else (relative(main, folder),)
        # Editors such as PyCharm put the project's folder on the path too.
        above = os.pathsep.join(relative(up, folder) for up in main.parents)
        yield Program(
            main=main,
            folder=folder,
            command=(sys.executable, *start),
            environment={"PYTHONPATH": above},
            is_loaded=main not in unloaded,
        )


def _lua_loads(code: str) -> list[str]:
    names = _LUA_LOAD.findall(code)
    return [name.removesuffix(".lua").replace(".", "/").strip("/") for name in names]


def _python_imports(code: str, packages: set[str]) -> Iterator[str]:
    for source, names in _PYTHON_IMPORT.findall(code):
        yield from source.split(".")
        if source.rpartition(".")[2] in packages:  # From a module come only its own names.
            yield from re.findall(r"\w+", names)


def _unloaded(names: Mapping[PurePosixPath, set[str]]) -> set[PurePosixPath]:
    """Give the files that no other names, but for one further down, such as a test.

    If they all name each other, any may be the start.
    """
    depths: dict[str, int] = {}
    for path in sorted(names, key=lambda path: -len(path.parts)):
        depths |= {name.lower(): len(path.parts) for name in names[path] if name != path.stem}
    unloaded = {path for path in names if len(path.parts) < depths.get(path.stem.lower(), math.inf)}
    return unloaded or set(names)
