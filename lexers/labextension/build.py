"""Rebuild `bundle/`, the prebuilt extension that the wheel ships. This needs Node.js and npm."""

import hashlib
import json
import shutil
import subprocess
import sys
import tempfile
from importlib.resources import files
from pathlib import Path

import minilangs
from minilangs import registry
from minilangs.syntax.scanner import INVISIBLE
from minilexers.lexer import MAGIC

HERE = Path(__file__).resolve().parent
BUNDLE = HERE / "bundle"
STAMP = BUNDLE / "inputs.sha256"

_LEXICON_FIELDS = (
    *("keywords", "constants", "builtins", "operators", "punctuation", "comment", "quote"),
    *("atom_prefix", "name_start", "name_part", "decimals", "block_openers", "block_closers"),
)


def inputs() -> dict[str, str]:
    """Give the text of every file that the bundle is made from, by its path."""
    package = json.loads((HERE / "package.json").read_text(encoding="utf-8"))
    sources = sorted((HERE / "src").glob("*.js"))
    return {
        "package.json": json.dumps(package | {"version": minilangs.__version__}, indent=2),
        "src/tables.json": json.dumps(_tables()),
        **{f"src/{path.name}": path.read_text(encoding="utf-8") for path in sources},
    }


def fingerprint() -> str:
    return hashlib.sha256(json.dumps(inputs(), sort_keys=True).encode()).hexdigest()


def _tables() -> dict[str, object]:
    languages = [
        {
            "name": language.name,
            "title": language.title,
            "mime": f"text/x-{language.name}",
            "extension": language.extension,
            "lexicon": {field: getattr(language.lexicon, field) for field in _LEXICON_FIELDS},
        }
        for language in map(registry.load, registry.NAMES)
    ]
    return {"magic": MAGIC, "invisible": sorted(INVISIBLE), "languages": languages}


def main() -> None:
    npm = shutil.which("npm") or sys.exit("Rebuilding the extension needs Node.js and npm.")
    core = files("jupyterlab") / "staging" / "package.json"
    # Built elsewhere, so that the packages and their lock file stay out of the source tree.
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        (work / "src").mkdir()
        for path, text in inputs().items():
            (work / path).write_text(text, encoding="utf-8")
        subprocess.run([npm, "install", "--no-audit", "--no-fund"], cwd=work, check=True)
        builder = [sys.executable, "-m", "jupyter_builder.main", "build"]
        subprocess.run([*builder, ".", f"--core-package-file={core}"], cwd=work, check=True)
        shutil.rmtree(BUNDLE, ignore_errors=True)
        shutil.copytree(work / "bundle", BUNDLE)
    STAMP.write_text(fingerprint() + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
