"""Kernels that the tests share, and runners of cells that need no kernel."""

from contextlib import ExitStack

import pytest

from tests.kernel.client import Kernel
from tests.kernel.page import Page


@pytest.fixture(scope="session")
def started():
    with ExitStack() as stack:
        yield stack, {}


@pytest.fixture
def kernels(started):
    """Give a function from a language to its kernel, which is as good as new."""
    stack, running = started

    def fresh(language):
        if language not in running or not running[language].manager.is_alive():
            running[language] = stack.enter_context(Kernel(language))
        options = Page(language).session.options.known.values()
        defaults = " ".join(f"{option.name}={option.default}" for option in options)
        assert running[language].run(f"%reset\n%set {defaults} locale=en").error is None
        return running[language]

    return fresh


@pytest.fixture
def dart(kernels):
    return kernels("minidart")


@pytest.fixture
def elixir(kernels):
    return kernels("minielixir")
