"""Rebuild a JupyterLab extension's `bundle/`, which the wheel ships. This needs Node.js and npm.

Usage: python lexers/labextension/build.py [FOLDER], where the default is the editor's extension.
"""

import hashlib
import json
import shutil
import subprocess
import sys
import tempfile
from importlib.resources import files
from pathlib import Path

import minilangs

EDITOR = Path(__file__).resolve().parent
_STAMP = "bundle/inputs.sha256"


def is_fresh(extension: Path) -> bool:
    """Say whether the bundle was made from the sources and the version as they are now."""
    return (extension / _STAMP).read_text(encoding="utf-8").strip() == _fingerprint(extension)


def build(extension: Path) -> None:
    npm = shutil.which("npm") or sys.exit("Rebuilding the extension needs Node.js and npm.")
    core = files("jupyterlab") / "staging" / "package.json"
    # Built elsewhere, so that the packages and their lock file stay out of the source tree.
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        (work / "src").mkdir()
        for path, text in _inputs(extension).items():
            (work / path).write_text(text, encoding="utf-8")
        subprocess.run([npm, "install", "--no-audit", "--no-fund"], cwd=work, check=True)
        builder = [sys.executable, "-m", "jupyter_builder.main", "build"]
        subprocess.run([*builder, ".", f"--core-package-file={core}"], cwd=work, check=True)
        shutil.rmtree(extension / "bundle", ignore_errors=True)
        shutil.copytree(work / "bundle", extension / "bundle")
    (extension / _STAMP).write_text(_fingerprint(extension) + "\n", encoding="utf-8")


def _inputs(extension: Path) -> dict[str, str]:
    """Give the text of every file that the bundle is made from, by its path."""
    package = json.loads((extension / "package.json").read_text(encoding="utf-8"))
    sources = sorted((extension / "src").glob("[!.]*.*"))
    return {
        "package.json": json.dumps(package | {"version": minilangs.__version__}, indent=2),
        **{f"src/{path.name}": path.read_text(encoding="utf-8") for path in sources},
    }


def _fingerprint(extension: Path) -> str:
    return hashlib.sha256(json.dumps(_inputs(extension), sort_keys=True).encode()).hexdigest()


if __name__ == "__main__":
    build(Path(sys.argv[1]) if sys.argv[1:] else EDITOR)
