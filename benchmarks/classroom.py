"""A whole class runs the handouts at the same moment: `python -m benchmarks.classroom`.

Each student has a kernel and one tour or lecture. All the kernels start together, and then all run
their cells together, with no pause. A class of stock Python kernels follows, each running `1 + 1`.
The exit status is 1 if any cell fails, or prints something other than what was saved.
"""

import argparse
import asyncio
import itertools
import json
import os
import statistics
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import psutil
from jupyter_client.manager import AsyncKernelManager

HANDOUTS = Path(__file__).parents[1] / "notebooks"
STOCK = "python3"
PATIENCE_SECONDS = 600


@dataclass(frozen=True, slots=True)
class Lesson:
    kernel: str
    cells: list[tuple[str, str]]  # each one's code, and the text that it should show


class Student:
    def __init__(self, lesson: Lesson, desk: Path) -> None:
        self.lesson = lesson
        self.waits: list[float] = []
        self.failures: list[str] = []
        # Kernels that start together can pick the same TCP port. A server would restart one.
        sockets = {"transport": "ipc", "ip": str(desk)} if os.name == "posix" else {}
        self.manager = AsyncKernelManager(kernel_name=lesson.kernel, **sockets)
        self.client: Any = None

    async def arrive(self) -> None:
        await self.manager.start_kernel(extra_arguments=["--log-level=ERROR"])
        self.client = self.manager.client()
        self.client.start_channels(hb=False)
        await self.client.wait_for_ready(PATIENCE_SECONDS)

    async def work(self) -> None:
        for code, expected in self.lesson.cells:
            messages: list[dict[str, Any]] = []
            began = time.perf_counter()
            reply = await self.client.execute_interactive(
                code,
                allow_stdin=False,
                stop_on_error=False,
                timeout=PATIENCE_SECONDS,
                output_hook=messages.append,
            )
            self.waits.append(time.perf_counter() - began)
            shown = text_of([message["content"] for message in messages])
            if reply["content"]["status"] != "ok" or shown != expected:
                self.failures.append(code)

    def memory(self) -> Any:
        launched: Any = self.manager.provisioner
        return psutil.Process(launched.pid).memory_full_info()

    async def leave(self) -> None:
        if self.client:
            self.client.stop_channels()
        if self.manager.has_kernel:
            await self.manager.shutdown_kernel(now=True)


def text_of(outputs: list[dict[str, Any]]) -> str:
    texts = (out.get("text") or out.get("data", {}).get("text/plain", "") for out in outputs)
    return "".join(map("".join, texts))  # A saved text is a list of lines.


def lessons() -> list[Lesson]:
    found = []
    for path in sorted(HANDOUTS.glob("*/*.ipynb")):
        if path.stem.endswith(("-tour", "-lecture")):
            notebook = json.loads(path.read_text(encoding="utf-8"))
            code = [cell for cell in notebook["cells"] if cell["cell_type"] == "code"]
            cells = [("".join(cell["source"]), text_of(cell["outputs"])) for cell in code]
            found.append(Lesson(notebook["metadata"]["kernelspec"]["name"], cells))
    return found


async def teach(course: list[Lesson], size: int) -> dict[str, float]:
    with TemporaryDirectory() as room:
        seats = zip(range(size), itertools.cycle(course), strict=False)
        students = [Student(lesson, Path(room, f"desk{n}")) for n, lesson in seats]
        try:
            began = time.perf_counter()
            await asyncio.gather(*(student.arrive() for student in students))
            ready = time.perf_counter()
            await asyncio.gather(*(student.work() for student in students))
            done = time.perf_counter()
            memory = [student.memory() for student in students]
        finally:
            await asyncio.gather(*(student.leave() for student in students))

    waits = [wait for student in students for wait in student.waits]
    failures = [code for student in students for code in student.failures]
    for code in dict.fromkeys(failures):
        print(f"This cell failed, or differs from the saved handout:\n{code}\n", file=sys.stderr)
    return {
        "cells run": len(waits),
        "cells failed": len(failures),
        "all kernels ready (s)": ready - began,
        "all cells done (s)": done - ready,
        "median cell (ms)": 1e3 * statistics.median(waits),
        "slowest cell (ms)": 1e3 * max(waits),
        "mean resident memory (MB)": statistics.mean(m.rss for m in memory) / 2**20,
        "most resident memory (MB)": max(m.rss for m in memory) / 2**20,
        "mean unshared memory (MB)": statistics.mean(m.uss for m in memory) / 2**20,
    }


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=40)
    size = parser.parse_args().students
    if size < 1:
        parser.error("a class needs a student")
    ours = asyncio.run(teach(lessons(), size))
    stock = asyncio.run(teach([Lesson(STOCK, [("1 + 1", "2")])], size))

    print(f"{size} students, {os.cpu_count()} cores\n")
    print(f"{'':28}{'handouts':>10}{'Python':>10}{'ratio':>8}")
    for title, figure in ours.items():
        places = 1 if title.endswith("(s)") else 0
        row = f"{title:28}{figure:10.{places}f}"
        if "cell" not in title:  # The two classes run different cells.
            row += f"{stock[title]:10.{places}f}{figure / stock[title]:8.2f}"
        print(row)
    return int(ours["cells failed"] + stock["cells failed"] > 0)


if __name__ == "__main__":
    sys.exit(main())
