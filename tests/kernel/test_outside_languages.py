"""Other packages' languages in `minikernels install`, in a kernel and in IPython."""

import os
import shutil
import subprocess
import sys

import pytest
from ipykernel.kernelspec import write_kernel_spec

from minilangs import registry
from tests.kernel.client import Kernel, released_spec
from tests.kernel.outside import packages

COMPLAINT = (
    "'broken' of the package broken-package cannot be loaded: "
    "RuntimeError: a typo, broken_language.py:1"
)


@pytest.fixture
def env(tmp_path):
    places = {"PYTHONPATH": packages(tmp_path), "IPYTHONDIR": str(tmp_path / "ipython")}
    return {"JUPYTER_DATA_DIR": str(tmp_path), "LC_ALL": "C.UTF-8", **places}


def python(env, *arguments):
    command = [sys.executable, "-m", *arguments]
    done = subprocess.run(command, env=os.environ | env, capture_output=True, text=True)
    assert "Traceback" not in done.stderr
    return done.returncode, done.stderr


def test_a_kernel_is_installed_and_is_removed_after_its_package(env, tmp_path):
    status, said = python(env, "minikernels", "install")
    kernels = tmp_path / "kernels"
    assert status == 0 and COMPLAINT in said
    assert {folder.name for folder in kernels.iterdir()} == {*registry.NAMES, "sixth"}
    assert (kernels / "sixth" / "logo-64x64.png").is_file()
    with Kernel("sixth", specs=kernels, env=env) as kernel:
        spec = kernel.manager.kernel_spec
        assert (spec.display_name, spec.metadata["minikernels"]["extension"]) == ("Sixth", ".six")
        assert kernel.run("6 * 7").value == "42"
    shutil.rmtree(env["PYTHONPATH"])
    assert python(env, "minikernels", "uninstall") == (0, "")
    assert not list(kernels.iterdir())


def test_one_with_the_name_of_another_projects_kernel_is_left_out(env, tmp_path):
    theirs = write_kernel_spec(tmp_path / "kernels" / "sixth")
    status, said = python(env, "minikernels", "install")
    assert status == 0 and f"Another project's kernel is at {theirs}" in said
    assert (tmp_path / "kernels" / "bpl").is_dir()
    assert b"ipykernel" in (tmp_path / "kernels" / "sixth" / "kernel.json").read_bytes()


def test_a_broken_ones_kernel_says_why(env, tmp_path):
    with Kernel("broken", specs=released_spec("broken", tmp_path / "specs"), env=env) as kernel:
        assert kernel.run("1").error == f"the language {COMPLAINT}"


def test_ipython_loads_each_at_its_first_cell(env, tmp_path):
    write_kernel_spec(tmp_path / "python3")
    with Kernel("python3", specs=tmp_path, env=env) as kernel:
        loaded = kernel.run("%load_ext minikernels\nimport sys; 'sixth_language' in sys.modules")
        assert loaded.value == "False"
        assert kernel.run("%%broken\n1").traceback == f"the language {COMPLAINT}"
        assert [kernel.run(f"%%{name}\n6 * 7").value for name in ("sixth", "le2")] == ["42"] * 2
