"""Fixtures for tests of `minikernels site`."""

import pytest

from minikernels.site import pyodide


@pytest.fixture(scope="session")
def runtime():
    """The path of Pyodide's archive, which is fetched once for each machine."""
    pyodide.fetched(print)
    return pyodide.cached_archive()
