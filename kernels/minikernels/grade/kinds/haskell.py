"""Haskell: let GHC build a module that defines `main`, with the modules that it imports."""

import re
from collections.abc import Iterator
from pathlib import PurePosixPath

from minikernels.grade.kinds.program import Program, Sources, build_folder, distance, relative

_COMMENT = re.compile(r"\{-.*?(?:-\}|\Z)|--[^\n]*", re.DOTALL)
_MODULE = re.compile(r"^(?:> )?[ \t]*module\s+([\w.']+)", re.MULTILINE)
_MAIN = re.compile(r"^(?:> )?[ \t]*main\s*(?:::|=)", re.MULTILINE)
_IMPORT = re.compile(r"\bimport\s+(?:qualified\s+)?([\w.']+)")
_GENERATORS = {".x": "alex", ".y": "happy"}


def programs(sources: Sources, built_in: PurePosixPath | None) -> Iterator[Program]:
    code = {path: _COMMENT.sub(" ", text) for path, text in sources.items()}
    modules = {path: m[1] if (m := _MODULE.search(text)) else "Main" for path, text in code.items()}
    imported = {name.rpartition(".")[2] for text in code.values() for name in _IMPORT.findall(text)}
    grammars = [
        path
        for path in sources
        if path.suffix in _GENERATORS
        and path.stem in imported
        and path.with_suffix(".hs") not in sources
    ]
    for main, text in code.items():
        if main.suffix in _GENERATORS or main.name == "Setup.hs" or not _MAIN.search(text):
            continue
        folder = built_in or main.parent
        roots = dict.fromkeys(
            path.parents[min(modules[path].count("."), len(path.parents) - 1)]
            for path in sorted(sources, key=lambda path: distance(path, main))
        )
        objects = build_folder([str(main)])
        made = f"./{main.stem}" if built_in else f"{objects}/{main.stem}"
        build = (
            *("ghc", "--make", "-w", "-main-is", f"{modules[main]}.main"),
            *(f"-i{relative(root, folder)}" for root in roots),
            *("-outputdir", objects, "-o", made, relative(main, folder)),
        )
        yield Program(
            main=main,
            folder=folder,
            command=(made,),
            generators=[(_GENERATORS[path.suffix], relative(path, folder)) for path in grammars],
            builds=[build],
            output=objects,
        )
