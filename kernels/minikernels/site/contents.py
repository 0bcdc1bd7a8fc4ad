"""Choosing the files to publish, and getting each ready for a browser."""

import hashlib
import json
import os
import re
import stat
import unicodedata
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from minikernels import bundled
from minikernels.handouts import student_copy
from minikernels.site import notebooks
from minikernels.site.destination import MANIFEST
from minikernels.site.refusal import Refusal
from minilangs.common.phrase import Phrase
from minilangs.language import Language
from minilangs.system.files import decode

LOCALES = ("en", "pt")  # also the names of folders that hold one course in each

_LITTER = ("__pycache__", "__MACOSX", "node_modules", "Thumbs.db", "desktop.ini")
_MARKS_OF_OTHER_FOLDERS = (MANIFEST, "pyvenv.cfg")  # an earlier site, a Python environment
_NOT_IN_NAMES = "#?%:\\"  # JupyterLite puts a name in a URL as it is.

_NO_FOLDER = Phrase("There is no folder {path}.", "Não existe a pasta {path}.")
_NOTHING = Phrase("{path} has no notebook or program.", "{path} não tem notebooks nem programas.")
_BROKEN = Phrase("The notebook {path} is broken: {why}", "O notebook {path} está corrompido: {why}")
_BAD_NAME = Phrase(
    "{path} is left out: the site cannot open a name with any of {marks}, or that is not text.",
    "{path} ficou de fora: o site não abre um nome com algum de {marks}, ou que não seja texto.",
)
_LINK = Phrase(
    "{path} is left out: it is a link, and not to a file that is published.",
    "{path} ficou de fora: é um link, e não para um arquivo publicado.",
)
_GRADES = Phrase(
    "{path} is left out: it holds nbgrader's marks and solutions.",
    "{path} ficou de fora: ele guarda as notas e as soluções do nbgrader.",
)
_SECRETS = Phrase(
    "{path} has nbgrader's solutions or hidden tests, which every visitor will be able to read. "
    "Publish the folder `release` instead.",
    "{path} tem soluções ou testes ocultos do nbgrader, que qualquer visitante poderá ler. "
    "Publique a pasta `release` em vez desta.",
)
_NO_KERNEL = Phrase(
    "{path} needs the kernel `{kernel}`, which the site lacks. It can be read there, but not run.",
    "{path} precisa do kernel `{kernel}`, que o site não tem. Lá ele pode ser lido, mas não "
    "executado.",
)


@dataclass(frozen=True, slots=True)
class File:
    path: str  # in the site's folder of files, with `/`
    data: bytes
    title: str = ""  # a notebook's
    language: Language | None = None  # that it runs in

    @property
    def is_notebook(self) -> bool:
        return self.path.lower().endswith(".ipynb")

    @property
    def edition(self) -> str:
        return edition(self.data)


def edition(data: bytes) -> str:
    """Give a short text that changes whenever the data does."""
    return hashlib.sha256(data).hexdigest()[:12]


def our_own(languages: list[Language]) -> list[File]:
    files = [
        _notebook(f"{locale}/{path.name}", notebooks.read(student_copy(path)), languages, True)
        for locale in LOCALES
        for path in sorted((bundled.NOTEBOOKS / locale).glob("*.ipynb"))
    ]
    return files + [
        File(f"examples/{language.name}/{path.name}", path.read_bytes(), language=language)
        for language in languages
        for path in sorted((bundled.EXAMPLES / language.name).glob(f"*{language.extension}"))
    ]


def of_folder(root: Path, languages: list[Language], warn: Callable[[Phrase], None]) -> list[File]:
    if not root.is_dir():
        raise Refusal(_NO_FOLDER(path=root))
    by_extension = {language.extension: language for language in reversed(languages)}
    files, broken = [], []
    for path in _visible(root, root, warn):
        # macOS may keep an accent apart from its letter, which no keyboard does.
        name = unicodedata.normalize("NFC", path.relative_to(root).as_posix())
        file = File(name, path.read_bytes())
        if language := by_extension.get(path.suffix.lower()):
            file = File(name, decode(file.data).encode(), language=language)  # as editors expect
            if notebooks.marks_a_secret(file.data.decode()):
                warn(_SECRETS(path=path))
        elif file.is_notebook:
            try:
                notebook = notebooks.read(file.data)
            except notebooks.Broken as error:
                broken.append(_BROKEN(path=path, why=error.cause))
                continue
            if notebooks.has_secrets(notebook):
                warn(_SECRETS(path=path))
            file = _notebook(name, notebook, languages, notebooks.is_trusted_here(notebook))
            if not file.language and (kernel := notebooks.kernel_name(notebook)):
                warn(_NO_KERNEL(path=path, kernel=kernel))
        files.append(file)
    if broken or not any(file.language or file.is_notebook for file in files):
        raise Refusal(*broken or [_NOTHING(path=root)])
    return files


def _notebook(
    name: str, notebook: notebooks.Notebook, languages: list[Language], trusted: bool
) -> File:
    kernel = notebooks.kernel_name(notebook)
    language = next((language for language in languages if language.name == kernel), None)
    notebooks.prepare(notebook, language, trusted)
    data = json.dumps(notebook, indent=1).encode()
    return File(name, data, notebooks.title(notebook) or Path(name).stem, language)


def _visible(folder: Path, root: Path, warn: Callable[[Phrase], None]) -> Iterator[Path]:
    for path in sorted(folder.iterdir(), key=_in_natural_order):
        if _is_hidden(path):
            continue
        if not path.name.isprintable() or any(mark in path.name for mark in _NOT_IN_NAMES):
            warn(_BAD_NAME(path=path, marks=" ".join(_NOT_IN_NAMES)))
        elif path.name == "gradebook.db":
            warn(_GRADES(path=path))
        elif path.is_symlink() and not _is_visible_file(path, root.resolve()):
            warn(_LINK(path=path))
        elif path.is_file():
            yield path
        elif path.is_dir() and not any((path / mark).exists() for mark in _MARKS_OF_OTHER_FOLDERS):
            yield from _visible(path, root, warn)


def _is_visible_file(link: Path, root: Path) -> bool:
    target = Path(os.path.realpath(link))
    steps = [step for step in (target, *target.parents) if root in step.parents]
    return target.is_file() and bool(steps) and not any(map(_is_hidden, steps))


def _is_hidden(path: Path) -> bool:
    if path.name.startswith((".", "~$")) or path.name.endswith("~") or path.name in _LITTER:
        return True
    status = path.lstat()
    on_windows = getattr(status, "st_file_attributes", 0) & stat.FILE_ATTRIBUTE_HIDDEN
    return bool(on_windows or getattr(status, "st_flags", 0) & stat.UF_HIDDEN)


def _in_natural_order(path: Path) -> tuple[bool, str]:
    """Files before folders, and week 2 before week 10."""
    return path.is_dir(), re.sub(r"\d+", lambda digits: digits[0].zfill(9), path.name.casefold())
