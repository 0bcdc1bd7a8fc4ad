"""The courses' material, which lies beside the checkout when it is to be had."""

import tomllib
from pathlib import Path

import pytest

SHARED = Path(__file__).resolve().parents[2] / "shared"
MISSING = pytest.mark.skip(reason="the courses' material is not beside the checkout")


def cases(kind):
    """Give each `file` or `notebook` case as (language, case), or one skipped case."""
    found = [
        pytest.param(path.stem, case, id=f"{path.stem}: {case['name']}")
        for path in sorted(SHARED.glob("cases/*.toml"))
        for case in tomllib.loads(path.read_text(encoding="utf-8")).get(kind, [])
    ]
    return found or [pytest.param(None, None, marks=MISSING)]


def public_programs():
    found = [
        pytest.param(path.parent.name, path, id=f"{path.parent.name}/{path.name}")
        for path in sorted(SHARED.glob("public/*/*"))
        if path.suffix != ".out"
    ]
    return found or [pytest.param(None, None, marks=MISSING)]
