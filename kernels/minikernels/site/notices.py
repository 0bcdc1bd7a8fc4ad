"""The notices of other people's work that a site hands on."""

import sys
import sysconfig
from contextlib import suppress
from importlib.metadata import Distribution, distribution, entry_points
from pathlib import Path

from minikernels.site import pyodide

NAME = "NOTICES.txt"

_LICENCE_FILES = ("licen", "copying", "notice")
_OPENING = f"""\
This site redistributes the following software.

Pyodide {pyodide.VERSION}, in runtime/, compressed again but otherwise unchanged.
It is subject to the terms of the Mozilla Public License, v. 2.0: https://mozilla.org/MPL/2.0/
Its source is at https://github.com/pyodide/pyodide/tree/{pyodide.VERSION}
It includes:
- CPython 3.12, Copyright (c) 2001 Python Software Foundation; All Rights Reserved. Its licence,
  and those of the libraries in it: https://docs.python.org/3.12/license.html
- The runtime of Emscripten (MIT or NCSA), with musl (MIT):
  https://github.com/emscripten-core/emscripten/blob/main/LICENSE

JupyterLite, with JupyterLab and Jupyter Notebook (BSD 3-Clause). The licences of all the
JavaScript packages and fonts in it are in build/third-party-licenses.json.
"""


def text(others: list[Distribution]) -> str:
    """`others` are the packages of outside languages, and the libraries that they use."""
    packs = [point.dist for point in entry_points(group="jupyterlab.languagepack") if point.dist]
    packages = [distribution("jupyterlite-core"), distribution("jupyter-server"), *packs, *others]
    sections = {f"{each.name} {each.version}": _licence(each) for each in packages}
    for folder in (sysconfig.get_path("stdlib"), sys.base_prefix):  # The second is for Windows.
        with suppress(OSError):
            sections["CPython"] = _read(Path(folder, "LICENSE.txt"))
    return _OPENING + "".join(f"\n\n==== {name} ====\n\n{body}" for name, body in sections.items())


def _licence(package: Distribution) -> str:
    texts = [
        _read(Path(file.locate()))
        for file in package.files or ()
        if file.parts[0].endswith(".dist-info") and file.name.lower().startswith(_LICENCE_FILES)
    ]
    stated = [package.metadata.get_all(field) for field in ("License-Expression", "License")]
    return "\n".join(texts or stated[0] or stated[1] or ["Its package states no licence."])


def _read(path: Path) -> str:
    return path.read_text(encoding="utf-8", errors="replace")
