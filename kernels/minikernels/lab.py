"""`minikernels lab`: JupyterLab, opened on the user's own copy of the handouts and examples."""

import os
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from jupyter_client.kernelspec import find_kernel_specs

from minikernels import bundled, handouts, install
from minilangs import registry
from minilangs.language import Language

START_PAGE = "00-start.ipynb"


def copy_material(folder: Path) -> int:
    """Copy the files that the folder lacks, and count them. None is ever overwritten."""
    start_pages = bundled.NOTEBOOKS.glob(f"*/{START_PAGE}")  # one for each locale
    copies = [(page.parent, folder / page.parent.name) for page in start_pages]
    copies += [(bundled.EXAMPLES / name, folder / "examples" / name) for name in registry.NAMES]
    return sum(_copy_missing(source, target) for source, target in copies)


def runs_as_root() -> bool:
    return hasattr(os, "geteuid") and os.geteuid() == 0


def open_lab(folder: Path, locale: str, arguments: list[str], languages: list[Language]) -> None:
    """Run JupyterLab in this process, so that Ctrl+C and the kernels' `python` are its own."""
    from jupyterlab.labapp import LabApp

    os.chdir(folder)
    start = f"--LabApp.default_url=/lab/tree/{locale}/{START_PAGE}"
    argv = [start, "--ServerApp.root_dir", os.getcwd(), *arguments]
    if runs_as_root() and not any("allow_root" in word.replace("-", "_") for word in arguments):
        argv.append("--allow-root")
    with TemporaryDirectory(prefix="minikernels-") as data:
        _offer(languages, Path(data))
        app: Any = LabApp
        app.launch_instance(argv=argv)


def _offer(languages: list[Language], data: Path) -> None:
    """Give this process's Jupyter a kernelspec for each language that has none installed."""
    installed = find_kernel_specs()
    for language in languages:
        if language.name not in installed:
            install.install_kernel(language, data)
    paths = [os.environ.get("JUPYTER_PATH"), str(data)]
    os.environ["JUPYTER_PATH"] = os.pathsep.join(filter(None, paths))


def _copy_missing(source: Path, target: Path) -> int:
    count = 0
    for file in sorted(source.rglob("*")):
        relative = file.relative_to(source)
        copy = target / relative
        hidden = any(part.startswith((".", "_")) for part in relative.parts)
        if file.is_file() and not hidden and not os.path.lexists(copy):
            copy.parent.mkdir(parents=True, exist_ok=True)
            copy.write_bytes(handouts.student_copy(file))
            count += 1
    return count
