"""`minikernels lab`: JupyterLab, opened on the user's own copy of the bundled notebooks."""

import os
import shutil
from pathlib import Path
from typing import Any

from minikernels import bundled

START_PAGE = "00-start.ipynb"


def copy_notebooks(folder: Path) -> int:
    """Copy the files that the folder lacks, and count them. None is ever overwritten."""
    folder.mkdir(parents=True, exist_ok=True)
    start_pages = bundled.NOTEBOOKS.glob(f"*/{START_PAGE}")  # one for each locale
    count = 0
    for source in sorted(file for page in start_pages for file in page.parent.rglob("*")):
        relative = source.relative_to(bundled.NOTEBOOKS)
        target = folder / relative
        hidden = any(part.startswith((".", "_")) for part in relative.parts)
        if source.is_file() and not hidden and not os.path.lexists(target):
            target.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(source, target)
            _trust(target)
            count += 1
    return count


def open_lab(folder: Path, locale: str, arguments: list[str]) -> None:
    """Run JupyterLab in this process, so that Ctrl+C and the kernels' `python` are its own."""
    from jupyterlab.labapp import LabApp

    start = f"--LabApp.default_url=/lab/tree/{locale}/{START_PAGE}"
    os.chdir(folder)
    app: Any = LabApp
    app.launch_instance(argv=[start, "--ServerApp.root_dir", os.getcwd(), *arguments])


def _trust(path: Path) -> None:
    """Sign a notebook, or Jupyter would strip the scripts from its saved steppers."""
    if path.suffix == ".ipynb":
        import nbformat.sign

        library: Any = nbformat
        library.sign.NotebookNotary().sign(library.read(path, library.NO_CONVERT))
