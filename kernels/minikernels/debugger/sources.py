"""The paths by which the front end knows cells, and the breakpoints set in them."""

import os
from bisect import bisect_left
from collections.abc import Iterable

from ipykernel.compiler import murmur2_x86

from minikernels.cells.magics import read_cell
from minilangs.common.source import Source
from minilangs.language import Language
from minilangs.syntax.scanner import Scanner

HASH_SEED = 0xC70F6907


class Sources:
    """The front end works out a cell's path from its text. No such file is ever written."""

    def __init__(self, language: Language) -> None:
        # JupyterLab shows "Cell [3]" only for a path with `ipykernel_` in it. A new prefix tells it
        # that the kernel has restarted, and needs the cells again.
        self.prefix = f"ipykernel_{os.getpid()}/"
        self.suffix = language.extension
        self.texts: dict[str, str] = {}
        self.breakpoints: dict[str, frozenset[int]] = {}
        self._lexicon = language.lexicon
        self._cells: dict[Source, str] = {}
        self._paths: dict[Source, str] = {}

    def remember(self, source: Source, code: str) -> None:
        """Note the cell that a source came from. Hashing it can wait until somebody debugs."""
        if code != source.text:
            self._cells[source] = code

    def add(self, code: str) -> str:
        digest = murmur2_x86(code, HASH_SEED)  # type: ignore[no-untyped-call]
        path = f"{self.prefix}{digest}{self.suffix}"
        self.texts[path] = code
        return path

    def path(self, source: Source) -> str:
        if source not in self._paths:
            self._paths[source] = self.add(self._cells.get(source, source.text))
        return self._paths[source]

    def set_breakpoints(self, path: str, lines: Iterable[int]) -> list[int]:
        """Replace a cell's breakpoints. One on a line where nothing runs moves to one nearby."""
        usable = self._lines_of_code(self.texts.get(path, ""))
        placed = [
            usable[min(bisect_left(usable, line), len(usable) - 1)] if usable else line
            for line in lines
        ]
        # Replaced whole, since the running thread reads it.
        changed = self.breakpoints | {path: frozenset(placed)}
        self.breakpoints = {path: lines for path, lines in changed.items() if lines}
        return placed

    def _lines_of_code(self, code: str) -> list[int]:
        lexicon = self._lexicon
        idle = {"<newline>", "<end>", *lexicon.punctuation, *lexicon.block_closers}
        tokens = Scanner(lexicon).tokens(Source(read_cell(code, lexicon.comment).body))
        return sorted({token.line for token in tokens if token.key not in idle})
