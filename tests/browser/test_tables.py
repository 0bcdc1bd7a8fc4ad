"""The editor finds each language's table as the page loads, wherever that is kept."""

import json
import os
import urllib.error
import urllib.request

import pytest

from minilangs import registry
from minilexers.tables import table
from tests.browser.lab import Lab, serving
from tests.browser.test_editor import coloured
from tests.lexers import packages

expect = pytest.importorskip("playwright.sync_api").expect


@pytest.fixture(scope="module")
def server(chromium_path, tmp_path_factory):
    """A server that finds other packages in `server.packages`, and has no kernel for them."""
    folder = tmp_path_factory.mktemp("packages")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PYTHONPATH", str(folder), prepend=os.pathsep)
        patch.setenv("PYTHONDONTWRITEBYTECODE", "1")
        with serving(tmp_path_factory.mktemp("jupyter")) as running:
            running.packages = folder
            yield running


def keywords(lab, path, text, language):
    (lab.server.root / path).write_text(text, encoding="utf-8")
    lab.open(path)
    editor = lab.page.locator(".jp-FileEditor:visible .cm-content")
    expect(editor).to_have_attribute("data-language", language)
    return "".join(char for char, colours in coloured(editor) if "keyword" in colours)


def add_kernelspec(server, name, **metadata):
    folder = server.root.parent / "data" / "kernels" / name
    folder.mkdir(parents=True)
    argv = ["python", "-P", "-m", "minikernels.launch", name, "-f", "{connection_file}"]
    spec = {"argv": argv, "display_name": name, "language": name, "metadata": metadata}
    (folder / "kernel.json").write_text(json.dumps(spec), encoding="utf-8")


def test_languages_installed_while_the_server_runs_are_coloured(server, page):
    packages.install(server.packages, "plot", packages.plot())
    packages.install(server.packages, "moon", packages.plot("moon", ".lua"))
    packages.install(server.packages, "broken", "1 / 0")
    packages.install(server.packages, "crashes", "import os; os._exit(3)")
    # As `minikernels install` writes it from another environment, and as the first release did.
    remote = table(registry.load("le2")) | {"name": "remote", "extension": ".remote"}
    add_kernelspec(server, "remote", minikernels=remote)
    add_kernelspec(server, "bpl", debugger=True)
    gate = server.packages / "gate"
    waiting = f"import os, time\nwhile not os.path.exists({str(gate)!r}): time.sleep(0.2)\n"
    packages.install(server.packages, "slow", waiting + packages.plot("slow", ".slow"))

    lab = Lab(server, page)
    lab.visit()
    expect(page.locator(".jp-LauncherCard", has_text="Plot File")).to_have_count(2)
    assert keywords(lab, "a.plot", "draw x until y -- draw", "plot") == "drawuntil"
    spans = "--[[ draw\ndraw ]] until '^' draw \"\n draw ^^' until \"'\" until --[[ draw"
    assert keywords(lab, "b.plot", spans, "plot") == "until" * 3
    assert keywords(lab, "a.lua", "draw local", "moon") == "draw"
    assert keywords(lab, "a.remote", "let draw", "remote") == "let"
    assert keywords(lab, "a.bpl", "fi draw", "bpl") == "fi"
    assert server.api("kernels") == []

    (server.root / "a.slow").touch()
    lab.open("a.slow")
    gate.touch()
    expect(page.locator(".cm-content:visible")).to_have_attribute("data-language", "slow")
    expect(page.locator('[data-jp-item-name="minikernels-run"]:visible')).to_have_count(1)
    page.request.get(f"{server.url}minikernels/tables/broken?token={server.token}")
    log = (server.root.parent / "server.log").read_text(encoding="utf-8")
    assert "of the package broken-language cannot be loaded: ZeroDivisionError" in log

    packages.install(server.packages, "plot", packages.plot(keyword="y"))
    lab.visit("lab/tree/a.plot?reset")
    assert keywords(lab, "a.plot", "draw x until y -- draw", "plot") == "drawy"


@pytest.mark.parametrize("path", ["tables", "tables/plot"])
def test_the_tables_need_the_servers_token(server, path):
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with pytest.raises(urllib.error.HTTPError, match="403") as refusal:
        direct.open(f"{server.url}minikernels/{path}")
    refusal.value.close()
