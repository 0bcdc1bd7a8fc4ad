"""Interrupting real kernels. `benchmarks.kernel` says how soon they stop."""

import random
import signal
import time

import pytest

from minikernels.interrupts import Interrupts
from tests.kernel.client import Kernel, released_spec

protocol = pytest.mark.protocol

# A first cell that sets `x` to 1, and a second that hides it and then works for ever.
ENDLESS = {
    "minielixir": (
        "x = 1\nf = fn x -> if x > 0 do f(x - 1) + f(x - 1) else 0 end end",
        "puts(0) f(200000)",
    ),
    "minidart": ("var x = 1;", "print(0); while (true) {}"),
    "bpl": (
        "function f(n)\nvar x\nbegin\nif n > 0 then\nn = n - 1\nx = f(n) + f(n)\nfi\nend\n"
        "var x\nx = 1",
        "print(0)\nf(200000)",
    ),
    "advcalc": ("def x = 1\ndef f(x) = if x > 0 then f(x-1) + f(x-1) else 0", "0\nf(200000)"),
}


def stopped(kernel, request):
    kernel.interrupt()
    run = kernel.finish(request)
    assert run.reply["ename"] == "KeyboardInterrupt"
    assert "Traceback" not in run.traceback
    return run


@protocol
@pytest.mark.parametrize("language", ENDLESS)
def test_a_computation_stops_and_no_inner_binding_leaks(kernels, language):
    kernel, (first, endless) = kernels(language), ENDLESS[language]
    assert kernel.run(first).error is None
    request = kernel.start(endless)
    assert kernel.wait_for("stream", request)["text"] == "0\n"  # a lone line, while it computes
    assert stopped(kernel, request).kinds == ["error"]
    assert kernel.run("x").value == "1"


@protocol
def test_a_released_kernelspec_is_still_interrupted_by_signal(tmp_path):
    with Kernel("minidart", specs=released_spec("minidart", tmp_path)) as dart:
        request = dart.start("var x = 1; print(0); while (true) {}")
        dart.wait_for("stream", request)
        stopped(dart, request)
        assert dart.run("x").value == "1"


@protocol
def test_a_waiting_read_stops_and_the_next_one_works(dart):
    request = dart.start("var x = 1; read('');", allow_stdin=True)
    dart.client.get_stdin_msg(timeout=60)
    stopped(dart, request)
    dart.client.input("too late")
    dart.run("x")
    assert dart.run("read('') + tostr(x)", ["in time "]).value == "in time1"


@protocol
def test_a_long_compilation_stops(dart):
    request = dart.start("var x = 0;\n" + "x = x * 2 + 1;\n" * 200_000)
    dart.wait_for("execute_input", request)
    stopped(dart, request)
    assert dart.run("1").value == "1"


@protocol
def test_printing_a_huge_value_stops_even_past_the_cap(dart):
    dart.run("var l = [1], i = 0; while (i++ < 60) l = [l, l];")
    request = dart.start("%set max-output=100\nprint(l);")
    assert "was cut" in dart.wait_for("display_data", request)["data"]["text/plain"]
    assert stopped(dart, request).kinds == ["error"]


@protocol
def test_an_interrupted_trace_is_shown_and_never_expected(dart):
    request = dart.start("%%expect error\n%%trace\nprint(0); while (true) {}")
    dart.wait_for("stream", request)
    assert stopped(dart, request).kinds == ["display_data", "error"]


@protocol
def test_an_interrupt_with_nothing_to_stop_is_forgotten(dart):
    dart.interrupt()
    assert dart.run("1").value == "1"


@protocol
def test_a_hail_of_interrupts_loses_no_reply_and_garbles_no_message(dart):
    dice = random.Random(1)
    cells = ["print(1); 2", "1 / 0", "%vars", "var i = 0; while (i < 9000) print(i++);"]
    dart.run("var kept = 7;")
    for _ in range(150):
        code = dice.choice(cells)
        request = dart.start(code)
        for _ in range(3):
            time.sleep(dice.random() * 0.002)
            dart.interrupt()
        run = dart.finish(request)
        assert run.reply.get("ename") in (None, "RuntimeError", "KeyboardInterrupt")
        if "9000" in code:
            assert "".join(f"{n}\n" for n in range(9000)).startswith(run.stdout)
    assert dart.run("read('') + tostr(kept)", ["a"]).value == "a7"


@pytest.fixture
def interrupts():
    before = signal.getsignal(signal.SIGINT)
    installed = Interrupts()
    installed.install()
    yield installed
    installed.forget()
    signal.signal(signal.SIGINT, before)


def test_an_interrupt_waits_for_a_message_to_be_sent_and_a_second_for_the_cleaning(interrupts):
    done = []

    def work():
        try:
            with interrupts.held():
                signal.raise_signal(signal.SIGINT)
                done.append("sent")
            done.append("went on")
        finally:
            signal.raise_signal(signal.SIGINT)
            done.append("cleaned")

    with pytest.raises(KeyboardInterrupt):
        interrupts.allowed(work)
    assert done == ["sent", "cleaned"]
