"""The prebuilt editor extension, and the kernels' logos, as they are shipped."""

import json
import struct
from pathlib import Path
from xml.etree import ElementTree

import pytest

from lexers.labextension import build
from minilangs import registry
from minilangs.syntax.lexicon import Lexicon

SPECS = Path(__file__).parents[2] / "kernels" / "specs"


def test_the_bundle_is_made_from_todays_sources_and_tables():
    stamp = build.STAMP.read_text(encoding="utf-8").strip()
    assert stamp == build.fingerprint(), "stale: run `python lexers/labextension/build.py`"


def test_a_new_keyword_makes_the_bundle_stale(monkeypatch):
    before = build.fingerprint()
    language = registry.load("le2")
    fields = {name: getattr(language.lexicon, name) for name in Lexicon.__slots__}
    lexicon = Lexicon(**fields | {"keywords": ("let", "in", "where")})
    fields = {name: getattr(language, name) for name in language.__slots__}
    monkeypatch.setattr("minilangs.le2.LANGUAGE", type(language)(**fields | {"lexicon": lexicon}))
    assert build.fingerprint() != before


def test_the_bundle_is_whole_and_names_no_other_place():
    package = json.loads((build.BUNDLE / "package.json").read_text(encoding="utf-8"))
    assert (build.BUNDLE / package["jupyterlab"]["_build"]["load"]).is_file()
    shipped = "".join(file.read_text(encoding="utf-8") for file in build.BUNDLE.rglob("*.js*"))
    for name in registry.NAMES:
        assert f"text/x-{name}" in shipped
    for place in ("http://", "https://", "/tmp/", "/home/", "/Users/", "node_modules"):
        assert place not in shipped


@pytest.mark.parametrize("name", registry.NAMES)
def test_each_kernel_has_its_own_logo(name):
    for size in (32, 64):
        image = (SPECS / name / f"logo-{size}x{size}.png").read_bytes()
        assert struct.unpack(">II", image[16:24]) == (size, size)
    drawing = ElementTree.parse(SPECS / name / "logo-svg.svg")
    assert drawing.findtext("{*}title") == registry.load(name).title
