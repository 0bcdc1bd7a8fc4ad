"""Tiny, installed beside the built wheel and outside the checkout, has all that the five have.

`tests/site/test_in_browser.py` runs it in the browser's own kernels.
"""

import json
import shutil
import subprocess
from pathlib import Path

import pytest

from tests.browser.conftest import browser, chromium_path, page  # noqa: F401 (fixtures)
from tests.browser.lab import Lab, serving
from tests.debugger.client import Debugging
from tests.kernel.client import Kernel
from tests.kernel.test_install import OFFLINE, ROOT, Environment, pip

pytestmark = pytest.mark.xdist_group("tiny")

SUM = ROOT / "examples" / "tiny" / "sum.tiny"


@pytest.fixture(scope="module")
def environment(tmp_path_factory):
    home = tmp_path_factory.mktemp("tiny")
    made = Environment(home / "env")
    pip("wheel", *OFFLINE, "--wheel-dir", home, ROOT)
    made.install(*home.glob("*.whl"))
    assert not list(made.package.parent.rglob("tiny"))
    made.install(shutil.copytree(ROOT / "examples" / "tiny", home / "tiny"))
    return made


@pytest.fixture(autouse=True)
def english(monkeypatch, tmp_path):
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    monkeypatch.setenv("JUPYTER_DATA_DIR", str(tmp_path / "user"))


@pytest.fixture(scope="module")
def kernel(environment, tmp_path_factory):
    """Jupyter starts a bare `python` as its own, so the kernelspec that names one is used here."""
    prefix = tmp_path_factory.mktemp("prefix")
    environment.run("minikernels", "install", "--prefix", prefix)
    with Kernel("tiny", specs=prefix / "share" / "jupyter" / "kernels") as started:
        yield started


def python(environment, script):
    return environment.run("python", "-X", "utf8", "-c", script)


def test_installing_is_enough_for_a_kernel(environment):
    script = (
        "import jupyter_client.manager as m\n"
        "manager, client = m.start_new_kernel(kernel_name='tiny')\n"
        "client.execute_interactive('output 6 * 7;', timeout=60)\n"
        "manager.shutdown_kernel(now=True)"
    )
    assert "42" in python(environment, script)


def test_magics_and_pictures(kernel):
    assert kernel.run("%reset\n%input 20\nnumber = read + 1;").error is None
    assert "21" in kernel.run("%vars").shown
    assert "while" in kernel.run("%help").shown
    assert "keyword" in kernel.run("%%tokens\noutput 1;").shown
    assert "Binary" in kernel.run("%%ast\noutput 1 + 2;").shown
    traced = kernel.run("%%trace\noutput number * 2;")
    assert "21 * 2 → 42" in traced.shown
    assert "text/html" in traced.displays[0]
    assert kernel.run("%%expect output 42\noutput number * 2;").error is None
    assert kernel.run("%%compare engine\noutput 5;").shown.count("5") >= 2
    assert kernel.run(f"%input 4\n%input 0\n%run {SUM}").stdout.endswith("4\n")


def test_input_completion_and_errors(kernel):
    assert kernel.run("answer = read; output answer;", answers=["9"]).stdout == "9\n"
    assert kernel.ask("complete", code="ans", cursor_pos=3)["matches"] == ["answer"]
    assert kernel.ask("is_complete", code="while true do")["status"] == "incomplete"
    failed = kernel.run("x = 1;\noutput x / 0;")
    assert failed.error == "02: Operação inválida"
    assert "The divisor is zero." in failed.traceback
    assert "dash" in kernel.run("output 2 – 1;").traceback


def test_limits_and_interrupts_keep_the_definitions(kernel):
    assert "digits" in kernel.run("kept = 7; x = 9; while true do x = x * x; done;").traceback
    running = kernel.start("output 1; while true do x = 1; done;")
    kernel.wait_for("stream", running)
    kernel.interrupt()
    assert kernel.finish(running).reply["status"] == "error"
    assert kernel.run("output kept;").stdout == "7\n"


def test_the_debugger(kernel):
    debugging = Debugging(kernel)
    debugging.switch_on()
    assert debugging.stop_in("a = 1;\na = a + 1;\noutput a;", 2) == ("top level", 2)
    debugging.ask("next", threadId=1)
    assert debugging.wait() == ("top level", 3)
    debugging.ask("continue", threadId=1)
    assert (debugging.wait(), debugging.stdout) == (None, "2\n")
    debugging.ask("disconnect")


def test_the_command_and_its_prompt(environment):
    assert environment.run("tiny", SUM, input="4\n5\n0\n") == "9\n"
    assert environment.run("tiny", input="x = 2;\nif x > 1 then\noutput x; done;\n") == "2\n"


def test_python_pygments_and_ipython(environment):
    script = (
        "import minilangs, pygments.lexers, IPython\n"
        "print(minilangs.run('tiny', 'output read;', '3').output, end='')\n"
        "print(next(pygments.lexers.get_lexer_for_filename('a.tiny').get_tokens('while'))[0])\n"
        "shell = IPython.InteractiveShell.instance()\n"
        "shell.run_line_magic('load_ext', 'minikernels')\n"
        "shell.run_cell_magic('tiny', '', 'output 4;')"
    )
    assert python(environment, script).split() == ["3", "Token.Keyword", "4"]


def test_check_and_grade(environment, tmp_path):
    tiny = shutil.which("tiny", path=environment.scripts)
    only = ("--only", "loops")
    report = environment.run("minikernels", "check", "tiny", *only, "--json", "--", tiny)
    assert json.loads(report)["score"] == {"passed": 2, "total": 2}

    submission = tmp_path / "class" / "first"
    submission.mkdir(parents=True)
    program = "import sys\nprint('1\\n2\\n3' if 'j' not in open(sys.argv[1]).read() else 0)\n"
    (submission / "main.py").write_text(program, encoding="utf-8")
    out = ("--out", tmp_path / "out", "--no-sandbox")
    environment.run("minikernels", "grade", "tiny", submission.parent, *only, *out)
    row = (tmp_path / "out" / "grades.csv").read_text(encoding="utf-8-sig").splitlines()[1]
    assert row.split(",")[2:4] == ["1", "2"]


def test_a_new_package_installs_and_a_broken_one_harms_no_other(environment):
    environment.run("minikernels", "new", "sixth")
    environment.install(environment.home / "sixth")
    command = shutil.which("sixth", path=environment.scripts)
    assert environment.run("sixth", input="6 * 7") == "42\n"
    environment.run("minikernels", "check", "sixth", "--", command)

    (environment.package.parent / "sixth" / "tree.py").write_text("1 / 0", encoding="utf-8")
    broken = subprocess.run([command], input="", capture_output=True, encoding="utf-8")
    assert (broken.returncode, broken.stderr.count("\n")) == (2, 1)
    assert "the package sixth cannot be loaded: ZeroDivisionError" in broken.stderr
    assert environment.run("le2", input="6 * 7") == "42\n"
    assert environment.run("tiny", input="output 1;") == "1\n"
    assert Path(environment.home, "share/jupyter/kernels/sixth/kernel.json").is_file()


@pytest.mark.browser
def test_jupyterlab_colours_and_runs_it(environment, page, tmp_path):  # noqa: F811
    """This comes last, since no kernel client works beside Playwright's event loop."""
    from playwright.sync_api import expect

    from tests.browser.test_editor import coloured

    def keywords(editor):
        expect(editor).to_have_attribute("data-language", "tiny")
        return "".join(char for char, colours in coloured(editor) if "keyword" in colours)

    program = "program x = 6; output x * 7; # while"
    with serving(tmp_path, environment.python) as server:
        lab = Lab(server, page)
        lab.visit()
        (server.root / "a.tiny").write_text(program, encoding="utf-8")
        lab.open("a.tiny")
        assert keywords(page.locator(".jp-FileEditor .cm-content")) == "programoutput"
        page.locator('[data-jp-item-name="minikernels-run"]').click()
        expect(page.locator(".jp-CodeConsole .jp-OutputArea").first).to_have_text("42")
        lab.new_notebook("tiny", f"%%trace\n{program}")
        assert keywords(lab.cell(0).locator(".jp-InputArea .cm-content")) == "programoutput"
        expect(lab.run_cell(0).locator("[data-picture=stepper] .mk-live")).to_be_visible()
