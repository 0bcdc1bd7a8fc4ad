"""The examples, links and limits in the README and the manual."""

import doctest
import re
from pathlib import Path

import pytest

from minilangs import registry
from minilangs.common import limits
from tests.kernel.page import Page

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]
each_page = pytest.mark.parametrize("path", PAGES, ids=lambda path: path.name)


def blocks(path):
    return re.findall(r"^```(\w*)\n(.*?)^```$", path.read_text(encoding="utf-8"), re.M | re.S)


@each_page
def test_examples(path):
    """A block in one of our languages is a cell, and an `output` block is what it gives."""
    found, kernels = blocks(path), {}
    for (kind, code), (next_kind, expected) in zip(found, [*found[1:], ("", "")], strict=False):
        if kind in registry.NAMES:
            seen = kernels.setdefault(kind, Page(kind)).run(code)
            if next_kind == "output":
                assert (seen.stdout + (seen.error or seen.value or "")).strip() == expected.strip()
            else:
                assert not seen.error, code
    python = "\n".join(code for kind, code in found if kind == "pycon")
    test = doctest.DocTestParser().get_doctest(python, {}, path.name, str(path), 0)
    assert doctest.DocTestRunner().run(test).failed == 0


@each_page
def test_links_lead_somewhere(path):
    prose = re.sub(r"```.*?```|`[^`\n]*`", "", path.read_text(encoding="utf-8"), flags=re.S)
    targets = re.findall(r"\]\((?!https?:|#)([^)#]+)", prose)
    assert [target for target in targets if not (path.parent / target).exists()] == []


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    assert [p.name for p in PAGES[1:] if p.relative_to(ROOT).as_posix() not in readme] == []


def test_every_limit_is_stated():
    page = (ROOT / "docs/limits.md").read_text(encoding="utf-8")
    stated = [limit for limit in vars(limits).values() if isinstance(limit, limits.Limit)]
    assert [limit for limit in stated if f"{limit.most:,} {limit.what.en}" not in page] == []
