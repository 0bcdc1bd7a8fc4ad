"""The debugger of real kernels, driven as a front end drives it."""

import pytest

pytestmark = [pytest.mark.protocol, pytest.mark.xdist_group("debugger")]

TOP = "top level"
FACTORIAL = """\
fact = fn n ->
  if n == 0 do
    1
  else
    rest = fact(n - 1)
    n * rest
  end
end"""
COUNTING = """\
var total = 0, i = 0;
while (i < 3) {
  // the next line adds
  total = total + i;
  i++;
}
total"""
SCOPED = """\
function inner(p)
  var mine
begin
  mine = p + shared
  ret = mine
end
function outer(secret)
  var shared
  var cells[3]
begin
  shared = 10
  cells[1] = 5
  ret = inner(1)
end"""


# Breakpoints


def test_a_breakpoint_stops_before_its_line_on_each_turn(debug):
    dart = debug("minidart")
    assert dart.stop_in(COUNTING, 4) == (TOP, 4)
    assert dart.reason == "breakpoint"
    assert dart.ask("debugInfo")["stoppedThreads"] == [1]
    assert dart.scopes() == {"Globals": {"total": "0", "i": "0"}}
    assert dart.walk("continue") == [(TOP, 4), (TOP, 4)]
    assert dart.value == "3"
    assert dart.ask("debugInfo")["stoppedThreads"] == []


def test_breakpoints_can_change_while_stopped(debug):
    dart = debug("minidart")
    dart.stop_in(COUNTING, 4)
    dart.break_at(COUNTING, 7)
    expected = [{"source": dart.path(COUNTING), "breakpoints": [{"line": 7}]}]
    assert dart.ask("debugInfo")["breakpoints"] == expected
    assert dart.walk("continue") == [(TOP, 7)]


def test_a_breakpoint_where_nothing_runs_moves_to_code(debug):
    assert debug("minidart").break_at(f"%%time\n{COUNTING}\n", 1, 4, 7, 9) == [2, 5, 8, 8]


def test_a_line_stops_once_however_many_statements_it_has(debug):
    dart = debug("minidart")
    assert dart.stop_in("var a = 1; a++; a++;\nfor (a in [7, 8, 9]) print(a);", 1, 2) == (TOP, 1)
    assert dart.walk("continue") == [(TOP, 2)] * 3


def test_a_breakpoint_inside_a_long_statement(debug):
    elixir = debug("minielixir")
    assert elixir.stop_in("a = 1\n[\n  a,\n  puts(a + a)\n]", 4) == (TOP, 4)
    assert elixir.stdout == ""
    assert elixir.walk("continue") == []


def test_a_breakpoint_on_a_functions_header_stops_each_call(debug):
    bpl = debug("bpl")
    assert bpl.stop_in(f"{SCOPED}\nouter(2)", 1) == ("inner", 4)
    assert bpl.walk("continue") == []


@pytest.mark.parametrize("end", ["\n", "\r\n"])
def test_magics_and_accents_keep_the_path_and_the_lines(debug, end):
    code = end.join(["%%time", "# ação 🙂", "é = 1", "é + 1"])
    elixir = debug("minielixir")
    assert elixir.stop_in(code, 4) == (TOP, 4)
    source = elixir.frames()[0]["source"]
    assert source["path"] == elixir.path(code)
    assert elixir.ask("source", source=source) == {"content": code, "mimeType": "text/x-minielixir"}
    assert elixir.walk("continue") == []


# Stepping


def test_step_over_in_and_out(debug):
    elixir = debug("minielixir")
    assert elixir.stop_in(f"{FACTORIAL}\na = fact(3)\nb = fact(2)\na + b", 9) == (TOP, 9)
    assert elixir.go("next") == (TOP, 10)
    assert elixir.reason == "step"
    assert elixir.go("stepIn") == ("fact", 2)
    assert [elixir.go("next"), elixir.go("next")] == [("fact", 5), ("fact", 6)]
    assert elixir.scopes()["Locals"] == {"n": "2", "rest": "1"}
    assert elixir.go("stepOut") == (TOP, 10)
    assert elixir.scopes()["Globals"]["fact returned"] == "2"
    assert elixir.walk("next") == [(TOP, 11)]
    assert elixir.value == "8"
    assert elixir.kernel.run("fact(4)").value == "24"  # The step ended with its cell.


def test_stepping_off_a_functions_end_stops_at_its_call(debug):
    calc = debug("advcalc")
    assert calc.stop_in("def twice(x) =\n  2 * x\ntwice(1) + twice(2)", 3) == (TOP, 3)
    assert calc.walk("stepIn") == [("twice", 2), (TOP, 3), ("twice", 2), (TOP, 3)]


def test_a_breakpoint_cuts_a_step_over_short(debug):
    elixir = debug("minielixir")
    elixir.stop_in(f"{FACTORIAL}\nfact(2)", 3, 9)
    assert elixir.go("next") == ("fact", 3)
    assert elixir.stack() == [("fact", 3), ("fact", 5), ("fact", 5), (TOP, 9)]
    assert [elixir.scopes(depth)["Locals"]["n"] for depth in range(3)] == ["0", "1", "2"]
    assert elixir.walk("continue") == []


@pytest.mark.parametrize(
    ("name", "earlier", "call", "first_stop", "names"),
    [
        ("minielixir", FACTORIAL, "fact(3)", ("fact", 2), {"n": "3"}),
        ("advcalc", "%%time\ndef f(x) =\n  x + 1", "f(3)", ("f", 3), {"x": "3"}),
        ("bpl", SCOPED, "outer(3)", ("outer", 11), {"secret": "3"}),
    ],
)
def test_stepping_into_a_cell_run_before_it_was_on(debug, name, earlier, call, first_stop, names):
    kernel = debug(name, on=False)
    kernel.kernel.run(earlier)
    plain = kernel.kernel.run(call).value
    kernel.switch_on()
    kernel.stop_in(call, 1)
    assert kernel.go("stepIn") == first_stop
    assert [frame["source"]["path"] for frame in kernel.frames()] == [
        kernel.path(earlier),
        kernel.path(call),
    ]
    assert kernel.ask("source", source=kernel.frames()[0]["source"])["content"] == earlier
    assert names.items() <= kernel.scopes()["Locals"].items()
    assert kernel.go("continue") is None
    assert kernel.value == plain


def test_stepping_into_a_file(debug, tmp_path):
    (tmp_path / "fact.mexs").write_text(FACTORIAL, encoding="utf-8")
    elixir = debug("minielixir")
    elixir.kernel.run(f"%run {tmp_path / 'fact.mexs'}")
    elixir.stop_in("fact(1)", 1)
    assert elixir.go("stepIn") == ("fact", 2)
    assert elixir.ask("source", source=elixir.frames()[0]["source"])["content"] == FACTORIAL
    assert elixir.go("continue") is None


def test_main_is_the_bottom_of_its_stack(debug):
    bpl = debug("bpl")
    bpl.stop_in("function main()\nbegin\n  print(1)\n  print(2)\nend", 3)
    assert bpl.stack() == [("main", 3)]
    assert bpl.walk("next") == [("main", 4)]
    assert bpl.stdout == "1\n2\n"


def test_pause_stops_an_endless_loop(debug):
    dart = debug("minidart")
    dart.start("var on = true; print('going');\nwhile (on) {}\n7")
    dart.wait(for_output=True)
    assert dart.ask("inspectVariables")["variables"][0]["value"] == "true"
    assert dart.go("pause") == (TOP, 2)
    assert dart.reason == "pause"
    dart.evaluate("on = false")
    assert dart.go("continue") is None
    assert dart.value == "7"


# Scopes and values


def test_dynamic_scope_shows_callers_variables_but_not_their_parameters(debug):
    bpl = debug("bpl")
    bpl.stop_in(f"{SCOPED}\nvar g\ng = 4\nouter(2)", 5)
    assert bpl.scopes() == {
        "Locals": {"p": "1", "mine": "11", "ret": "0"},
        "Scope of outer": {"shared": "10", "cells": "[0, 5, 0]"},
        "Globals": {"g": "4"},
    }
    assert bpl.open("Scope of outer", "cells") == {"0": "0", "1": "5", "2": "0"}
    assert bpl.evaluate("inner(p)") == "11"
    assert "secret" in bpl.evaluate("secret")
    assert bpl.evaluate("secret", depth=1) == "2"
    assert bpl.go("continue") is None


def test_lexical_scope_shows_the_closure_and_not_the_caller(debug):
    code = """\
def adder(k) = { def add(x) =
  x + k; add }
def plus5 = adder(5)
def use(k) = plus5(1)
use(9)"""
    calc = debug("advcalc", on=False)
    calc.kernel.run(code)
    calc.switch_on()
    calc.break_at(code, 2)
    calc.start("use(9)")
    assert calc.wait() == ("plus5", 2)
    scopes = calc.scopes()
    assert list(scopes) == ["Locals", "Scope of adder", "Globals"]
    assert scopes["Scope of adder"]["k"] == "5"
    assert calc.open("Globals", "plus5")["k"] == "5"
    assert [calc.evaluate("k"), calc.evaluate("k", depth=1)] == ["5", "9"]
    assert calc.go("continue") is None


def test_a_shadowed_name_is_listed_as_hidden(debug):
    le2 = debug("le2")
    le2.kernel.run("%set let=sequential\nz = 7")
    assert le2.stop_in("let x = 1 in\nlet x = x + 1, y = 1 / 0 in\nx + z", 3) == (TOP, 3)
    assert le2.scopes() == {
        "Locals": {"x": "2", "y": "⊥", "x (hidden)": "1"},
        "Globals": {"z": "7"},
    }
    assert le2.evaluate("x * z") == "14"
    assert le2.go("continue") is None
    assert le2.value == "9"


def test_lists_and_maps_open_even_inside_themselves(debug):
    dart = debug("minidart")
    dart.stop_in("var m = {'a': [1, 'two'], 1: null}, late;\nm['me'] = m;\nm", 3)
    assert list(dart.open("Globals", "m")) == ["'a'", "1", "'me'"]
    assert dart.open("Globals", "m", "'me'", "'me'", "'a'") == {"0": "1", "1": "'two'"}
    assert dart.go("continue") is None


def test_a_long_list_comes_in_ranges(debug):
    dart = debug("minidart")
    dart.stop_in("var l = [];\nl[1999999] = 7;\nl[0]", 3)
    assert len(dart.scopes()["Globals"]["l"]) < 200
    first = list(dart.open("Globals", "l"))
    assert first[99:] == ["99", "[100 … 999999]", "[1000000 … 1999999]"]
    ranges = ["[1000000 … 1999999]", "[1990000 … 1999999]", "[1999900 … 1999999]"]
    last = dart.open("Globals", "l", *ranges)
    assert (len(last), last["1999999"]) == (100, "7")
    assert dart.go("continue") is None


def test_a_deep_stack_is_cut_in_the_middle(debug):
    code = "down = fn n -> if n == 0 do\n  :bottom\nelse down(n - 1) end end\ndown(50000)"
    elixir = debug("minielixir")
    elixir.stop_in(code, 2)
    stack = elixir.stack()
    assert (len(stack), stack[100], stack[-1]) == (111, ("… 49,892 more calls", 3), (TOP, 4))
    assert elixir.scopes(109)["Locals"] == {"n": "50000"}
    assert list(elixir.scopes()) == ["Locals", "Globals"]
    assert elixir.go("continue") is None


def test_variables_are_listed_between_cells(debug):
    elixir = debug("minielixir")
    elixir.kernel.run('pair = {:a: "x"}')
    (pair,) = elixir.ask("inspectVariables")["variables"]
    assert (pair["name"], pair["type"]) == ("pair", "tuple")
    assert list(elixir.values(pair["variablesReference"]).values()) == ['"x"']
    elixir.kernel.run("%reset")
    assert elixir.ask("inspectVariables")["variables"] == []


def test_labels_follow_the_locale(debug):
    calc = debug("advcalc")
    assert calc.stop_in("%set locale=pt\ndef f(x) = x\nf(1)", 3) == ("nível superior", 3)
    calc.go("stepIn")
    calc.go("stepOut")
    assert calc.scopes()["Globals"]["f retornou"] == "1"
    assert calc.go("continue") is None


# Evaluation


def test_an_evaluation_does_not_disturb_the_run(debug):
    elixir = debug("minielixir")
    elixir.stop_in(f"{FACTORIAL}\nfact(2)", 6)
    assert elixir.evaluate("fact(n + 3)") == "24"  # through the breakpoint, without stopping
    assert elixir.evaluate("n = 100") == "100"
    assert elixir.evaluate('read("? ")') == ""
    assert elixir.evaluate("n +").startswith("01: Fim de arquivo inesperado")
    assert elixir.evaluate("fact(:a)").startswith("05: Operação inválida")
    assert elixir.walk("continue") == [("fact", 6)]
    assert elixir.value == "2"
    assert elixir.kernel.run('read("? ")', answers=["yes"]).value == "yes"


def test_an_endless_evaluation_ends_by_itself(debug):
    dart = debug("minidart")
    dart.stop_in(COUNTING, 4)
    assert "at most 3 seconds" in dart.evaluate("while (true) {}")
    assert dart.evaluate("i + 1") == "1"
    assert dart.walk("continue") == [(TOP, 4), (TOP, 4)]


# Leaving a stop


@pytest.mark.parametrize("name", ["minielixir", "bpl"])
def test_an_interrupt_while_stopped_leaves_a_working_kernel(debug, name):
    code, line, inner, call = {
        "minielixir": (f"{FACTORIAL}\nfact(3)", 3, "n", "fact(3)"),
        "bpl": (f"{SCOPED}\nouter(2)", 4, "shared", "outer(2)"),
    }[name]
    kernel = debug(name)
    kernel.stop_in(code, line)
    kernel.kernel.interrupt()
    assert kernel.wait() is None
    assert kernel.reply["status"] == "error"
    assert kernel.ask("debugInfo")["stoppedThreads"] == []
    assert inner in kernel.kernel.run(inner).error
    kernel.start(call)
    assert kernel.wait()[1] == line
    kernel.break_at(code)
    assert kernel.go("continue") is None
    assert kernel.reply["status"] == "ok"


def test_an_interrupt_during_an_evaluation_answers_both(debug):
    dart = debug("minidart")
    dart.stop_in(COUNTING, 4)
    client = dart.kernel.client
    arguments = {"expression": "print('going'); while (true) {}"}
    request = {"type": "request", "seq": 0, "command": "evaluate", "arguments": arguments}
    client.control_channel.send(client.session.msg("debug_request", request))
    dart.wait(for_output=True)
    dart.kernel.manager.interrupt_kernel()  # Its request waits its turn behind the evaluation.
    assert not client.get_control_msg(timeout=60)["content"]["success"]
    assert dart.wait() is None
    assert dart.kernel.run("i").value == "0"


def test_switching_off_while_stopped_lets_the_cell_finish(debug):
    dart = debug("minidart")
    dart.stop_in(COUNTING, 4)
    dart.go("next")
    dart.ask("disconnect", restart=False, terminateDebuggee=False)
    assert dart.wait() is None
    assert dart.value == "3"
    info = dart.ask("debugInfo")
    assert (info["isStarted"], info["breakpoints"]) == (False, [])
    assert dart.kernel.run(COUNTING).value == "3"


def test_a_silent_run_never_stops(debug):
    dart = debug("minidart")
    dart.break_at(COUNTING, 4)
    assert dart.kernel.run(COUNTING, silent=True).reply["status"] == "ok"


@pytest.mark.parametrize(
    ("command", "arguments"),
    [
        ("nonsense", {}),
        ("next", {"threadId": 1}),
        ("pause", {"threadId": 1}),
        ("evaluate", {"expression": "1"}),
        ("source", {"source": {"path": "pyproject.toml"}}),
        ("dumpCell", {}),
        ("setBreakpoints", {"source": {"path": "a"}, "breakpoints": [{"line": "x"}]}),
    ],
)
def test_a_request_that_cannot_be_met_is_refused(debug, command, arguments):
    le2 = debug("le2")
    response = le2.send(command, **arguments)
    assert not response["success"]
    assert response["message"]
    assert le2.kernel.run("1 + 1").value == "2"
