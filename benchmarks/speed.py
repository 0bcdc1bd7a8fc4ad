"""Each workload's time over its Python twin's: `python -m benchmarks.speed [FOLDER…]`.

A folder holds programs, and a `twins.py` with a function named after each. Parsing and compiling
count; starting Python does not. Each figure is the best of several rounds, in processor time.
"""

import runpy
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import geometric_mean

import minilangs
from minilangs import registry

ROUNDS = 7
WORKLOADS = Path(__file__).parent / "workloads"


def timed(work: Callable[[], object]) -> tuple[float, str]:
    start = time.process_time()
    printed = work()
    return time.process_time() - start, str(printed).strip()


def interpret(language: str, source: str) -> str:
    result = minilangs.session(language).run(source, cell=False)
    return str(result.error or result.output)


def measure(folder: Path) -> None:
    twins = runpy.run_path(str(folder / "twins.py"))
    languages = {registry.load(name).extension: name for name in registry.NAMES}
    ratios = []
    print(f"{'workload':18}{'ours, s':>9}{'twin, s':>9}{'ratio':>7}")
    for path in sorted(path for path in folder.iterdir() if path.suffix in languages):
        program = partial(interpret, languages[path.suffix], path.read_text(encoding="utf-8"))
        rounds = [(timed(program), timed(twins[path.stem])) for _ in range(ROUNDS)]
        (ours, printed), (twin, expected) = map(min, zip(*rounds, strict=True))
        if printed != expected:
            sys.exit(f"{path.name} printed {printed}, and its twin {expected}")
        ratios.append(ours / twin)
        print(f"{path.name:18}{ours:9.3f}{twin:9.3f}{ratios[-1]:7.2f}", flush=True)
    print(f"{'geometric mean':36}{geometric_mean(ratios):7.2f}\n")


def main() -> None:
    sys.setrecursionlimit(1_000_000)  # for the twins
    for folder in [*map(Path, sys.argv[1:])] or [WORKLOADS]:
        measure(folder)


if __name__ == "__main__":
    main()
