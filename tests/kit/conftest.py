from pathlib import Path

import pytest

TINY = Path(__file__).parents[2] / "examples" / "tiny"


@pytest.fixture
def tiny(monkeypatch):
    monkeypatch.syspath_prepend(TINY)
    import tiny

    return tiny.LANGUAGE
