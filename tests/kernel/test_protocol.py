"""Real kernels, and Jupyter's protocol."""

import sys

import ipykernel
import pytest

from minilangs import registry
from tests import shared
from tests.kernel.client import SPECS, Kernel

pytestmark = pytest.mark.protocol


@pytest.mark.parametrize(("language", "case"), shared.cases("notebook"))
def test_the_courses_notebooks(kernels, language, case):
    kernel = kernels(language)
    for cell in case["cells"]:
        run = kernel.run(cell["code"], cell.get("stdin"))
        assert (run.stdout, run.value) == (cell.get("stdout", ""), cell.get("value")), cell
        if "error" in cell:
            assert run.error.startswith(cell["error"]), cell
            assert [error["evalue"] for error in run.contents("error")] == [run.error]
        else:
            assert run.reply["status"] == "ok", cell


@pytest.mark.parametrize("language", registry.NAMES)
def test_a_kernel_describes_itself(kernels, language):
    kernel = kernels(language)
    info, spec = kernel.ask("kernel_info"), kernel.manager.kernel_spec
    assert info["supported_features"] == ["debugger"]
    assert info["language_info"]["name"] == spec.language == language
    assert spec.display_name == registry.load(language).title
    assert spec.metadata == {"debugger": True}
    assert kernel.control("debug", command="debugInfo", seq=1, type="request")["success"]


def test_there_is_a_kernelspec_for_each_language():
    assert {folder.name for folder in SPECS.iterdir()} == set(registry.NAMES)


@pytest.mark.skipif(ipykernel.version_info < (7,), reason="subshells came with ipykernel 7")
def test_subshells_are_refused(dart):
    assert dart.control("create_subshell")["status"] == "error"


def test_a_comm_is_closed_at_once(dart):
    opening = {"comm_id": "c", "target_name": "jupyter.widget.control", "data": {}}
    dart.client.shell_channel.send(dart.client.session.msg("comm_open", opening))
    assert dart.wait_for("comm_close")["comm_id"] == "c"


def test_an_error_in_an_earlier_cell_shows_that_cells_line(elixir):
    number = elixir.run("%%time\nf = fn x ->\n  1 / x\nend").reply["execution_count"]
    run = elixir.run("f(0)")
    assert run.traceback.split("\n")[0] == run.error == "03: Operação inválida"
    assert f"In [{number}]:\n  3 |   1 / x" in run.traceback


def test_a_warning_is_a_display_and_not_standard_error(elixir):
    run = elixir.run("puts(2 * 3 + 4)")
    assert run.kinds == ["display_data", "stream", "execute_result"]
    assert run.shown.startswith("Warning: ")


def test_read_asks_after_the_output_before_it(dart):
    request = dart.start("print('first'); print(read('Name: '));", allow_stdin=True)
    question = dart.client.get_stdin_msg(timeout=60)
    assert question["content"] == {"prompt": "Name: ", "password": False}
    while (message := dart.client.get_iopub_msg(timeout=60))["msg_type"] != "stream":
        pass
    assert message["content"]["text"] == "first\n"
    assert message["header"]["date"] <= question["header"]["date"]
    dart.client.input("João 🎓")
    assert dart.finish(request).stdout == "João 🎓\n"


def test_read_at_the_end_of_input_and_with_nobody_to_ask(dart):
    assert dart.run("read('')", ["\x04"]).value == "null"
    assert "%input TEXT" in dart.run("read('')").traceback
    assert dart.run("%input a\nread('')").value == "a"


def test_a_silent_cell_runs_unseen_and_uncounted(elixir):
    count = elixir.run("1").reply["execution_count"]
    run = elixir.run("%%time\nx = 2 * 3 + 4\nputs(x)", silent=True)
    assert (run.messages, run.reply["execution_count"]) == ([], count)
    run = elixir.run("1 / 0", silent=True)
    assert (run.messages, run.error) == ([], "01: Operação inválida")
    assert elixir.run("x").value == "14"


def test_user_expressions(elixir):
    run = elixir.run("x = 2", user_expressions={"a": "x + 1", "b": "y", "c": "puts(1)"})
    answers = run.reply["user_expressions"]
    assert answers["a"] == {"status": "ok", "data": {"text/plain": "3"}, "metadata": {}}
    assert answers["b"]["evalue"] == "01: Variável não declarada [y]"
    assert run.kinds == ["execute_result"]


def test_history(dart):
    number = dart.run("[41]").reply["execution_count"]
    assert dart.run("2", store_history=False).reply["execution_count"] == number
    tail = dart.ask("history", hist_access_type="tail", n=1, output=True, raw=True)
    assert tail["history"] == [[1, number, ["[41]", "[41]"]]]
    found = dart.ask("history", hist_access_type="search", pattern="[41]*", output=False, raw=True)
    assert found["history"] == [[1, number, "[41]"]]
    assert dart.ask("history", hist_access_type="tail", n=0)["history"] == []


def test_positions_count_code_points(dart):
    code = "'🎓🎓' + tost"
    found = dart.ask("complete", code=code, cursor_pos=len(code))
    assert (found["matches"], found["cursor_start"], found["cursor_end"]) == (["tostr"], 7, 11)
    assert dart.ask("complete", code=code, cursor_pos=99)["cursor_end"] == 11
    assert "tostr" in dart.ask("inspect", code=code + "r(", cursor_pos=8)["data"]["text/plain"]
    assert dart.ask("inspect", code="", cursor_pos=0)["found"] is False


def test_a_failed_cell_stops_those_waiting_but_not_the_next(dart):
    for _ in range(5):
        waiting = [dart.start(code) for code in ("%input a\nread('');", "1 / 0", "2", "3")]
        statuses = [dart.reply(request)["status"] for request in waiting]
        assert statuses == ["ok", "error", "aborted", "aborted"]
        assert dart.reply(dart.start("1 / 0"))["status"] == "error"
        assert dart.reply(dart.start("4"))["status"] == "ok"


def test_a_failed_cell_may_let_the_others_go_on(dart):
    waiting = [dart.start("1 / 0", stop_on_error=False), dart.start("%%expect error\n1 / 0")]
    waiting.append(dart.start("2"))
    assert [dart.reply(request)["status"] for request in waiting] == ["error", "ok", "ok"]


@pytest.mark.parametrize("kind", ["execute", "complete", "inspect", "is_complete"])
@pytest.mark.parametrize("content", [{}, {"code": 7, "cursor_pos": 0}])
def test_a_request_that_we_trip_over_gets_its_reply(dart, kind, content):
    assert dart.ask(kind, **content)["ename"] == "InternalError"
    assert dart.run("1").value == "1"


def test_half_an_emoji_is_replaced(dart):
    message = dart.client.session.msg("execute_request")
    message["content"] = rb"""{"code": "'\ud83c'", "silent": false}"""
    dart.client.shell_channel.send(message)
    assert dart.finish(message["header"]["msg_id"]).value == "\ufffd"


def test_nbconvert_fails_on_a_failed_cell(tmp_path):
    from jupyter_client import KernelManager
    from jupyter_client.kernelspec import KernelSpecManager
    from nbclient.exceptions import CellExecutionError
    from nbconvert.preprocessors import ExecutePreprocessor
    from nbformat import v4, validate

    cells = ["%%expect error\n1 / 0", "%vars\n1", "%%expect 3\n1 + 1", "4"]
    notebook = v4.new_notebook(cells=[v4.new_code_cell(cell) for cell in cells])
    specs = KernelSpecManager(kernel_dirs=[str(SPECS)])
    manager = KernelManager(kernel_name="le2", kernel_spec_manager=specs)
    converter = ExecutePreprocessor()
    try:
        with pytest.raises(CellExecutionError, match="expected: 3"):
            converter.preprocess(notebook, {"metadata": {"path": str(tmp_path)}}, km=manager)
    finally:
        converter.kc.stop_channels()
        manager.shutdown_kernel(now=True)
    assert [cell.execution_count for cell in notebook.cells] == [1, 2, 3, None]
    validate(notebook)


@pytest.mark.skipif(sys.platform == "win32", reason="LC_ALL is POSIX's")
def test_a_kernel_in_a_students_folder(tmp_path):
    """It has a `random.py`, the locale is C, and the kernel is shut down while it is busy."""
    for module in ("random", "html", "minikernels"):
        (tmp_path / f"{module}.py").write_text("raise SystemExit", encoding="utf-8")
    (tmp_path / "lição 1.txt").write_bytes("print('é');\r\nvar n = random(1);".encode("cp1252"))
    with Kernel("minidart", env={"LC_ALL": "C"}, cwd=tmp_path) as kernel:
        run = kernel.run("%%ast\n%%expect 0\n%run lição 1.txt\nn")
        assert (run.stdout, run.error) == ("é\n", None)
        kernel.start("print(1); while (true) {}")
        kernel.wait_for("stream")
        assert kernel.control("shutdown", restart=False)["status"] == "ok"
        assert kernel.manager.provisioner.process.wait(60) == 0
