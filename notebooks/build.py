"""Make the handouts from their sources, run them, and save them: `python -m notebooks.build`."""

import argparse
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError

from minikernels.exporters.slides import divide
from notebooks import layout
from notebooks.handout import LOCALES, SourceError, read_all

FOLDER = Path(__file__).parent
_CELL_SECONDS = 120


def run(notebook: Any) -> None:
    """Fill in a notebook's outputs, with nothing that tells one run or machine from another."""
    with TemporaryDirectory() as empty:
        client = NotebookClient(
            notebook,
            timeout=_CELL_SECONDS,
            record_timing=False,
            extra_arguments=["--log-level=ERROR"],
        )
        client.execute(cwd=empty)
    del notebook.metadata.language_info["version"]
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs = _joined(cell.outputs)


def _joined(outputs: list[Any]) -> list[Any]:
    """Join text that timing split up. nbclient's own option would also move it past warnings."""
    joined: list[Any] = []
    for output in outputs:
        if joined and output.output_type == "stream" and joined[-1].get("name") == output.name:
            joined[-1].text += output.text
        else:
            joined.append(output)
    return joined


def save(notebook: Any, path: Path) -> bool:
    """Write a notebook unless the file already has it, and say whether it was written."""
    library: Any = nbformat
    library.validate(notebook)
    data = f"{library.writes(notebook)}\n".encode()
    if path.exists() and path.read_bytes() == data:
        return False
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(data)
    return True


def main(arguments: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python -m notebooks.build", description=__doc__)
    parser.add_argument("part", nargs="?", default="", help="build only names that contain this")
    part = parser.parse_args(arguments).part
    try:
        course = read_all()
    except SourceError as error:
        print(error, file=sys.stderr)
        return 1
    chosen = [handout for handout in course if part in handout.name]
    if not chosen:
        parser.error(f"no handout's name contains {part!r}")

    status = 0
    for handout in chosen:
        for locale in LOCALES:
            name = f"{locale}/{handout.name}.ipynb"
            notebook = layout.notebook(handout, locale, course)
            try:
                run(notebook)
            except CellExecutionError as error:
                print(f"{name}: not saved. {error}", file=sys.stderr)
                status = 1
            else:
                divide(notebook.cells)
                print(f"{name}: {'written' if save(notebook, FOLDER / name) else 'unchanged'}")
    return status


if __name__ == "__main__":
    sys.exit(main())
