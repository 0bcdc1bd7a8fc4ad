"""The lexers of languages from other packages."""

import os
import subprocess
import sys

import pytest

from tests.lexers import packages


@pytest.fixture
def pygmentize(tmp_path):
    packages.install(tmp_path, "plot", packages.plot())
    packages.install(tmp_path, "broken", "1 / 0")
    packages.install(tmp_path, "quits", "raise SystemExit(3)")

    def run(name, text, *options):
        (tmp_path / name).write_text(text, encoding="utf-8")
        command = [sys.executable, "-m", "pygments", "-f", "html", *options, tmp_path / name]
        environment = os.environ | {"PYTHONPATH": str(tmp_path)}
        done = subprocess.run(command, capture_output=True, encoding="utf-8", env=environment)
        assert (done.returncode, done.stderr) == (0, "")
        return done.stdout

    return run


def test_one_entry_point_gives_a_lexer(pygmentize):
    for html in pygmentize("a.plot", "draw -- x"), pygmentize("a.txt", "draw -- x", "-l", "plot"):
        assert '<span class="k">draw</span>' in html
        assert '<span class="c1">-- x</span>' in html


def test_a_broken_language_is_plain_text_and_spoils_no_other(pygmentize):
    assert "<span></span>draw\n" in pygmentize("a.txt", "draw", "-l", "broken")
    assert '<span class="k">def</span>' in pygmentize("a.py", "def f(): pass")
    assert '<span class="k">let</span>' in pygmentize("a.le2", "let x = 1 in x")
