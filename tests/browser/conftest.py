"""Fixtures for tests in a real Chromium, against one real JupyterLab."""

import os
import shutil
from contextlib import contextmanager
from importlib.util import find_spec

import pytest

from tests.browser.lab import PATIENCE_SECONDS, Lab, serving

BROWSERS = ("chromium", "chromium-browser", "google-chrome")
FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking"]
REQUIRED = bool(os.environ.get("MINIKERNELS_REQUIRE_BROWSER"))

if REQUIRED:
    import playwright.sync_api  # noqa: F401  (without it, test modules would skip themselves)


def pytest_itemcollected(item):
    item.add_marker(pytest.mark.browser)
    item.add_marker(pytest.mark.xdist_group("browser"))  # so that one worker starts one server


@pytest.fixture(scope="session")
def chromium_path():
    path = next(filter(None, map(shutil.which, BROWSERS)), None)
    if path and find_spec("playwright"):
        return path
    reason = "browser tests need Playwright, and Chromium on PATH"
    if REQUIRED:
        pytest.fail(reason)
    pytest.skip(reason)


@pytest.fixture(scope="session")
def lab_server(chromium_path, tmp_path_factory):
    with serving(tmp_path_factory.mktemp("jupyter")) as server:
        yield server


# Not for the session: Playwright keeps an event loop running, which other tests cannot live with.
@pytest.fixture(scope="module")
def browser(chromium_path):
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=PATIENCE_SECONDS * 500)
    with sync_playwright() as driver:
        chromium = driver.chromium.launch(executable_path=chromium_path, args=FLAGS)
        yield chromium
        chromium.close()


@contextmanager
def _new_page(browser):
    with browser.new_context(viewport={"width": 1400, "height": 900}, locale="en-US") as context:
        context.set_default_timeout(PATIENCE_SECONDS * 1000)
        yield context.new_page()


@pytest.fixture
def page(browser):
    """A blank tab, for HTML that needs no server."""
    with _new_page(browser) as tab:
        yield tab


@pytest.fixture(scope="module")
def loaded_lab(browser, lab_server):
    with _new_page(browser) as tab:
        loaded = Lab(lab_server, tab)
        loaded.visit()
        yield loaded


@pytest.fixture
def lab(loaded_lab):
    """JupyterLab with nothing open. A module's tests share the tab, since it is slow to load."""
    yield loaded_lab
    loaded_lab.tidy()
