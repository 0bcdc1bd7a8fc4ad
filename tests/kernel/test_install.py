"""Installing: a wheel and a git URL, outside the checkout; and the `minikernels` command."""

import json
import os
import shutil
import site
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest
import zmq
from ipykernel.kernelspec import get_kernel_dict

from minikernels import bundled, cli, kernelspec, lab
from minilangs import registry
from tests.kernel.client import Kernel, released_spec

ROOT = Path(__file__).parents[2]
SOURCES = ("pyproject.toml", "README.md", ".gitignore", "interp", "lexers", "kernels", "notebooks")
SOURCES += ("examples",)
OFFLINE = ("--quiet", "--no-index", "--no-deps", "--no-build-isolation")


@pytest.fixture(autouse=True)
def english(monkeypatch, tmp_path):
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    monkeypatch.setenv("JUPYTER_DATA_DIR", str(tmp_path / "user"))


def call(*command, **more):
    done = subprocess.run(list(map(str, command)), capture_output=True, encoding="utf-8", **more)
    assert done.returncode == 0, done.stderr
    return done.stdout


def pip(*arguments):
    call(sys.executable, "-m", "pip", "--disable-pip-version-check", *arguments)


class Environment:
    """A new one, off the path. It borrows this one's libraries, but not its copy of the project."""

    def __init__(self, home):
        pytest.importorskip("venv").create(home, symlinks=os.name != "nt")
        paths = sysconfig.get_paths("venv", vars={"base": home, "platbase": home})
        self.home, self.scripts = home, Path(paths["scripts"])
        self.python = shutil.which("python", path=self.scripts)
        self.package = Path(paths["purelib"], "minikernels")
        self._borrowed = Path(paths["purelib"], "borrowed.pth")
        self._borrowed.write_text("\n".join(site.getsitepackages()), encoding="utf-8")

    def install(self, what):
        options = (*OFFLINE, "--no-compile", "--ignore-installed")
        call(self.python, "-m", "pip", "--disable-pip-version-check", "install", *options, what)

    def run(self, command, *arguments, **more):
        return call(shutil.which(command, path=self.scripts), *arguments, cwd=self.home, **more)

    def check(self):
        """Installing was enough for its Jupyter to find and start the kernels."""
        script = (
            "import minikernels, jupyter_client.manager as m\n"
            "manager, client = m.start_new_kernel(kernel_name='bpl')\n"
            "client.execute_interactive('%%tokens\\n%%expect 42\\n42', timeout=60)\n"
            "print(minikernels.__file__, manager.kernel_spec.resource_dir)\n"
            "manager.shutdown_kernel(now=True)"
        )
        said = self.run("python", "-X", "utf8", "-c", script)
        data = self.home / "share" / "jupyter"
        for proof in ("As expected", self.package, data / "kernels" / "bpl"):
            assert str(proof) in said
        assert_complete(data)
        assert self.run("le2", input="6 * 7") == "42\n"
        assert (self.package / "notebooks" / "pt" / lab.START_PAGE).is_file()
        assert (self.package / "examples" / "bpl" / "gcd.bpl").is_file()


def assert_complete(data):
    for name in registry.NAMES:
        files = {file.name for file in (data / "kernels" / name).iterdir()}
        assert files >= {"kernel.json", "logo-64x64.png", "logo-svg.svg"}
    assert list(data.glob("labextensions/*/static/remoteEntry*.js"))


def test_a_wheel_in_a_folder_with_a_space_serves_any_jupyter(tmp_path):
    environment = Environment(tmp_path / "my env")
    pip("wheel", *OFFLINE, "--wheel-dir", tmp_path, ROOT)
    environment.install(*tmp_path.glob("*.whl"))
    environment.check()

    environment.run("minikernels", "uninstall", "--sys-prefix")
    assert not list(environment.home.glob("share/jupyter/*/*"))
    environment.run("minikernels", "install", "--prefix", tmp_path / "other")
    data = tmp_path / "other" / "share" / "jupyter"
    assert_complete(data)
    with Kernel("le2", specs=data / "kernels", env={"PATH": ""}) as kernel:
        assert Path(kernel.manager.kernel_spec.argv[0]).parent == environment.scripts
        assert kernel.run("6 * 7").value == "42"


@pytest.mark.skipif(not shutil.which("git"), reason="needs git")
def test_a_git_url(tmp_path):
    repository = tmp_path / "repository"
    git = ("git", f"--git-dir={repository}", f"--work-tree={ROOT}")
    call("git", "init", "--bare", repository)
    call(*git, "add", *SOURCES, cwd=ROOT)
    author = ("-c", "user.name=test", "-c", "user.email=test@example.org")
    call(*git, *author, "commit", "--no-gpg-sign", "--no-verify", "-qm", "Test", cwd=ROOT)
    environment = Environment(tmp_path / "env")
    environment.install(f"git+{repository.as_uri()}")
    environment.check()


@pytest.mark.parametrize("name", registry.NAMES)
def test_the_wheels_kernelspecs_are_current(name):
    shipped = json.loads((bundled.SPECS / name / "kernel.json").read_bytes())
    assert shipped == kernelspec.kernel_json(registry.load(name)), (
        "run python -m minikernels.kernelspec"
    )
    assert shipped["interrupt_mode"] == "message"


def test_a_released_kernelspec_is_upgraded_and_a_users_copy_is_kept(tmp_path):
    kernels = released_spec("bpl", tmp_path / "user" / "kernels")
    shutil.copytree(kernels / "bpl", kernels / "my-bpl")
    assert cli.main(["install"]) == 0
    assert "interrupt_mode" in json.loads((kernels / "bpl" / "kernel.json").read_bytes())
    assert cli.main(["uninstall"]) == 0
    assert [folder.name for folder in kernels.iterdir()] == ["my-bpl"]


def test_install_and_uninstall_for_the_user(tmp_path, capsys):
    data = tmp_path / "user"
    (data / "kernels" / "python3").mkdir(parents=True)
    assert cli.main(["install"]) == cli.main(["install", "--user"]) == 0
    assert_complete(data)
    spec = json.loads((data / "kernels" / "le2" / "kernel.json").read_text(encoding="utf-8"))
    assert spec["argv"][0] == sys.executable
    assert cli.main(["uninstall"]) == cli.main(["uninstall", "--user"]) == 0
    assert [folder.name for folder in data.glob("*/*")] == ["python3"]
    assert "Nothing of ours" in capsys.readouterr().out


@pytest.mark.protocol
def test_installed_kernels_encrypt_where_the_stock_one_does(tmp_path):
    assert cli.main(["install"]) == 0
    stock = get_kernel_dict()["metadata"].get("supported_encryption")
    demand = {"transport_encryption": "required"} if stock and zmq.has("curve") else {}
    with Kernel("le2", specs=tmp_path / "user" / "kernels", **demand) as kernel:
        assert kernel.manager.kernel_spec.metadata.get("supported_encryption") == stock
        assert kernel.run("6 * 7").value == "42"


def test_another_projects_kernel_is_left_alone(tmp_path, capsys):
    theirs = tmp_path / "user" / "kernels" / "bpl" / "kernel.json"
    theirs.parent.mkdir(parents=True)
    theirs.write_text("{}", encoding="utf-8")
    assert (cli.main(["install"]), cli.main(["uninstall"])) == (1, 0)
    assert "Another project's kernel" in capsys.readouterr().err
    assert theirs.read_text(encoding="utf-8") == "{}"


def test_a_folder_that_cannot_be_written(tmp_path, capsys):
    (tmp_path / "file").touch()
    assert cli.main(["install", "--prefix", str(tmp_path / "file")]) == 1
    assert "Cannot use" in capsys.readouterr().err


@pytest.mark.parametrize(
    "arguments", [["oops"], ["install", "-x"], ["install", "--user", "--sys-prefix"]]
)
def test_a_wrong_call(arguments):
    with pytest.raises(SystemExit, match="2"):
        cli.main(arguments)


def test_check_imports_no_jupyter():
    script = (
        "import sys, contextlib, minikernels.cli\n"
        "with contextlib.suppress(SystemExit): minikernels.cli.main(['check', '--help'])\n"
        "assert not {'ipykernel', 'jupyter_client', 'jupyter_core', 'IPython'} & set(sys.modules)"
    )
    assert "--strict" in call(sys.executable, "-c", script)
