"""Reading a notebook that is to be published, and what the site needs to know of it."""

import json
import re
import sqlite3
import warnings
from typing import Any

import nbformat.sign

from minikernels import replies
from minilangs.common.phrase import Phrase
from minilangs.language import Language
from minilangs.system.files import decode

Notebook = Any  # nbformat's, which has no types
_nbformat: Any = nbformat

_SECRET = re.compile("BEGIN (SOLUTION|HIDDEN TESTS|MARK SCHEME)|HASHED AUTOTEST|### AUTOTEST")
_HEADING = re.compile(r"^ {0,3}#{1,3} +(.*?)[ #]*$", re.MULTILINE)

_NOT_JSON = Phrase(
    "it is not valid JSON (line {line}).", "ele não é um JSON válido (linha {line})."
)
_NOT_A_NOTEBOOK = Phrase(
    "it does not have a notebook's structure ({detail}).",
    "ele não tem a estrutura de um notebook ({detail}).",
)


class Broken(Exception):
    def __init__(self, cause: Phrase) -> None:
        super().__init__(cause.en)
        self.cause = cause


def read(data: bytes) -> Notebook:
    text = decode(data)
    try:
        json.loads(text)
        with warnings.catch_warnings(action="ignore"):  # of cells' ids, which it mends
            notebook = _nbformat.convert(_nbformat.reader.reads(text), 4)
            _nbformat.validate(notebook, relax_add_props=True)
    except json.JSONDecodeError as error:
        raise Broken(_NOT_JSON(line=error.lineno)) from None
    except Exception as error:  # nbformat trips in many ways before it comes to validate.
        raise Broken(_NOT_A_NOTEBOOK(detail=str(error).partition("\n")[0][:120])) from None
    return notebook


def kernel_name(notebook: Notebook) -> str:
    return str(notebook.metadata.get("kernelspec", {}).get("name", ""))


def title(notebook: Notebook) -> str:
    prose = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    heading = _HEADING.search(re.sub(r"(?s)```.*?```", "", prose))
    return heading[1].replace("**", "").replace("`", "") if heading else ""


def marks_a_secret(text: str) -> bool:
    return bool(_SECRET.search(text))


def has_secrets(notebook: Notebook) -> bool:
    """A solution may be a whole cell, with no marks. The students' version has a checksum."""
    for cell in notebook.cells:
        role = cell.metadata.get("nbgrader")
        unreleased = isinstance(role, dict) and role.get("solution") and "checksum" not in role
        if marks_a_secret(cell.source) or (unreleased and cell.source.strip()):
            return True
    return False


def is_trusted_here(notebook: Notebook) -> bool:
    """Would this user's own Jupyter run the scripts in its saved outputs?"""
    if not any(cell.get("outputs") for cell in notebook.cells):
        return True
    try:
        with _nbformat.sign.NotebookNotary() as notary:
            return bool(notary.check_signature(notebook))
    except (OSError, sqlite3.Error):
        return False


def prepare(notebook: Notebook, language: Language | None, trusted: bool) -> None:
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.metadata.trusted = trusted
    if language:
        # Jupyter would write these on opening it, and that would count as a student's edit.
        spec = {"name": language.name, "display_name": language.title, "language": language.name}
        notebook.metadata.kernelspec = spec
        notebook.metadata.language_info = replies.kernel_info(language, "en")["language_info"]
