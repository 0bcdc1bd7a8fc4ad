"""How much time `minikernels grade` adds to a class's builds and runs.

Run as `python -m benchmarks.grade [KIND...]`, where a kind is java, lua, python or haskell. Grading
is timed as a whole process, from zips to pages, in its sandbox. The baseline runs the same builds
and the same cases on all cores, with no sandbox, from a loop that is already started, on files
that are already unpacked, and throws the output away. The round with the median ratio is shown.
"""

import csv
import os
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from itertools import cycle, islice
from pathlib import Path, PurePosixPath
from shutil import copytree, make_archive, rmtree

from benchmarks.checker import installed, seconds
from minikernels.check.arguments import cores
from minikernels.check.cases.exam import Request, load_exam
from minikernels.grade import kinds, tools

INTERPRETERS = Path(__file__).parents[1] / "tests/grade/interpreters"
SUBMISSIONS = 40
ROUNDS = 3
MIX = ("haskell", *("java", "lua", "python") * 3)
MOST = 1.2


def build_and_run(folder: Path, programs: list[bytes]) -> None:
    files = {
        PurePosixPath(path.relative_to(folder).as_posix()): path.read_bytes()
        for path in folder.rglob("*.*")
    }
    [program] = kinds.programs(files, None)
    here, nowhere = folder / program.folder, subprocess.DEVNULL
    (here / program.output).mkdir(exist_ok=True)
    for build in program.builds[:1]:
        subprocess.run(build, cwd=here, stdout=nowhere, check=True, start_new_session=True)
    command = tools.spelled(program.command)
    for text in programs:
        subprocess.run(
            command, input=text, cwd=here, stdout=nowhere, stderr=nowhere, start_new_session=True
        )


def main() -> int:
    mix = list(islice(cycle(sys.argv[1:] or MIX), SUBMISSIONS))
    exam = load_exam(Request(language="le2", from_stdin=True))
    programs = [case.program.encode() for case in exam.counted]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        # An installed package has its bytecode; a checkout may be set not to write any.
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
        unpacked = [folder / "unpacked" / f"{n:02} {kind}" for n, kind in enumerate(mix)]
        for kind, path in zip(mix, unpacked, strict=True):
            copytree(INTERPRETERS / kind, path)
            make_archive(str(folder / "class" / path.name), "zip", path)

        def bare(copies: list[Path]) -> None:
            with ThreadPoolExecutor(cores()) as pool:
                list(pool.map(build_and_run, copies, cycle([programs])))

        def graded(*words: str) -> None:
            command = [installed("minikernels"), "grade", *words]
            subprocess.run(command, cwd=folder, stdout=subprocess.DEVNULL, check=True)

        graded("--help")  # Fills the cache of bytecode.
        grade = partial(graded, "le2", "class", "--out", "out", "--set", "locale=en")
        rounds = []
        for number in range(ROUNDS):
            rmtree(folder / "out", ignore_errors=True)
            copies = [copytree(path, folder / str(number) / path.name) for path in unpacked]
            rounds.append((seconds(partial(bare, copies)), seconds(grade)))
        alone, first = sorted(rounds, key=lambda each: each[1][0] / each[0][0])[ROUNDS // 2]
        again = seconds(grade)
        with (folder / "out/grades.csv").open(encoding="utf-8-sig", newline="") as sheet:
            rows = list(csv.DictReader(sheet))
    if wrong := [row for row in rows if not row["grade"] or float(row["grade"]) < 9]:
        sys.exit(f"not graded as expected: {wrong[0]}")
    counts = ", ".join(f"{mix.count(kind)} {kind}" for kind in dict.fromkeys(mix))
    print(f"{len(rows)} submissions ({counts}), {len(programs)} cases of LE2, {cores()} cores")
    print(f"{'':22}{'clock':>8}{'ratio':>7}{'processor':>11}{'ratio':>7}")
    times = {"builds and runs alone": alone, "minikernels grade": first, "a second run": again}
    for what, (clock, processor) in times.items():
        ratios = clock / alone[0], processor / alone[1]
        print(f"{what:22}{clock:7.1f}s{ratios[0]:7.2f}{processor:10.1f}s{ratios[1]:7.2f}")
    print(f"target: at most {MOST} on the clock")
    return int(first[0] / alone[0] > MOST)


if __name__ == "__main__":
    sys.exit(main())
