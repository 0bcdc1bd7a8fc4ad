"""The commands on a page of the manual, and a shell to run them in."""

import os
import re
import subprocess
import sysconfig
from pathlib import Path

from tests.tools import need

ROOT = Path(__file__).parents[2]


def page(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def blocks(text, kind):
    return re.findall(rf"^```{kind}\n(.*?)^```$", text, re.M | re.S)


def commands(text):
    return [line[2:] for block in blocks(text, "console") for line in block.splitlines()]


def shell(command, folder, scripts=None, **variables):
    """Run a command with an environment's scripts first on the path, and give what it printed."""
    path = os.pathsep.join([str(scripts or sysconfig.get_path("scripts")), *os.get_exec_path()])
    jupyter = {f"JUPYTER_{kind}_DIR": str(folder / f".{kind}") for kind in ("CONFIG", "DATA")}
    variables |= {"PATH": path, "LC_ALL": "C.UTF-8"}
    done = subprocess.run(
        [need("bash"), "-ec", command],
        cwd=folder,
        env={**os.environ, **jupyter, **variables},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        timeout=600,
    )
    assert done.returncode == 0, f"{command}\n{done.stdout}\n{done.stderr}"
    return done.stdout
