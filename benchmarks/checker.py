"""How much time `minikernels check` adds to the commands that it runs.

Run as `python -m benchmarks.checker [LANGUAGE...]`. The checker is timed as a whole process. The
baseline runs the same command on the same programs, as many at a time, from a loop that is
already started, on files that are already written, and throws the output away.
"""

import math
import os
import shutil
import statistics
import subprocess
import sys
import sysconfig
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from minikernels.check.cases.case import Case
from minikernels.check.cases.suite import load_course, suite_for
from minilangs import registry
from minilangs.runtime.options import Options

JOBS = 2
ROUNDS = 3
MOST = 1.2


def installed(command: str) -> str:
    path = shutil.which(command, path=sysconfig.get_path("scripts")) or shutil.which(command)
    if path is None:
        sys.exit(f"{command} is not installed")
    return path


def seconds(work: Callable[[], None]) -> tuple[float, float]:
    """Give the time on the clock, and the processor time of all the processes started."""
    start, before = time.perf_counter(), os.times()
    work()
    clock, after = time.perf_counter() - start, os.times()
    user = after.children_user - before.children_user
    return clock, (user + after.children_system - before.children_system) or math.nan


def measure(name: str, folder: Path) -> tuple[int, float, float, float]:
    """Give the number of cases, the commands' own time, and the two ratios of `seconds`."""
    language = registry.load(name)
    command = installed(language.command)
    programs = suite_for(load_course(language), Options(language.options), from_stdin=False)
    cases = [program for program in programs if isinstance(program, Case)]
    paths = [folder / f"{number}{language.extension}" for number in range(len(cases))]
    for case, path in zip(cases, paths, strict=True):
        path.write_bytes(case.program.encode())
    nowhere = subprocess.DEVNULL

    def run(case: Case, path: Path) -> None:
        subprocess.run(
            [command, path],
            input=case.input.encode(),
            stdout=nowhere,
            stderr=nowhere,
            start_new_session=True,  # as the checker does: Linux shares the cores out by session
        )

    def bare() -> None:
        with ThreadPoolExecutor(JOBS) as pool:
            list(pool.map(run, cases, paths))

    def checked() -> None:
        words = ["check", name, "--strict", "--jobs", str(JOBS), "--", command]
        done = subprocess.run([installed("minikernels"), *words], stdout=subprocess.PIPE)
        if done.returncode:
            sys.exit(done.stdout.decode(errors="replace"))

    checked()  # Fills the cache of bytecode.
    rounds = [(seconds(bare), seconds(checked)) for _ in range(ROUNDS)]
    clock, processor = (statistics.median(b[i] / a[i] for a, b in rounds) for i in (0, 1))
    return len(cases), statistics.median(a[0] for a, _ in rounds), clock, processor


def main() -> int:
    print(f"The checker over its commands alone: {JOBS} at a time, median of {ROUNDS} rounds")
    print(f"{'language':12}{'cases':>6}{'commands':>10}{'clock':>8}{'processor':>11}")
    ratios = []
    with tempfile.TemporaryDirectory() as folder:
        # An installed package has its bytecode; a checkout may be set not to write any.
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
        os.environ["PYTHONPYCACHEPREFIX"] = folder
        for name in sys.argv[1:] or registry.NAMES:
            count, alone, ratio, processor = measure(name, Path(folder))
            print(f"{name:12}{count:6}{alone:9.2f}s{ratio:8.2f}{processor:11.2f}", flush=True)
            ratios.append(ratio)
    print(f"worst on the clock: {max(ratios):.2f} (target: at most {MOST})")
    return int(max(ratios) > MOST)


if __name__ == "__main__":
    sys.exit(main())
