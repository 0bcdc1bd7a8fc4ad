"""The steps of docs/classroom.md, in order, with its folders moved and the hub left out."""

import json
import re
import shutil
import site
import sys
from importlib.util import find_spec
from pathlib import Path

import pytest

from tests.kernel.test_install import SOURCES, Environment
from tests.notebooks.manual import ROOT, blocks, commands, page, shell

pytestmark = [
    pytest.mark.skipif(sys.platform != "linux", reason="the page is for Linux"),
    pytest.mark.skipif(not find_spec("nbgrader"), reason="nbgrader is not installed"),
    pytest.mark.xdist_group("classroom"),  # so that one worker sets up one machine
]

KEPT = ("00-start", "05-bpl-tour")  # Two kernels are enough to show whether each is used.


class Machine:
    def __init__(self, root):
        self.root, self.jupyter = root, Environment(root / "opt" / "jupyter")
        for script in Path(sys.executable).parent.iterdir():
            if script.name.startswith(("jupyter", "nbgrader", "alembic", "pip")):
                lines = script.read_text(encoding="utf-8").partition("\n")[2]
                self.write_script(self.jupyter.scripts / script.name, self.jupyter.python, lines)
        templates = self.jupyter.home / "share" / "jupyter" / "nbconvert"
        templates.parent.mkdir(parents=True)
        templates.symlink_to(Path(sys.prefix, "share", "jupyter", "nbconvert"))
        (root / "srv").mkdir()
        (root / "source").mkdir()
        for name in SOURCES:
            copy = shutil.copytree if (ROOT / name).is_dir() else shutil.copy
            copy(ROOT / name, root / "source" / name)
        text = re.sub(r"/(opt|srv)/", rf"{root}/\1/", page("classroom.md"))
        text = text.replace("git+URL", str(root / "source"))
        self.sections = dict(re.findall(r"(?ms)^##+ (.*?)\n(.*?)(?=^##|\Z)", text))

    def write_script(self, path, interpreter, lines):
        path.write_text(f"#!{interpreter}\n{lines}", encoding="utf-8")
        path.chmod(0o755)

    def run(self, command, folder=None, **variables):
        offline = {"PIP_NO_INDEX": "1", "PIP_NO_DEPS": "1", "PIP_NO_BUILD_ISOLATION": "0"}
        quick = {"PIP_IGNORE_INSTALLED": "1", "PIP_COMPILE": "0"}
        return shell(
            command, folder or self.root, self.jupyter.scripts, **offline, **quick, **variables
        )


@pytest.fixture(scope="module")
def machine(tmp_path_factory):
    machine = Machine(tmp_path_factory.mktemp("machine"))
    install, listing, *_ = commands(machine.sections["Install for every user"])
    machine.run(install)
    assert f"{machine.jupyter.home}/share/jupyter/kernels/bpl" in machine.run(listing)
    copy, *clearing = commands(machine.sections["Hand out notebooks"])
    machine.run(copy)
    for path in machine.root.glob("srv/handouts/*/*.ipynb"):
        if path.stem not in KEPT[: 2 if path.parent.name == "en" else 1]:
            path.unlink()
    machine.run("\n".join(clearing))
    return machine


def test_a_student_gets_handouts_with_no_answers_and_keeps_their_edits(machine, tmp_path):
    script = blocks(machine.sections["Hand out notebooks"], "text")[0]
    login = script.replace("exec jupyterhub-singleuser", "echo")
    machine.run(login, HOME=str(tmp_path))
    start = tmp_path / "handouts" / "pt" / "00-start.ipynb"
    cells = json.loads(start.read_bytes())["cells"]
    assert {len(cell["outputs"]) for cell in cells if cell["cell_type"] == "code"} == {0}
    start.write_text("edited", encoding="utf-8")
    machine.run(login, HOME=str(tmp_path))
    assert start.read_text(encoding="utf-8") == "edited"


def test_the_export_works_with_the_options_that_the_page_offers(machine, tmp_path):
    section = machine.sections["Export to HTML"]
    options = [each for each in re.findall(r"\| `(--.*?)` \|", section) if "Clear" not in each]
    assert "--execute" in options
    for command in commands(section):
        machine.run(command.replace("--to html", " ".join(["--to html", *options])), tmp_path)
    tour = (tmp_path / "site" / "en" / "05-bpl-tour.html").read_text(encoding="utf-8")
    assert "<pre>168" in tour
    assert 'href="00-start.html"' in tour
    assert "<details>" not in tour
    assert (tmp_path / "site" / "pt" / "00-start.html").is_file()


def test_an_assignment_goes_from_release_to_marks(machine, tmp_path):
    course, student = tmp_path / "course", tmp_path / "student"
    (course / "source" / "warmup").mkdir(parents=True)
    student.mkdir()
    shutil.copy(ROOT / "examples/nbgrader/source/warmup/bpl.ipynb", course / "source" / "warmup")
    steps = machine.sections["Release, collect and grade"]
    (machine.root / "srv" / "exchange").mkdir()
    for folder, section in [
        (course, machine.sections["Grade with nbgrader"]),
        (machine.jupyter.home / "etc" / "jupyter", steps),
    ]:
        (folder / "nbgrader_config.py").write_text(blocks(section, "text")[0], encoding="utf-8")

    before, after = (commands(f"```console\n{block}```") for block in blocks(steps, "console"))
    assert "passes all the tests" in machine.run("\n".join(before), course)
    answer = "s|??? //.*code\\.|ret = a - b|"  # It passes the test that is shown, and no other.
    work = f"nbgrader fetch_assignment warmup; sed -i '{answer}' warmup/*; nbgrader submit warmup"
    machine.run(work, student)
    machine.run("\n".join(after), course)
    assert ",1.0,3.0" in (course / "grades.csv").read_text(encoding="utf-8")
    assert list(machine.root.glob("srv/exchange/languages/feedback/*.html"))


def test_the_kernels_may_have_an_environment_of_their_own(machine, tmp_path):
    _, _, create, *install = commands(machine.sections["Install for every user"])
    machine.run(create)
    own = machine.root / "opt" / "minikernels"
    borrowed = next(own.glob("lib/*/site-packages")) / "borrowed.pth"  # in place of the network
    borrowed.write_text("\n".join(site.getsitepackages()), encoding="utf-8")
    machine.run("\n".join(install).replace(str(machine.jupyter.home), str(tmp_path)))
    spec = json.loads((tmp_path / "share/jupyter/kernels/bpl/kernel.json").read_bytes())
    assert Path(spec["argv"][0]).parent == own / "bin"
    assert "fi" in spec["metadata"]["minikernels"]["lexicon"]["keywords"]
