"""Registering this environment's kernels and editor extension with a Jupyter elsewhere."""

import json
import shutil
import sys
from itertools import pairwise
from pathlib import Path

from ipykernel.kernelspec import get_kernel_dict

from minikernels import bundled, kernelspec
from minilangs.language import Language
from minilexers.tables import table


def install_kernel(language: Language, data: Path) -> Path:
    """Write a kernelspec into one of Jupyter's data folders, and give its folder."""
    metadata: dict[str, object] = {"minikernels": table(language)}  # for the editor's extension
    # This depends on the version of ipykernel, which the wheel's specs cannot know.
    if encryption := get_kernel_dict()["metadata"].get("supported_encryption"):
        metadata["supported_encryption"] = encryption
    folder = data / "kernels" / language.name
    _replace(folder, {logo.name: logo for logo in kernelspec.logos(language)})
    # A bare `python` would be the server's own.
    kernelspec.write(kernelspec.kernel_json(language, sys.executable, **metadata), folder)
    return folder


def install_extension(data: Path) -> Path:
    source, folder = bundled.LAB_EXTENSION, _extension_folder(data)
    _replace(folder, {str(f.relative_to(source)): f for f in source.rglob("*") if f.is_file()})
    return folder


def uninstall(data: Path) -> list[Path]:
    """Remove what was installed, even for a language that has gone, and give its folders."""
    ours = [folder for folder in sorted((data / "kernels").glob("*")) if _is_ours(folder)]
    ours += [folder for folder in [_extension_folder(data)] if folder.is_dir()]
    for folder in ours:
        _remove(folder)
    return ours


def is_stranger(folder: Path) -> bool:
    """Is another project's kernel here?"""
    return (folder / "kernel.json").exists() and not _is_ours(folder)


def _is_ours(folder: Path) -> bool:
    """A user's copy of one of our kernelspecs, under another name, is the user's."""
    try:
        argv = json.loads((folder / "kernel.json").read_bytes())["argv"]
        return (kernelspec.LAUNCHER, folder.name) in pairwise(argv)
    except (OSError, ValueError, LookupError, TypeError):
        return False


def _extension_folder(data: Path) -> Path:
    package = json.loads((bundled.LAB_EXTENSION / "package.json").read_text(encoding="utf-8"))
    return data / "labextensions" / str(package["name"])


def _replace(folder: Path, files: dict[str, Path]) -> None:
    """Copy contents only: the modes of a read-only installation must not come along."""
    _remove(folder)
    for name, file in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(file, folder / name)


def _remove(folder: Path) -> None:
    if folder.is_symlink():
        folder.unlink()
    elif folder.exists():
        shutil.rmtree(folder)
