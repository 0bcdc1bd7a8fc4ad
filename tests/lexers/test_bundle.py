"""The prebuilt editor extension, and the kernels' logos, as they are shipped."""

import json
import shutil
import struct
from pathlib import Path
from xml.etree import ElementTree

import pytest

from lexers.labextension import build
from minilangs import registry

SPECS = Path(__file__).parents[2] / "kernels" / "specs"
BUNDLE = build.EDITOR / "bundle"


def test_the_bundle_is_made_from_todays_sources():
    assert build.is_fresh(build.EDITOR), "stale: run `python lexers/labextension/build.py`"


def test_a_changed_source_makes_the_bundle_stale(tmp_path):
    copy = shutil.copytree(build.EDITOR, tmp_path / "extension")
    (copy / "src" / "mode.js").write_text("// another", encoding="utf-8")
    assert not build.is_fresh(copy)


def test_the_bundle_is_whole_and_names_no_language_and_no_other_place():
    package = json.loads((BUNDLE / "package.json").read_text(encoding="utf-8"))
    assert (BUNDLE / package["jupyterlab"]["_build"]["load"]).is_file()
    shipped = "".join(file.read_text(encoding="utf-8") for file in BUNDLE.rglob("*.js*"))
    assert [name for name in registry.NAMES if name in shipped.lower()] == []
    for place in ("http://", "https://", "/tmp/", "/home/", "/Users/", "node_modules"):
        assert place not in shipped


@pytest.mark.parametrize("name", registry.NAMES)
def test_each_kernel_has_its_own_logo(name):
    for size in (32, 64):
        image = (SPECS / name / f"logo-{size}x{size}.png").read_bytes()
        assert struct.unpack(">II", image[16:24]) == (size, size)
    drawing = ElementTree.parse(SPECS / name / "logo-svg.svg")
    assert drawing.findtext("{*}title") == registry.load(name).title
