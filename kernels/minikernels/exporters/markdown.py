"""`--to handout_markdown`: Markdown with trees as images, and the other pictures as text."""

from nbconvert.exporters.markdown import MarkdownExporter
from traitlets.config import Config

# Not HTML, which a Markdown reader shows without its styles and scripts.
_FORMS = ["text/markdown", "image/svg+xml", "image/png", "image/jpeg", "text/plain"]


class MarkdownHandout(MarkdownExporter):
    export_from_notebook = "Handout as Markdown"

    @property
    def default_config(self) -> Config:
        config: Config = super().default_config
        config.NbConvertBase.display_data_priority = _FORMS
        return config
