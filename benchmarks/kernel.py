"""Our kernels against the stock Python kernel, in one run: `python -m benchmarks.kernel`.

The kernels take turns, so that a busy machine slows them alike. Times of starts and cells are
medians. The exit status is 1 if a figure misses its goal.
"""

import argparse
import statistics
import subprocess
import sys
import time
from contextlib import ExitStack
from typing import Any

import psutil
from jupyter_client.manager import KernelManager

STOCK = "python3"
# Each defines a name and shows a value. `{n}` keeps one cell from being the same as the last.
CELLS = {
    STOCK: "x{n} = {n}\nx{n} + 1",
    "minielixir": "x{n} = {n}\nx{n} + 1",
    "minidart": "var x{n} = {n};\nx{n} + 1",
    "bpl": "var {word}\n{word} = {n} + 1\n{word}",
    "advcalc": "def x{n} = {n} + 1",
    "le2": "x{n} = {n} + 1",
}
GOALS = {"start": 1.0, "cell": 0.6, "memory": 1.0, "growth": 13.0}
# Cells to interrupt, after they have worked for a while.
ENDLESS = {
    "a loop": ("minidart", "while (true) {}"),
    "a million nested calls": (
        "minielixir",
        "f = fn n -> if n > 0 do f(n - 1) + f(n - 1) else 0 end end\nf(1000000)",
    ),
    "a waiting read": ("minidart", "read('')"),
    "a long compilation": ("minidart", "var x = 0;\n" + "x = x * 2 % 7;\n" * 100_000),
    "printing a huge value": (
        "minidart",
        "var l = [1], i = 0; while (i++ < 60) l = [l, l]; print(l);",
    ),
}
WORK_SECONDS, STOP_SECONDS = 2.0, 1.0


class Running:
    """A kernel, and how long it took from its launch to its first answer."""

    def __init__(self, name: str) -> None:
        self.name, self.cells = name, 0
        self.manager = KernelManager(kernel_name=name)
        began = time.perf_counter()
        self.manager.start_kernel(stderr=subprocess.DEVNULL)
        self.client = self.manager.client()
        self.client.context.reconnect_ivl = 5  # The default would round a start up to 0.1 s.
        self.client.start_channels(hb=False)
        self.client.execute(self._next_cell(), reply=True, timeout=60)
        self.start = time.perf_counter() - began
        self.client.wait_for_ready(60)

    def __enter__(self) -> "Running":
        return self

    def __exit__(self, *_: object) -> None:
        self.client.stop_channels()
        self.manager.shutdown_kernel(now=True)

    def cell(self) -> float:
        """Time one cell, from its request until both its reply and `idle` have come."""
        code, client = self._next_cell(), self.client
        shell, published = client.shell_channel.socket, client.iopub_channel.socket
        began = time.perf_counter()
        client.execute(code)
        # The client's own waiting and decoding cost as much as a cell, so read the sockets.
        while b'"idle"' not in published.recv_multipart()[-1]:
            pass
        reply = shell.recv_multipart()[-1]
        seconds = time.perf_counter() - began
        if b'"ok"' not in reply:
            raise RuntimeError(f"{self.name} failed: {reply!r}")
        return seconds

    def interrupt(self, code: str) -> float:
        """Time from interrupting a cell until its reply."""
        self.client.execute(code, allow_stdin=True)
        time.sleep(WORK_SECONDS)
        began = time.perf_counter()
        self.manager.interrupt_kernel()
        reply = self.client.get_shell_msg(timeout=60)["content"]
        if reply.get("ename") != "KeyboardInterrupt":
            raise RuntimeError(f"{self.name} was not interrupted: {reply!r}")
        return time.perf_counter() - began

    def memory(self) -> float:
        provisioner: Any = self.manager.provisioner
        return psutil.Process(provisioner.pid).memory_info().rss

    def _next_cell(self) -> str:
        self.cells += 1
        word = "x" + "".join(chr(ord("a") + int(digit)) for digit in str(self.cells))
        return CELLS[self.name].format(n=self.cells, word=word)


def measure(names: list[str], starts: int, cells: int) -> dict[str, dict[str, float]]:
    launches: dict[str, list[float]] = {name: [] for name in names}
    for _ in range(starts):
        for name in names:
            with Running(name) as kernel:
                launches[name].append(kernel.start)
    figures = {name: {"start": statistics.median(launches[name])} for name in names}
    with ExitStack() as stack:
        kernels = [stack.enter_context(Running(name)) for name in names]
        rounds = [[kernel.cell() for kernel in kernels] for _ in range(cells)]
        for kernel, seconds in zip(kernels, zip(*rounds, strict=True), strict=True):
            figures[kernel.name] |= {"cell": statistics.median(seconds), "memory": kernel.memory()}
    for name in names[1:]:
        figures[name]["growth"] = growth(name, cells)
    return figures


def growth(name: str, cells: int) -> float:
    """Give the time of ten times the cells in one kernel, over that of the first tenth.

    A second kernel, reset for each tenth, takes turns with the first and stands for its youth.
    """
    with Running(name) as old, Running(name) as young:
        ratios = []
        for _ in range(10):
            young.client.execute_interactive("%reset", timeout=60)
            pairs = [(old.cell(), young.cell()) for _ in range(cells)]
            aged, fresh = map(statistics.median, zip(*pairs, strict=True))
            ratios.append(aged / fresh)
        return sum(ratios)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kernels", nargs="*", default=list(CELLS)[1:])
    parser.add_argument("--starts", type=int, default=5, help="launches of each kernel")
    parser.add_argument("--cells", type=int, default=300, help="small cells in each kernel")
    request = parser.parse_args()
    figures = measure([STOCK, *request.kernels], request.starts, request.cells)
    stock = figures.pop(STOCK)
    print(
        f"The stock kernel starts in {stock['start']:.2f} s, answers a small cell in "
        f"{stock['cell'] * 1e3:.2f} ms, and holds {stock['memory'] / 2**20:.0f} MB.\n"
        f"Growth is the time of {10 * request.cells} cells over that of {request.cells}.\n"
    )
    print(f"{'':12}" + "".join(f"{title:>9} " for title in GOALS))
    missed = False
    for name, own in figures.items():
        ratios = {key: own[key] / stock.get(key, 1) for key in GOALS}
        marks = {key: "!" if ratios[key] > GOALS[key] else " " for key in GOALS}
        missed |= "!" in marks.values()
        print(f"{name:12}" + "".join(f"{ratios[key]:9.2f}{marks[key]}" for key in GOALS))
    print(f"{'at most':12}" + "".join(f"{goal:9.2f} " for goal in GOALS.values()))
    print(f"\nSeconds to stop after an interrupt (at most {STOP_SECONDS:.2f}):")
    for title, (name, code) in ENDLESS.items():
        with Running(name) as kernel:
            seconds = kernel.interrupt(code)
        missed |= seconds > STOP_SECONDS
        print(f"  {title:24}{seconds:5.2f}{'!' * (seconds > STOP_SECONDS)}")
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
