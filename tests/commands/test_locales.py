"""Systems set to Portuguese: their language, and the code page of their console."""

import locale
import plistlib
import subprocess
import sys

import pytest

from minilangs.common.phrase import system_locale
from minilangs.system import code_pages
from minilangs.system.files import decode
from tests.commands.running import command

windows = pytest.mark.skipif(sys.platform != "win32", reason="needs Windows")
NAMES = ["João", "José", "Conceição", "AÇÃO", "JOSÉ", "Ângela", "avô", "Luís", "você", "à", "ITAÚ"]


@pytest.fixture
def no_variables(monkeypatch):
    for name in ("LC_ALL", "LC_MESSAGES", "LANG"):
        monkeypatch.delenv(name, raising=False)


@windows
@pytest.mark.parametrize(
    ("name", "ours"), [("pt-BR", "pt"), ("Portuguese_Brazil.1252", "pt"), ("en-US", "en")]
)
def test_a_locale_that_the_host_has_set(name, ours, no_variables):
    before = locale.setlocale(locale.LC_ALL)
    try:
        locale.setlocale(locale.LC_ALL, name)
        assert system_locale() == ours
    finally:
        locale.setlocale(locale.LC_ALL, before)


def test_macos_with_no_lang(no_variables, monkeypatch, tmp_path):
    settings = tmp_path / "Library" / "Preferences" / ".GlobalPreferences.plist"
    settings.parent.mkdir(parents=True)
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(tmp_path))
    monkeypatch.setattr(sys, "platform", "darwin")
    assert system_locale() == "en"
    settings.write_bytes(b"<plist><cut short")
    assert system_locale() == "en"
    languages = {"AppleLanguages": ["pt-BR", "en-BR"]}
    settings.write_bytes(plistlib.dumps(languages, fmt=plistlib.FMT_BINARY))
    assert system_locale() == "pt"
    monkeypatch.setenv("LANG", "en_US.UTF-8")
    assert system_locale() == "en"


@pytest.mark.parametrize("first", ["cp850", "cp1252"])
@pytest.mark.parametrize("written", ["cp850", "cp1252", "utf-8"])
def test_answers_in_either_code_page(written, first, monkeypatch):
    both = sorted(["cp850", "cp1252"], key=lambda page: page != first)
    monkeypatch.setattr(code_pages, "_candidates", lambda: both)
    pages = code_pages.CodePages()
    lines = [name.encode(written) for name in NAMES]
    assert [decode(line, pages.likeliest(line)) for line in lines] == NAMES


@windows
@pytest.mark.parametrize("name", ["João", "JOSÉ"])
def test_echo_in_a_brazilian_console(name, tmp_path):
    (tmp_path / "p").write_text("print(read(''));", encoding="utf-8")
    line = f'chcp 850 > NUL & echo {name}| "{command("minidart")}" p > out'
    hidden = subprocess.CREATE_NO_WINDOW  # a console of its own
    subprocess.run(line, shell=True, cwd=tmp_path, creationflags=hidden, timeout=120, check=True)
    assert (tmp_path / "out").read_text(encoding="utf-8") == f"{name}\n"
