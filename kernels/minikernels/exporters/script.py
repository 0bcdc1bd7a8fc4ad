"""`--to script`: a notebook as a file that its language's command runs."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from nbconvert.exporters.exporter import Exporter

from minikernels.cells.magics import Cell, read_cell
from minilangs import registry
from minilangs.commands import script
from minilangs.language import Language
from minilangs.system.files import UnreadableFile, read_program

_EQUALS = re.compile(r"\s*=(?:\s+(?![\w-]+\s*=))?")  # with the spaces that may stand round it


class ScriptExporter(Exporter):
    def from_notebook_node(self, nb: Any, resources: Any = None, **settings: Any) -> Any:
        nb, resources = super().from_notebook_node(nb, resources, **settings)
        language = registry.load(nb.metadata.language_info.name)
        resources["output_extension"] = language.extension
        folder = Path(resources["metadata"].get("path", ""))
        parts = [
            "\n".join(self._lines(cell, language, folder))
            for cell in nb.cells
            if cell.cell_type == "code"
        ]
        return "\n\n".join(filter(None, parts)) + "\n", resources

    def _lines(self, saved: Any, language: Language, folder: Path) -> Iterator[str]:
        cell = read_cell(saved.source, language.lexicon.comment)
        meant_to_fail = "raises-exception" in saved.metadata.get("tags", ()) or any(
            argument.split()[:1] == ["error"] for argument in cell.arguments("%%expect")
        )
        opening = script.mark(language, script.FAILING_CELL if meant_to_fail else script.CELL)
        runs = _runs(cell)
        for line in cell.magics:
            if line.name == "%reset":
                yield script.mark(language, script.RESET)
            elif line.name == "%set":
                for setting in _EQUALS.sub("=", line.argument).split():
                    yield script.mark(language, f"{script.SET} {setting}")
            elif line.name == "%input" and runs:
                yield script.mark(language, f"{script.INPUT} {line.argument}")
            elif line.name == "%run" and (runs or cell.has_code):
                yield from (opening, self._included(folder, line.argument))
        if cell.has_code and runs:
            yield from (opening, cell.body.strip("\n"))

    def _included(self, folder: Path, argument: str) -> str:
        path = folder / Path(argument.strip().strip("\"'")).expanduser()
        try:
            return read_program(str(path)).text.strip("\n")
        except UnreadableFile as refusal:
            self.log.warning("The script lacks a file of %%run. %s", refusal.cause.en)
            return ""


def _runs(cell: Cell) -> bool:
    """Say whether a cell's program runs in the notebook's own session."""
    only_drawn = (cell.uses("%%tokens") or cell.uses("%%ast")) and not (
        cell.uses("%%trace") or cell.uses("%%expect")
    )
    return not (only_drawn or cell.uses("%%compare"))
