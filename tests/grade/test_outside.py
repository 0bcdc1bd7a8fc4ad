"""A language from another package."""

import sys

from tests.grade.handing_in import write

LANGUAGE = """
from dataclasses import replace
from pathlib import Path
from minilangs import registry

suite = Path(__file__).with_name("suite")
le2 = registry.load("le2")
LANGUAGE = replace(le2, name="echoes", title="Echoes", command="e", extension=".e", suite=suite)
"""
COURSE = "headline = 'ERRO.*'\n[features]\nnumbers = { en = 'Numbers', pt = 'Números' }"
CASE = """
rule.en = "A number is itself."
rule.pt = "Um número vale ele mesmo."
fixed_by = "course"
program = "{0}"
output = "{0}"
"""


def test_it_is_graded_and_its_suite_is_hidden(grade, tmp_path, monkeypatch):
    site = write(
        tmp_path / "site",
        {
            "echoes-1.dist-info/METADATA": "Metadata-Version: 2.1\nName: echoes\nVersion: 1\n",
            "echoes-1.dist-info/entry_points.txt": "[minilangs.languages]\nechoes=echoes:LANGUAGE",
            "echoes/__init__.py": LANGUAGE,
            "echoes/suite/course.toml": COURSE,
            **{f"echoes/suite/numbers/n{n}.toml": CASE.format(n) for n in (1, 2)},
        },
    )
    monkeypatch.syspath_prepend(site)
    script = (
        f"import os, sys\nprint(open(sys.argv[1]).read(), *os.listdir({str(site / 'echoes')!r}))"
    )
    try:
        graded = grade({"ana": {"a.py": script}}, "--allow", site, cases=None, language="echoes")
    finally:
        sys.modules.pop("echoes", None)
    assert graded.column("numbers") == {"ana": "2"}
    assert "Echoes" in graded.page("ana")
