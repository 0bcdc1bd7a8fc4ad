"""Jupyter's own test of kernels, on all five."""

# ruff: noqa: RUF012

from unittest.mock import patch

import jupyter_kernel_test
import pytest

from tests.kernel.client import TIMEOUT, Kernel

pytestmark = pytest.mark.protocol


class Conforming(jupyter_kernel_test.KernelTests):
    __test__ = False

    code_generate_error = ")"
    code_display_data = [{"code": "%help", "mime": "text/html"}]
    code_execute_result = [{"code": "42", "result": "42"}, {"code": "7", "result": "7"}]
    code_history_pattern = "4?*"
    supported_history_operations = ("tail", "range", "search")
    invalid_code_samples = [")", "%oops"]

    # No language has standard error, a pager, or a way to clear its output.
    test_execute_stderr = test_pager = test_clear_output = None

    def __init_subclass__(cls):
        cls.__test__ = True
        cls.language_name = cls.kernel_name

    @classmethod
    def setUpClass(cls):
        cls.kernel = Kernel(cls.kernel_name)
        cls.km, cls.kc = cls.kernel.manager, cls.kernel.client

    @classmethod
    def tearDownClass(cls):
        cls.kernel.close()

    def flush_channels(self):
        """Wait for the kernel, where the original waits a tenth of a second and hopes."""
        self.kernel.run("", silent=True)

    def execute_helper(self, *arguments, **named):
        get = self.kc.iopub_channel.get_msg
        with patch.object(self.kc.iopub_channel, "get_msg", lambda timeout: get(TIMEOUT)):
            return super().execute_helper(*arguments, **named)


class TestMiniElixir(Conforming):
    kernel_name, file_extension = "minielixir", ".mexs"
    code_hello_world = 'puts("hello, world")'
    code_inspect_sample = "puts"
    completion_samples = [{"text": "pu", "matches": {"puts"}}]
    complete_code_samples = ["1", "fn x -> x end"]
    incomplete_code_samples = ["fn x ->", "[1,"]


class TestMiniDart(Conforming):
    kernel_name, file_extension = "minidart", ".mdart"
    code_hello_world = "print('hello, world');"
    code_inspect_sample = "length"
    completion_samples = [{"text": "to", "matches": {"tobool", "toint", "tostr"}}]
    complete_code_samples = ["1", "var x = 1;"]
    incomplete_code_samples = ["while (true) {", "var x ="]


class TestBPL(Conforming):
    kernel_name, file_extension = "bpl", ".bpl"
    test_execute_stdout = None  # It has no strings to greet the world with.
    code_inspect_sample = "print"
    completion_samples = [{"text": "fu", "matches": {"function"}}]
    complete_code_samples = ["var x", "function f()\nbegin\nend"]
    incomplete_code_samples = ["function f()", "function f()\nbegin"]


class TestAdvCalc(Conforming):
    kernel_name, file_extension = "advcalc", ".calc"
    test_execute_stdout = None
    code_inspect_sample = "sqrt"
    completion_samples = [{"text": "sq", "matches": {"sqrt"}}]
    complete_code_samples = ["1", "def f(x) = x"]
    incomplete_code_samples = ["def f(x) =", "{1;"]


class TestLE2(Conforming):
    kernel_name, file_extension = "le2", ".le2"
    test_execute_stdout = None
    code_inspect_sample = "let"
    completion_samples = [{"text": "l", "matches": {"let"}}]
    complete_code_samples = ["1", "x = 1"]
    incomplete_code_samples = ["let x = 1", "x = 1,"]
