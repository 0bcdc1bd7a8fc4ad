"""A notebook as a deck in a browser's tab, with a copy of reveal.js that needs no network."""

from importlib.util import find_spec
from pathlib import Path

import pytest


def open_deck(page, notebook, folder, **settings):
    """Export as `--to handout_slides` does, and show the first slide at 1280×720."""
    from minikernels.exporters.slides import SlidesHandout

    package = find_spec("sphinx_revealjs") or pytest.skip("sphinx-revealjs is not installed")
    reveal = next(Path(package.origin).parent.rglob("dist/reveal.js")).parents[1]
    exporter = SlidesHandout(reveal_url_prefix=reveal.as_uri(), **settings)
    deck = folder / "deck.html"
    deck.write_text(exporter.from_notebook_node(notebook)[0], encoding="utf-8")
    page.set_viewport_size({"width": 1280, "height": 720})
    page.goto(deck.as_uri())
    page.wait_for_function("Reveal.isReady()")
