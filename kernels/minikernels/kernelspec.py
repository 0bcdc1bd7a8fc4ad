"""A language's kernelspec. `python -m minikernels.kernelspec` rewrites the wheel's own."""

import json
from pathlib import Path
from typing import Any

from minikernels import bundled
from minilangs import registry
from minilangs.language import Language

LAUNCHER = "minikernels.launch"


def kernel_json(language: Language, python: str = "python", **metadata: object) -> dict[str, Any]:
    return {
        "argv": [python, "-P", "-m", LAUNCHER, language.name, "-f", "{connection_file}"],
        "display_name": language.title,
        "language": language.name,
        "interrupt_mode": "message",  # On Windows, VS Code's signal would kill the kernel.
        "metadata": {"debugger": True, **metadata},
    }


def logos(language: Language) -> list[Path]:
    """Give a language's own logos, or else the default ones."""
    own = bundled.SPECS / language.name
    return sorted((own if own.is_dir() else bundled.DEFAULT_LOGO).glob("logo-*"))


def write(spec: dict[str, Any], folder: Path) -> None:
    (folder / "kernel.json").write_bytes(f"{json.dumps(spec, indent=2)}\n".encode())


if __name__ == "__main__":
    for name in registry.NAMES:
        write(kernel_json(registry.load(name)), bundled.SPECS / name)
