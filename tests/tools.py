"""Programs that some tests need, and that a developer's machine may lack."""

import os
import shutil

import pytest


def need(*names):
    """Give the path of the first of these programs that is installed. Skip, but never in CI."""
    for name in names:
        if path := shutil.which(name):
            return path
    if os.environ.get("CI"):
        pytest.fail(f"{names[0]} is not installed")
    pytest.skip(f"{names[0]} is not installed")
