"""What ten times the work costs, in time and memory: `python -m benchmarks.scaling`.

Each size runs in a process of its own. Time is the processor time of the cells, the best of
several runs; memory is the process's peak. It needs `resource`, so not Windows.
"""

import json
import resource
import subprocess
import sys
import time
from collections.abc import Callable

import minilangs

ROUNDS = 3
_RANGE = "range = fn n -> if n == 0 do [] else [n] ++ range(n - 1) end end\n"
_BPL_DOWN = """function down(n)
  var m
begin
  m = n - 1
  if n > 0 then
    ret = {step} + down(m)
  fi
end
function main()
  var one
begin
  one = 1
  down({n})
end"""


def word(number: int) -> str:
    return "v" + "".join(chr(ord("a") + int(digit)) for digit in str(number))


def lines(template: str) -> Callable[[int], list[str]]:
    """One cell for each number."""
    return lambda n: [template.format(name=word(i)) for i in range(n)]


def joined(template: str, separator: str = "\n") -> Callable[[int], list[str]]:
    """The same in one long cell."""
    return lambda n: [separator.join(lines(template)(n))]


def one(template: str, **blanks: str) -> Callable[[int], list[str]]:
    return lambda n: [template.format(n=n, **blanks)]


_ELIXIR = "{name} = fn x -> x + 1 end {name}(1)"
_DART = "var {name} = [1]; {name}[0]++;"
_BPL = "function {name}(x)\nbegin\nret = x + 1\nend\n{name}(1)"
_CALC = "def {name}(x) = x + 1\n{name}(1)"
# What grows, the language, the smaller size, and the cells for a size.
CASES: list[tuple[str, str, int, Callable[[int], list[str]]]] = [
    ("recursion depth", "minielixir", 100_000,
     one("down = fn n -> if n == 0 do 0 else 1 + down(n - 1) end end down({n})")),
    ("recursion depth", "bpl", 100_000, one(_BPL_DOWN, step="1")),
    ("recursion depth", "advcalc", 100_000,
     one("def down(n) = if n = 0 then 0 else 1 + down(n - 1)\ndown({n})")),
    ("hd/tl walk", "minielixir", 100_000,
     one(_RANGE + "sum = fn l -> if l == [] do 0 else hd(l) + sum(tl(l)) end end sum(range({n}))")),
    ("acc ++ [x], then at", "minielixir", 20_000,
     one("grow = fn l, n -> if n == 0 do l else grow(l ++ [n], n - 1) end end "
         "sum = fn l, i -> if i == {n} do 0 else at(l, i) + sum(l, i + 1) end end "
         "sum(grow([], {n}), 0)")),
    ("deep look-up", "minielixir", 100_000,
     one("down = fn n -> if n == 0 do 0 else one + down(n - 1) end end "
         "start = fn one -> down({n}) end start(1)")),
    ("deep look-up", "bpl", 100_000, one(_BPL_DOWN, step="one")),
    ("source length", "minielixir", 1_000, joined(_ELIXIR)),
    ("source length", "minidart", 1_000, joined(_DART)),
    ("source length", "bpl", 1_000, joined(_BPL)),
    ("source length", "advcalc", 1_000, joined(_CALC)),
    ("source length", "le2", 3_000, joined("{name} = 1 + 2", ",\n")),
    ("cells run", "minielixir", 500, lines(_ELIXIR)),
    ("cells run", "minidart", 500, lines(_DART)),
    ("cells run", "bpl", 500, lines(_BPL)),
    ("cells run", "advcalc", 500, lines(_CALC)),
    ("cells run", "le2", 1_000, lines("{name} = 1 + 2")),
]  # fmt: skip


def run_here(index: int, size: int) -> tuple[float, float]:
    _, language, _, make = CASES[index]
    session, cells = minilangs.session(language), make(size)
    start = time.process_time()
    for cell in cells:
        if error := session.run(cell).error:
            sys.exit(error.explanation)
    seconds = time.process_time() - start
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return seconds, peak / (1 << 20 if sys.platform == "darwin" else 1 << 10)


def run_apart(index: int, size: int) -> tuple[float, float]:
    words = [sys.executable, "-m", "benchmarks.scaling", str(index), str(size)]
    runs = [json.loads(subprocess.check_output(words)) for _ in range(ROUNDS)]
    seconds, megabytes = map(min, zip(*runs, strict=True))
    return seconds, megabytes


def main() -> None:
    print(
        f"{'what grows':21}{'language':12}{'to':>10}{'s':>7}{'MB':>6}{'time ×':>8}{'memory ×':>10}"
    )
    for index, (title, language, size, _) in enumerate(CASES):
        small, large = run_apart(index, size), run_apart(index, 10 * size)
        print(
            f"{title:21}{language:12}{10 * size:10,}{large[0]:7.2f}{large[1]:6.0f}"
            f"{large[0] / small[0]:8.1f}{large[1] / small[1]:10.1f}",
            flush=True,
        )
    print()


if __name__ == "__main__":
    if sys.argv[1:]:
        print(json.dumps(run_here(*map(int, sys.argv[1:]))))
    else:
        main()
