"""Tiny gives the result of each case in its suite."""

import tomllib

import pytest

from minilangs.kit import run
from tiny import LANGUAGE


@pytest.mark.parametrize("path", sorted(LANGUAGE.suite.glob("*/*.toml")), ids=lambda p: p.stem)
def test_case(path):
    case = tomllib.loads(path.read_text(encoding="utf-8"))
    result = run(LANGUAGE, case["program"], case.get("input", ""))
    assert result.output == case.get("output", "")
    assert (result.error and result.error.headline) == case.get("error")
