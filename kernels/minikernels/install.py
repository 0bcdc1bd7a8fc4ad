"""Registering this environment's kernels and editor extension with a Jupyter elsewhere."""

import json
import shutil
import sys
from pathlib import Path

from ipykernel.kernelspec import get_kernel_dict

from minikernels import bundled
from minilangs import registry

_LAUNCHER = "minikernels.launch"


def install(data: Path) -> list[Path]:
    """Write into one of Jupyter's data folders, and give the folders that were written."""
    written = []
    for name in registry.NAMES:
        folder = _copy(bundled.SPECS / name, data / "kernels" / name)
        spec = json.loads((folder / "kernel.json").read_text(encoding="utf-8"))
        spec["argv"][0] = sys.executable  # A bare `python` would be the server's own.
        # This depends on the version of ipykernel, which the wheel's specs cannot know.
        if encryption := get_kernel_dict()["metadata"].get("supported_encryption"):
            spec["metadata"]["supported_encryption"] = encryption
        (folder / "kernel.json").write_text(json.dumps(spec, indent=2) + "\n", encoding="utf-8")
        written.append(folder)
    written.append(_copy(bundled.LAB_EXTENSION, _extension_folder(data)))
    return written


def uninstall(data: Path) -> list[Path]:
    """Remove what `install` wrote, and give its folders. Other projects' kernels stay."""
    ours = [folder for name in registry.NAMES if _is_ours(folder := data / "kernels" / name)]
    ours += [folder for folder in [_extension_folder(data)] if folder.is_dir()]
    for folder in ours:
        _remove(folder)
    return ours


def strangers(data: Path) -> list[Path]:
    """Give other projects' kernels that have our kernels' names."""
    folders = [data / "kernels" / name for name in registry.NAMES]
    return [f for f in folders if (f / "kernel.json").exists() and not _is_ours(f)]


def _is_ours(folder: Path) -> bool:
    spec = folder / "kernel.json"
    return spec.is_file() and _LAUNCHER.encode() in spec.read_bytes()


def _extension_folder(data: Path) -> Path:
    package = json.loads((bundled.LAB_EXTENSION / "package.json").read_text(encoding="utf-8"))
    return data / "labextensions" / str(package["name"])


def _copy(source: Path, target: Path) -> Path:
    """Copy contents only: the modes of a read-only installation must not come along."""
    _remove(target)
    for file in sorted(source.rglob("*")):
        if file.is_file():
            copy = target / file.relative_to(source)
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(file, copy)
    return target


def _remove(folder: Path) -> None:
    if folder.is_symlink():
        folder.unlink()
    elif folder.exists():
        shutil.rmtree(folder)
