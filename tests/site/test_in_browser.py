"""A site built from the installed wheel, under a sub-path of a plain host, in a real Chromium.

Loading is slow, so these share one tab, and the last ones change the site under it.
"""

import gzip
import json
import re
import signal
import subprocess
import time
import urllib.request
from pathlib import Path

import nbformat
import pytest
from playwright.sync_api import expect, sync_playwright

import minilangs
from benchmarks.visiting import FLAGS, PATIENCE_SECONDS, Visitor, hosting
from minilangs import registry
from tests.kernel.test_install import OFFLINE, ROOT, Environment, call, pip
from tests.kernel.test_interrupts import ENDLESS
from tests.notebooks.test_handouts import as_text
from tests.tools import need

pytestmark = [pytest.mark.browser, pytest.mark.xdist_group("site")]

PLACE = "~ana/lp 2026"
NOTEBOOK = "en/09-minidart-tour.ipynb"
HANDOUTS = [path for locale in ("en", "pt") for path in sorted(ROOT.glob(f"notebooks/{locale}/*"))]


@pytest.fixture(scope="module")
def chromium():
    return need("chromium", "chromium-browser", "google-chrome")


@pytest.fixture(scope="module")
def lecturer(chromium, tmp_path_factory):
    """Has the wheel, Tiny as an editable install, and a language that is broken."""
    folder = tmp_path_factory.mktemp("lecturer")
    environment = Environment(folder / "env")
    pip("wheel", *OFFLINE, "--wheel-dir", folder, ROOT)
    environment.install(*folder.glob("*.whl"))
    call(environment.python, "-m", "pip", "install", *OFFLINE, "-e", ROOT / "examples" / "tiny")
    broken = environment.package.parent / "half_done-1.dist-info"
    broken.mkdir()
    (broken / "METADATA").write_text("Name: half-done\nVersion: 1\n")
    (broken / "entry_points.txt").write_text(f"[{registry.GROUP}]\nhalf = nowhere:LANGUAGE\n")
    return environment


@pytest.fixture(scope="module")
def host(lecturer, runtime):
    root = lecturer.home.parent / "www"
    command = [
        lecturer.scripts / "minikernels",
        "site",
        "--runtime",
        runtime,
        "--out",
        root / PLACE,
    ]
    build = subprocess.run(command, capture_output=True, text=True, cwd=lecturer.home)
    assert build.returncode == 0, build.stderr
    with hosting(root) as server:
        server.command, server.site, server.warnings = command, root / PLACE, build.stderr
        yield server


@pytest.fixture(scope="module")
def visitor(chromium, host):
    expect.set_options(timeout=PATIENCE_SECONDS * 1000)
    with sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=chromium, args=FLAGS)
        context = browser.new_context(viewport={"width": 1280, "height": 900}, locale="en-US")
        asked = []
        context.on("request", lambda request: asked.append(request.url))
        yield Visitor(context.new_page(), f"{host.url}{PLACE.replace(' ', '%20')}/")
        browser.close()
    assert [url for url in asked if not url.startswith((host.url, "blob:", "data:"))] == []


@pytest.fixture
def dart(visitor):
    """The tab, on a miniDart notebook."""
    if "notebooks/" not in visitor.page.url:
        visitor.visit("notebooks", path=NOTEBOOK)
    visitor.await_kernel()
    yield visitor
    visitor.command("notebook:interrupt-kernel")  # so that one failure is not many


def test_a_first_result_is_small_and_shows_progress(visitor, host):
    page = visitor.page
    page.goto(visitor.url)
    assert sum(Path(path).stat().st_size for path in host.sent if path.endswith("html")) < 30_000
    page.get_by_role("link", name="Português").click()
    expect(page.get_by_text("só neste navegador")).to_be_visible()
    page.get_by_role("link", name="Tiny experimente").click()
    expect(page.locator(".minikernels-progress")).to_contain_text("o kernel…")
    expect(page.locator(".jp-OutputArea").first).to_contain_text("Lista o que está definido")
    assert sum(len(gzip.compress(Path(path).read_bytes(), 6)) for path in host.sent) < 8_000_000


def test_a_link_runs_its_code_and_a_second_visit_fetches_nothing_large(visitor, host):
    host.sent.clear()
    code = "program\n  x = read;\n  output x * 2;\n  while true do x = x + 1; done;"
    visitor.visit("repl", kernel="tiny", code=code)
    answer(visitor, "21")
    output = visitor.page.locator(".jp-OutputArea").first
    expect(output).to_contain_text("42")
    expect(
        visitor.page.locator(".jp-CodeCell").first.locator("span", has_text="while")
    ).to_be_visible()
    visitor.page.locator('[data-command="console:interrupt-kernel"]').click()
    expect(output).to_contain_text("Interrupted")
    assert [path for path in host.sent if Path(path).stat().st_size > 100_000] == []


def test_a_broken_language_is_named_and_left_out(host):
    assert "half-done" in host.warnings
    tables = json.loads((host.site / "languages.json").read_bytes())
    assert [table["name"] for table in tables] == [*registry.NAMES, "tiny"]


def test_opening_a_notebook_is_no_edit_and_run_all_runs_it(dart):
    assert not dart.page.evaluate("jupyterapp.shell.currentWidget.context.model.dirty")
    assert stored(dart, NOTEBOOK)["last_modified"] == listed(dart, NOTEBOOK)["last_modified"]
    dart.command("notebook:run-all-cells")
    expect(dart.page.locator(".jp-toast-message")).to_contain_text("only in this browser")
    dart.page.wait_for_function(
        """jupyterapp.shell.currentWidget.content.widgets
            .every(({ model }) => model.type !== 'code' || model.executionCount)"""
    )


@pytest.mark.parametrize("path", HANDOUTS, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_a_handout_gives_its_saved_outputs(dart, path):
    notebook = nbformat.read(path, 4)
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    kernel = notebook.metadata.kernelspec.name
    results = dart.run_unseen(kernel, [cell.source for cell in cells])
    for cell, live in zip(cells, results, strict=True):
        assert as_text(live) == as_text((o.output_type, o) for o in cell.outputs), cell.source


@pytest.mark.parametrize("engine", ["compiler", "evaluator"])
@pytest.mark.parametrize("language", ENDLESS)
def test_a_computation_stops_and_keeps_the_definitions(dart, language, engine):
    first, endless = ENDLESS[language]
    dart.run_unseen(language, [f"%reset\n%set engine={engine}\n{first}"])
    assert dart.stop_unseen(language, endless)["ename"] == "KeyboardInterrupt"
    assert dart.run_unseen(language, ["x"])[0][-1][1]["data"] == {"text/plain": "1"}


def test_runaways_end_as_they_do_natively(dart):
    (recursion,) = dart.run_unseen(
        "minielixir", ["%set engine=compiler locale=en\nf = fn -> 1 + f() end\nf()"]
    )
    assert "limit of 1,200,000 nested calls" in "".join(recursion[-1][1]["traceback"])
    start = (
        "%reset\n%set locale=en engine=compiler\nvar all = [], big = [], i = 0; big[5000000] = 1;"
    )
    runaway = f"{start} while (true) all = [all, [...big]];"
    flood = f"{start} while (i < 150000) {{ print(i); i++; }} i"
    *memory, printed = dart.run_unseen("minidart", [runaway, runaway, flood])
    for outputs in memory:
        assert "limit of 800 MB" in "".join(outputs[-1][1]["traceback"])
    notice, value = [content["data"]["text/plain"] for _, content in printed[-2:]]
    assert notice.startswith("The output was cut") and value == "150000"


def test_stop_also_drops_the_waiting_cells(dart):
    endless = dart.start("%reset\nvar kept = 7; print('going'); while (true) {}")
    waiting = dart.start("kept = 8;")
    expect(endless.locator(".jp-OutputArea")).to_contain_text("going")
    dart.press_stop()
    assert "Interrupted" in dart.output(endless)
    expect(waiting.locator(".jp-InputPrompt")).to_have_text("[ ]:")
    assert dart.run("kept") == "7"


def answer(visitor, text):
    box = visitor.page.locator(".jp-Stdin-input").last
    box.fill(text)
    box.press("Enter")


def check_read(visitor):
    cell = visitor.start("%reset\nvar name = read('Who? '); print('Olá, ' + name);")
    answer(visitor, "João 😀")
    assert visitor.output(cell).endswith("Olá, João 😀\n")
    cell = visitor.start("read('Again? ')")
    expect(cell.locator(".jp-Stdin-input")).to_be_visible()
    visitor.press_stop()
    assert re.match("Interr", visitor.output(cell))
    assert visitor.run("name").strip("'") == "João 😀"


def test_read_asks_and_can_be_stopped(dart):
    check_read(dart)


def test_run_reads_the_sites_files_and_a_students_own(dart):
    program = ROOT / "examples" / "minidart" / "pascal.mdart"
    native = minilangs.session("minidart").run(program.read_text(encoding="utf-8")).output
    assert dart.run("%reset\n%run ../examples/minidart/pascal.mdart") == native
    contents = "jupyterapp.serviceManager.contents"
    for text in ("ação", "→ 2"):
        file = {"type": "file", "format": "text", "content": f"print('{text}');"}
        dart.page.evaluate(f"file => {contents}.save('en/lição 1.mdart', file)", file)
        assert dart.run("%run lição 1.mdart") == f"{text}\n"
    assert ask(dart, "requestComplete", "%run liç")["matches"] == ["lição 1.mdart"]
    dart.page.evaluate(f"{contents}.delete('en/lição 1.mdart')")
    assert "There is no file" in dart.run("%run lição 1.mdart")


def ask(visitor, request, code):
    return visitor.page.evaluate(
        """async ([request, code]) => {
            const { kernel } = jupyterapp.shell.currentWidget.sessionContext.session;
            return (await kernel[request]({ code, cursor_pos: code.length })).content;
        }""",
        [request, code],
    )


def test_help_while_typing_and_pictures(dart):
    cell = dart.start("%%trace\nvar counted = 1; counted++;")
    expect(cell.get_by_role("button", name="Next")).to_be_visible()
    assert ask(dart, "requestComplete", "coun")["matches"] == ["counted"]
    assert "length" in ask(dart, "requestInspect", "length")["data"]["text/plain"]
    assert ask(dart, "requestIsComplete", "if (true) {")["status"] == "incomplete"


def test_a_second_stop_replaces_a_deaf_runtime_and_says_what_was_lost(dart):
    dart.run("%reset\nvar kept = 7;")
    dart.page.workers[0].evaluate("pyodide.setInterruptBuffer([0])")
    cell = dart.start("while (true) {}")
    for _ in range(PATIENCE_SECONDS):
        dart.press_stop()
        if cell.locator(".jp-OutputArea-output").count():
            break
        time.sleep(1)
    assert "Every definition" in dart.output(cell)
    assert "has not been declared" in dart.run("kept")


def test_a_runtime_that_dies_comes_back(dart):
    dart.page.workers[-1].evaluate(
        "kernel = { handle: pyodide.runPython('import os; os._exit') }; 0"
    )
    assert "The kernel was restarted" in dart.run("1")
    assert dart.run("var kept = 7; kept") == "7"


def test_restart_forgets(dart):
    dart.page.evaluate("jupyterapp.shell.currentWidget.sessionContext.restartKernel()")
    dart.await_kernel()
    assert "has not been declared" in dart.run("kept")


def stored(visitor, path):
    script = "path => jupyterapp.serviceManager.contents.get(path, { content: true })"
    return visitor.page.evaluate(script, path)


def listed(visitor, path):
    script = "path => fetch(`../api/contents/${path}/../all.json`).then(reply => reply.json())"
    return next(e for e in visitor.page.evaluate(script, path)["content"] if e["path"] == path)


def test_edits_survive_a_new_version_and_the_original_comes_back(dart, host, tmp_path):
    page = dart.page
    dart.run("'my own work'")
    page.wait_for_function("!jupyterapp.shell.currentWidget.context.model.dirty")
    page.evaluate("jupyterapp.serviceManager.contents.copy('pt/00-start.ipynb', 'examples/bpl')")

    spec = {"kernelspec": {"name": "minidart", "display_name": "miniDart"}}
    second = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell("'new'")], metadata=spec)
    for path in (tmp_path / NOTEBOOK, tmp_path / "other" / Path(NOTEBOOK).name):
        path.parent.mkdir()
        nbformat.write(second, path)
    command = [*host.command, tmp_path, "--locale", "pt", "--serve"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as preview:
        try:
            url = next(filter(None, (re.search(r"http://127\S+", line) for line in preview.stdout)))
            direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
            with direct.open(url[0]) as front_page:
                assert b'<html lang="pt"' in front_page.read()
        finally:
            preview.send_signal(signal.SIGINT)
    assert preview.returncode == 0
    # The next test is of a browser in which a worker cannot suspend.
    worker = host.site / "runtime" / "worker.js"
    worker.write_bytes(b"delete WebAssembly.Suspending;\n" + worker.read_bytes())

    page.context.new_cdp_session(page).send("Network.clearBrowserCache")
    dart.visit("lab", path=NOTEBOOK)
    expect(page.locator(".jp-toast-message")).to_contain_text("versão mais nova")
    assert "my own work" in json.dumps(stored(dart, NOTEBOOK))
    assert [entry["name"] for entry in stored(dart, "examples")["content"]] == ["bpl"]
    page.get_by_role("menuitem", name="Arquivo").click()
    page.get_by_role("menuitem", name="Restaurar o original…").click()
    page.locator(".jp-Dialog").get_by_role("button", name="Restaurar o original").click()
    expect(page.locator(".jp-CodeCell .cm-content")).to_have_text(["'new'"])
    assert "my own work" not in json.dumps(stored(dart, NOTEBOOK))


def test_read_works_through_the_service_worker(visitor):
    visitor.await_kernel()
    assert not visitor.page.workers[-1].evaluate("canSuspend()")
    check_read(visitor)


def test_notebooks_of_one_name_have_their_own_kernels(visitor):
    visitor.command("docmanager:open", path=f"other/{Path(NOTEBOOK).name}")
    visitor.page.wait_for_function(
        "jupyterapp.shell.currentWidget.sessionContext.session?.path.startsWith('other/')"
    )
    kernels = "[...jupyterapp.shell.widgets('main')].map(w => w.sessionContext?.session.kernel.id)"
    assert len(set(visitor.page.evaluate(kernels)) - {None}) == 2
