"""`minikernels lab`: the user's copy of the material, and the server."""

import json
import os
import subprocess
import sys
import time
from contextlib import contextmanager
from importlib.util import find_spec
from urllib.error import HTTPError
from urllib.request import ProxyHandler, build_opener

import pytest

from minikernels import bundled, cli, handouts, lab
from tests.kernel.client import TIMEOUT
from tests.kernel.outside import packages

needs_lab = pytest.mark.skipif(not find_spec("jupyterlab"), reason="needs JupyterLab")


@pytest.fixture(autouse=True)
def english(monkeypatch):
    monkeypatch.setenv("LC_ALL", "C.UTF-8")


@needs_lab
def test_it_copies_what_is_missing_and_keeps_edits(tmp_path, monkeypatch):
    opened = []
    monkeypatch.setattr(lab, "open_lab", lambda *how: opened.append(how[:3]))
    folder = tmp_path / "my notebooks"
    arguments = ["lab", "--dir", str(folder), "--locale=pt", "--port", "8899", "--no-browser"]
    assert cli.main(arguments) == 0
    edited, deleted = folder / "pt" / lab.START_PAGE, folder / "en" / lab.START_PAGE
    edited.write_text("mine", encoding="utf-8")
    deleted.unlink()
    assert cli.main(arguments) == 0
    assert edited.read_text(encoding="utf-8") == "mine"
    assert deleted.read_bytes() == handouts.student_copy(bundled.NOTEBOOKS / "en" / lab.START_PAGE)
    assert {path.name for path in folder.iterdir()} == {"en", "pt", "examples"}
    assert (folder / "examples" / "minielixir" / "queens.mexs").is_file()
    assert opened == [(folder, "pt", ["--port", "8899", "--no-browser"])] * 2


def test_without_jupyterlab(monkeypatch, capsys):
    monkeypatch.setattr(cli, "find_spec", lambda name: None)
    assert cli.main(["lab"]) == 1
    assert "pip install jupyterlab" in capsys.readouterr().err


@contextmanager
def serving(home, **env):
    """Give what the server says of itself. Its output goes to `home / "log"`."""
    places = {f"JUPYTER_{kind}_DIR": str(home / kind) for kind in ("DATA", "CONFIG", "RUNTIME")}
    command = [sys.executable, "-m", "minikernels", "lab", "--no-browser", "--port=0"]
    with open(home / "log", "wb") as log:
        server = subprocess.Popen(
            command, cwd=home, env=os.environ | places | env, stdout=log, stderr=log
        )
    try:
        deadline = time.monotonic() + 2 * TIMEOUT
        while b"Control-C" not in (said := (home / "log").read_bytes()):
            assert server.poll() is None and time.monotonic() < deadline, said
            time.sleep(0.1)
        yield json.loads(next(home.glob("RUNTIME/jpserver-*.json")).read_bytes())
    finally:
        server.terminate()
        server.wait()


@needs_lab
def test_it_starts_on_loopback_with_a_token_and_offers_outside_languages(tmp_path):
    get = build_opener(ProxyHandler({})).open
    with serving(tmp_path, PYTHONPATH=packages(tmp_path)) as server:
        assert server["hostname"] in ("localhost", "127.0.0.1")
        with pytest.raises(HTTPError, match="403") as refusal:
            get(f"{server['url']}api/kernelspecs")
        refusal.value.close()
        with get(f"{server['url']}api/kernelspecs?token={server['token']}") as answer:
            assert set(json.load(answer)["kernelspecs"]) >= {"bpl", "sixth"}
    said = (tmp_path / "log").read_text(encoding="utf-8")
    assert ("Running as root: whoever" in said) == lab.runs_as_root()
    assert "of the package broken-package" in said
