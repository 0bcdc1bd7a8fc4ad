"""`--to handout_slides`: a deck for a wide projector, in which each answer waits for a key."""

from itertools import zip_longest
from typing import Any

from traitlets import Unicode, default

from minikernels.exporters.page import HandoutPage

_ROOM = 21  # lines that a slide holds
_WIDTH = 95  # characters of prose in a line
_TREE_MARGIN = 4  # lines that a drawn tree takes beyond its text form
_LEAD = 5  # lines of prose that may share a slide with the code below, however tall that is


class SlidesHandout(HandoutPage):
    export_from_notebook = "Handout as slides"

    reveal_url_prefix = Unicode(
        "https://unpkg.com/reveal.js@5.2.0", help="The address or the folder of reveal.js."
    ).tag(config=True)

    @default("template_file")
    def _template_file_default(self) -> str:
        return "slides.html.j2"

    @default("file_extension")
    def _file_extension_default(self) -> str:
        return ".slides.html"

    def prepare(self, notebook: Any, resources: dict[str, Any]) -> tuple[Any, dict[str, Any]]:
        if not any(map(_kind, notebook.cells)):
            divide(notebook.cells)
        notebook.cells = [cell for cell in notebook.cells if _kind(cell) not in ("skip", "notes")]
        return super().prepare(notebook, resources | {"reveal": self.reveal_url_prefix})


def divide(cells: list[Any]) -> None:
    """Say in each cell's metadata where it goes in a deck, as any exporter of slides expects.

    A slide starts at a heading, at a question in bold, and where the last one is full.
    """
    used, has_code, led = _ROOM, False, False  # of the slide so far
    for cell, following in zip_longest(cells, cells[1:]):
        prose, tags = cell.cell_type == "markdown", cell.metadata.get("tags", ())
        height = _height(cell)
        leads = prose and height <= _LEAD and following and following.cell_type == "code"
        needed = height + _height(following) if leads else height
        opens = cell.source.startswith(("#", "**") if has_code else "#")
        if "navigation" in tags or not height:
            kind = "skip"
        elif "solution" in tags:  # alone, since it may be unfolded or left out
            kind, used = "slide", _ROOM
        elif (prose and opens) or (used + needed > _ROOM and not led):
            kind, used, has_code = "slide", height, not prose
        else:
            kind = "fragment" if has_code else "-"
            used, has_code = used + height, has_code or not prose
        led = leads
        cell.metadata["slideshow"] = {"slide_type": kind}


def _kind(cell: Any) -> object:
    return cell.metadata.get("slideshow", {}).get("slide_type")


def _height(cell: Any) -> int:
    """Estimate the lines that a cell takes. One that only sets the scene takes none."""
    lines = cell.source.splitlines()
    if cell.cell_type == "markdown":
        return sum(1 + len(line) // _WIDTH for line in lines)
    outputs = cell.get("outputs", [])
    if not outputs and all(line.startswith(("%", "#", "//")) for line in lines):
        return 0
    return 1 + len(lines) + sum(map(_output_height, outputs))


def _output_height(output: Any) -> int:
    data = output.get("data", {})
    if 'data-picture="stepper"' in data.get("text/html", ""):
        return _ROOM
    text = output.get("text") or data.get("text/plain") or "\n".join(output.get("traceback", ()))
    return len(text.splitlines()) + (_TREE_MARGIN if "image/svg+xml" in data else 0)
