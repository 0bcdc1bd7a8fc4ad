"""Starting the installed commands."""

import os
import shutil
import subprocess
import sysconfig

from minilangs import registry

ENGLISH = {**os.environ, "LC_ALL": "C.UTF-8"}


def command(language):
    return shutil.which(registry.load(language).command, path=sysconfig.get_path("scripts"))


def run(language, *arguments, stdin=b"", env=ENGLISH, **more):
    """Give the exit status, standard output and standard error."""
    done = subprocess.run(
        [command(language), *map(str, arguments)],
        input=stdin.encode() if isinstance(stdin, str) else stdin,
        capture_output=True,
        env=env,
        timeout=120,
        **more,
    )
    out, err = (data.decode().replace("\r\n", "\n") for data in (done.stdout, done.stderr))
    assert "Traceback" not in err
    return done.returncode, out, err
