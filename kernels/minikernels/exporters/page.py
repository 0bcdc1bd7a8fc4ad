"""What the decks and the PDFs share: nbconvert's HTML, with no prompts, and solutions unfolded."""

import re
from functools import partial
from pathlib import Path
from typing import Any

from nbconvert.exporters.html import HTMLExporter
from pygments import highlight
from pygments.formatters import HtmlFormatter
from traitlets import Bool, List

from minilangs import registry
from minilexers.outside import lexer_for

_CODE = re.compile(r"(`+).*?\1", re.DOTALL)
_FORMULA = re.compile(r"\$|\\[(\[]|\\begin")


class HandoutPage(HTMLExporter):
    extra_template_paths = List([str(Path(__file__).with_name("templates"))]).tag(
        config=True, affects_environment=True
    )
    exclude_input_prompt = Bool(True).tag(config=True)
    exclude_output_prompt = Bool(True).tag(config=True)
    exclude_anchor_links = Bool(True).tag(config=True)

    def __init__(self, **settings: Any) -> None:
        super().__init__(**settings)  # type: ignore[no-untyped-call]
        # Registered last, so that it sees what `--execute` has added and the filters have left.
        self.register_preprocessor(partial(self.prepare), True)  # type: ignore[no-untyped-call]

    def prepare(self, notebook: Any, resources: dict[str, Any]) -> tuple[Any, dict[str, Any]]:
        prose = [cell for cell in notebook.cells if cell.cell_type == "markdown"]
        for cell in prose:
            if "solution" in cell.metadata.get("tags", ()):
                cell.source = cell.source.replace("<details>", "<details open>")
        # MathJax comes over the network, so only a page that needs it asks for it.
        resources["formulas"] = any(_FORMULA.search(_CODE.sub("", cell.source)) for cell in prose)
        # A language's package need not have named its lexer to Pygments.
        name = notebook.metadata.get("language_info", {}).get("name")
        if name in registry.names():
            lexer = lexer_for(name)()
            resources["highlight"] = lambda code: highlight(code, lexer, HtmlFormatter())
        return notebook, resources
