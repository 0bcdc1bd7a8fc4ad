from contextlib import ExitStack
from functools import cache

import pytest

from tests.debugger.client import Debugging
from tests.kernel.client import Kernel


@pytest.fixture(scope="module")
def kernel_of():
    with ExitStack() as kernels:
        yield cache(lambda name: kernels.enter_context(Kernel(name)))


@pytest.fixture
def debug(kernel_of):
    """Gives a language's kernel with nothing defined, and its debugger on."""
    begun = []

    def begin(name, on=True):
        debugging = Debugging(kernel_of(name))
        begun.append(debugging)
        assert debugging.kernel.run("%reset\n%set locale=en").error is None
        if on:
            debugging.switch_on()
        return debugging

    yield begin
    for debugging in begun:
        debugging.ask("disconnect")
