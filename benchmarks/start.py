"""Each command on a one-line program, over a bare Python: `python -m benchmarks.start`."""

import compileall
import shutil
import subprocess
import sys
import sysconfig
import tempfile
import time
from pathlib import Path

import minilangs
from minilangs import registry

ROUNDS = 30
PROGRAMS = {
    "minielixir": "puts(1 + 2)",
    "minidart": "print(1 + 2);",
    "bpl": "function main()\nbegin\nprint(3)\nend",  # the least that it allows
    "advcalc": "1 + 2",
    "le2": "1 + 2",
}


def timed(words: list[str], expected: str) -> float:
    start = time.perf_counter()
    printed = subprocess.run(words, capture_output=True, text=True, check=True).stdout
    elapsed = time.perf_counter() - start
    if printed.strip() != expected:
        sys.exit(f"{words[0]} printed {printed}")
    return elapsed


def main() -> None:
    compileall.compile_dir(Path(minilangs.__file__).parent, quiet=1)  # as installing does
    print(f"{'command':10}{'ours, ms':>10}{'bare, ms':>10}{'ratio':>7}")
    with tempfile.TemporaryDirectory() as folder:
        for name, program in PROGRAMS.items():
            path = Path(folder, name)
            path.write_text(program, encoding="utf-8")
            command = registry.load(name).command
            words = [
                shutil.which(command, path=sysconfig.get_path("scripts")) or command,
                str(path),
            ]
            rounds = [
                (timed(words, "3"), timed([sys.executable, "-c", ""], "")) for _ in range(ROUNDS)
            ]
            ours, bare = map(min, zip(*rounds, strict=True))
            print(
                f"{command:10}{ours * 1000:10.1f}{bare * 1000:10.1f}{ours / bare:7.2f}", flush=True
            )
    print()


if __name__ == "__main__":
    main()
