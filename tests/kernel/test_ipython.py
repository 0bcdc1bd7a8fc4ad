"""`%load_ext minikernels`, in the stock Python kernel and in one of Colab's age."""

import os
from functools import partial
from pathlib import Path

import pytest
from ipykernel.kernelspec import write_kernel_spec

from tests.kernel.client import Kernel
from tests.kernel.page import Page

pytestmark = pytest.mark.protocol

COLAB = Path(__file__).parents[2] / ".venv" / "colab"  # the libraries that Colab pins
VERSIONS = """import ipykernel, jupyter_client, IPython
print(ipykernel.__version__, jupyter_client.__version__, IPython.__version__)"""


@pytest.fixture(scope="module", params=["ours", "colab"])
def python(request, tmp_path_factory):
    home = tmp_path_factory.mktemp("python")
    write_kernel_spec(home / "python3")
    env = {"IPYTHONDIR": str(home / "ipython")}
    if request.param == "colab":
        if os.name == "nt":
            pytest.skip("Colab runs on Linux")
        if not COLAB.is_dir():
            (pytest.fail if os.environ.get("CI") else pytest.skip)("needs `make .venv/colab`")
        env["PYTHONPATH"] = str(COLAB)
    with Kernel("python3", specs=home, env=env) as kernel:
        # Or the stock kernel may drop a cell sent just after an error, as if it had been waiting.
        kernel.start = partial(kernel.start, stop_on_error=False)
        if request.param == "colab":
            versions = kernel.run(VERSIONS).stdout
            assert versions == "6.17.1 7.4.9 7.34.0\n"
        assert kernel.run("%load_ext minikernels").error is None
        yield kernel


def test_each_language_keeps_its_own_names(python):
    cells = {
        "minielixir": "x = 1",
        "minidart": "var x = 2;",
        "bpl": "var x\nx = 3",
        "advcalc": "def x = 4",
        "le2": "x = 5",
    }
    for language, cell in cells.items():
        assert python.run(f"%%{language}\n{cell}").error is None
    assert [python.run(f"%%{language}\nx").value for language in cells] == list("12345")


@pytest.mark.parametrize(
    "cell",
    [
        'puts(2 * 3 + 4)\n"two {x} $y\nlines"',
        "1\n2 / 0",
        "if 1 do",
        "%%expect 3\n%%ast\n1 + 2",
        "%%expect 4\n3",
        "%oops",
        '%input a\nread("? ")',
        'read("")',
    ],
)
def test_a_cell_does_as_in_the_kernel(python, cell):
    ours, theirs = Page("minielixir").run(f"\n{cell}"), python.run(f"%%minielixir\n{cell}")
    assert (theirs.stdout, theirs.value, theirs.error) == (ours.stdout, ours.value, ours.error)
    assert theirs.shown == ours.shown
    assert not ours.failure or theirs.reply["traceback"] == ours.failure.shown


def test_options_on_the_first_line(python):
    assert python.run("%%le2 let=collateral\nlet x = 4 in let x = x+1, y = x in x+y").value == "9"
    assert "There is no option" in python.run("%%le2 colour=red\n1").error


def test_read_and_an_interrupt(python):
    run = python.run("%%minidart\nprint(1); read('Name: ')", ["Ana"])
    assert (run.stdout, run.prompts, run.value) == ("1\n", ["Name: "], "Ana")
    request = python.start("%%minidart\nvar k = 1; print(k); while (true) {}")
    python.wait_for("stream", request)
    python.interrupt()
    assert python.finish(request).error == "Interrupted"
    assert python.run("%%minidart\nk").value == "1"
    assert python.run("import sys; sys.getrecursionlimit() < 10_000").value == "True"
