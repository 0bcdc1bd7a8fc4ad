"""What a site downloads, and its speed in Chromium: `python -m benchmarks.site [FOLDER…]`.

The folders hold workloads. Each time is the best of several rounds, in processor time: this
process's for the native run, and the tab's for the browser's.
"""

import gzip
import shutil
import sys
import tempfile
import time
from functools import partial
from pathlib import Path
from statistics import geometric_mean

import psutil
from playwright.sync_api import sync_playwright

from benchmarks.speed import WORKLOADS, interpret, timed
from benchmarks.visiting import FLAGS, Host, Visitor, hosting
from minikernels import site
from minilangs import registry

ROUNDS = 5
HANDOUT = "pt/08-minielixir-lecture.ipynb"
PAGES = {
    "repl": {"kernel": "minielixir", "code": "6 * 7"},
    "notebooks": {"path": HANDOUT},
    "lab": {"path": HANDOUT},
}
DIVE = "f = fn n -> if n == 0 do puts(0) g(99) else 1 + f(n - 1) end end"
ENDLESS = {
    "a loop": ("minidart", "", "print(0); while (true) {}"),
    "500,000 calls deep": (
        "minielixir",
        f"g = fn n -> if n == 0 do 0 else g(n - 1) + g(n - 1) end end\n{DIVE}",
        "f(500000)",
    ),
}


def first_result(visitor: Visitor, host: Host, app: str) -> str:
    host.sent.clear()
    start = time.perf_counter()
    visitor.visit(app, **PAGES[app])
    if app == "repl":
        visitor.page.locator(".jp-OutputArea", has_text="42").wait_for()
    else:
        visitor.await_kernel()
        assert visitor.run("6 * 7") == "42"
    seconds = time.perf_counter() - start
    files = [Path(path).read_bytes() for path in host.sent]
    plain, packed = sum(map(len, files)), sum(len(gzip.compress(data, 6)) for data in files)
    return f"{plain / 1e6:10.2f}{packed / 1e6:13.2f}{seconds:9.1f}"


def tab_seconds() -> float:
    children = psutil.Process().children(recursive=True)
    tabs = [child for child in children if "--type=renderer" in " ".join(child.cmdline())]
    return sum(sum(tab.cpu_times()[:2]) for tab in tabs)


def in_browser(visitor: Visitor, language: str, source: str) -> tuple[float, str]:
    visitor.run_unseen(language, ["%reset"])
    start = tab_seconds()
    (outputs,) = visitor.run_unseen(language, [source])
    shown = [out.get("text") or out.get("data", {}).get("text/plain", "") for _, out in outputs]
    return tab_seconds() - start, "".join(shown).strip()


def compare(visitor: Visitor, folder: Path) -> None:
    languages = {registry.load(name).extension: name for name in registry.NAMES}
    ratios = []
    print(f"\n{'workload':18}{'browser, s':>11}{'native, s':>11}{'ratio':>7}")
    for path in sorted(path for path in folder.iterdir() if path.suffix in languages):
        program = languages[path.suffix], path.read_text(encoding="utf-8")
        native = partial(interpret, *program)
        rounds = [(in_browser(visitor, *program), timed(native)) for _ in range(ROUNDS)]
        (there, shown), (here, expected) = map(min, zip(*rounds, strict=True))
        if expected not in shown:
            sys.exit(f"{path.name} showed {shown} in the browser, and {expected} natively")
        ratios.append(there / here)
        print(f"{path.name:18}{there:11.2f}{here:11.2f}{ratios[-1]:7.2f}", flush=True)
    print(f"{'geometric mean':40}{geometric_mean(ratios):7.2f}")


def main() -> None:
    chromium = shutil.which("chromium") or sys.exit("This needs Chromium on the path.")
    with tempfile.TemporaryDirectory() as root, hosting(root) as host, sync_playwright() as driver:
        if site.main(["--locale", "pt", "--out", f"{root}/course"]):
            sys.exit(1)
        browser = driver.chromium.launch(executable_path=chromium, args=FLAGS)
        print(f"{'to a first result':24}{'sent, MB':>10}{'gzipped, MB':>13}{'seconds':>9}")
        for app in PAGES:
            with browser.new_context() as context:
                visitor = Visitor(context.new_page(), f"{host.url}course/")
                for visit in ("first", "second"):
                    print(f"{f'{app}, {visit} visit':24}{first_result(visitor, host, app)}")
        visitor = Visitor(browser.new_page(), f"{host.url}course/")
        visitor.visit("tree")
        for name, (language, first, endless) in ENDLESS.items():
            visitor.run_unseen(language, [first])
            delays = [visitor.stop_unseen(language, endless)["seconds"] for _ in range(ROUNDS)]
            print(f"Stop, in {name}: {max(delays):.2f} s at worst")
        for folder in [*map(Path, sys.argv[1:])] or [WORKLOADS]:
            compare(visitor, folder)


if __name__ == "__main__":
    main()
