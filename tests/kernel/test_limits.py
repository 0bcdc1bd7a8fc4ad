"""Runaway programs, in real kernels that may use 2 GB of address space."""

import sys

import psutil
import pytest

from tests.kernel.client import Kernel

pytestmark = [
    pytest.mark.protocol,
    pytest.mark.skipif(sys.platform != "linux", reason="the cap is Linux's"),
]

DEEP = "deep = fn n -> if n == 0 do [] else [deep(n - 1)] end end"
RUNAWAYS = {
    "minielixir": (
        "kept = 7",
        "(" * 1_000_000,
        "f = fn n -> 1 + f(n + 1) end\nf(0)",
        'g = fn s -> g(s <> s) end\ng("ab")',
    ),
    "minidart": (
        "var kept = 7;",
        "var l = [1]; while (true) l = l + l;",
        "l[99999999999] = 1;",
        "var s = 'ab', all = [], i = 0; while (i < 20) { s = s + s; i++; }\n"
        "while (true) all[length(all)] = s + 'x';",
    ),
    "bpl": ("var kept\nkept = 7", "var a[99999999999]"),
}


def capped(language):
    import resource

    kernel = Kernel(language)
    resource.prlimit(kernel.manager.provisioner.pid, resource.RLIMIT_AS, (2 << 30, 2 << 30))
    return kernel


@pytest.mark.parametrize("language", RUNAWAYS)
def test_a_runaway_is_refused_and_the_kernel_lives(language):
    first, *runaways = RUNAWAYS[language]
    with capped(language) as kernel:
        kernel.run(first)
        for code in runaways:
            run = kernel.run(code)
            assert run.reply["ename"] == "LimitError", run.traceback
            assert "limit of" in run.traceback
            assert kernel.run("kept").value == "7"


def test_a_deep_value_is_shown_compared_and_freed():
    with capped("minielixir") as kernel:
        assert "shortened" in kernel.run(f"{DEEP}\nd = deep(200000)").value
        assert kernel.run("%vars\n%help d\nd == deep(200000)").value == ":true"
        assert kernel.run("%reset\n1").value == "1"


def test_reset_gives_back_the_memory_that_kept_values_have_filled():
    import resource

    with Kernel("minidart") as kernel:
        kernel.run("1")
        pid = kernel.manager.provisioner.pid
        most = psutil.Process(pid).memory_info().vms + (100 << 20)
        resource.prlimit(pid, resource.RLIMIT_AS, (most, most))
        for number in range(60):
            kernel.run("var l# = []; while (true) l# = [l#];".replace("#", str(number)))
        assert "memory that the system allows" in kernel.run("1 + 1").traceback
        assert kernel.run("%reset\n1 + 1").value == "2"
