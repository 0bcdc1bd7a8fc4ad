"""A real JupyterLab on loopback, and what a person does with it."""

import json
import os
import secrets
import subprocess
import sys
import time
import urllib.request
from contextlib import contextmanager
from itertools import count

PATIENCE_SECONDS = 60

SETTINGS = {
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
    # Every cell stays in the page, so that a test can count them.
    "notebook-extension/tracker": {"windowingMode": "none"},
    "codemirror-extension/plugin": {"defaultConfig": {"cursorBlinkRate": 0}},
}


class Server:
    """`root` is the folder that it serves. It serves Notebook 7 too."""

    def __init__(self, root, url, token):
        self.root, self.url, self.token = root, url, token
        self._numbers = count(1)

    def api(self, path, method="GET"):
        headers = {"Authorization": f"token {self.token}"}
        request = urllib.request.Request(f"{self.url}api/{path}", headers=headers, method=method)
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with direct.open(request, timeout=PATIENCE_SECONDS) as response:
            return json.loads(response.read() or "null")

    def new_name(self, suffix):
        return f"untitled{next(self._numbers)}{suffix}"

    def write_notebook(self, kernel, cells):
        """Save a notebook of code cells, and give its path from `root`."""
        from nbformat import v4, write

        spec = {"name": kernel, "display_name": kernel, "language": kernel}
        notebook = v4.new_notebook(
            cells=[v4.new_code_cell(cell) for cell in cells], metadata={"kernelspec": spec}
        )
        name = self.new_name(".ipynb")
        write(notebook, self.root / name)
        return name


def leave_out_extensions(home, *names):
    """Choose what the next page does without. Other packages' extensions would only slow it."""
    unwanted = ["@jupyter/nbgrader", "@jupyter-widgets/jupyterlab-manager", "jupyterlab-jupytext"]
    unwanted += names
    file = home / "config" / "labconfig" / "page_config.json"
    file.parent.mkdir(parents=True, exist_ok=True)
    config = {"disabledExtensions": dict.fromkeys(unwanted, True)}
    file.write_text(json.dumps(config), encoding="utf-8")


@contextmanager
def serving(home, python=sys.executable):
    """Run JupyterLab with everything that it writes kept under `home`.

    Another environment's `python` brings its own kernels and extensions, and borrows the page.
    """
    root, runtime, settings = home / "root", home / "runtime", home / "settings"
    root.mkdir()
    for plugin, values in SETTINGS.items():
        file = settings / "@jupyterlab" / f"{plugin}.jupyterlab-settings"
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(json.dumps(values), encoding="utf-8")
    token = secrets.token_hex(16)
    environment = {
        **os.environ,
        "LC_ALL": "C.UTF-8",
        "JUPYTER_TOKEN": token,
        "JUPYTER_CONFIG_DIR": str(home / "config"),
        "JUPYTER_DATA_DIR": str(home / "data"),
        "JUPYTER_RUNTIME_DIR": str(runtime),
        "JUPYTERLAB_DIR": os.path.join(sys.prefix, "share", "jupyter", "lab"),
        "JUPYTERLAB_SETTINGS_DIR": str(settings),
        "JUPYTERLAB_WORKSPACES_DIR": str(home / "workspaces"),
        "IPYTHONDIR": str(home / "ipython"),
    }
    leave_out_extensions(home)
    extensions = dict.fromkeys(
        ("jupyter_lsp", "jupyter_server_terminals", "jupyterlab_jupytext"), False
    ) | {
        f"nbgrader.server_extensions.{name}": False
        for name in ("formgrader", "validate_assignment", "assignment_list", "course_list")
    }
    (home / "config" / "jupyter_server_config.json").write_text(
        json.dumps({"ServerApp": {"jpserver_extensions": extensions}}), encoding="utf-8"
    )
    command = [
        *(python, "-m", "jupyterlab", "--no-browser", "--allow-root"),
        *("--ip=127.0.0.1", "--port=0", f"--ServerApp.root_dir={root}"),
        "--LabApp.expose_app_in_browser=True",
        "--JupyterNotebookApp.expose_app_in_browser=True",
        "--LabApp.news_url=None",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--LabApp.extension_manager=readonly",
    ]
    log = home / "server.log"
    with log.open("wb") as output:
        process = subprocess.Popen(command, env=environment, stdout=output, stderr=output)
    server = None
    try:
        server = _await_server(process, runtime, log, root, token)
        yield server
    finally:
        try:
            if server:
                server.api("shutdown", "POST")
                process.wait(PATIENCE_SECONDS)
        finally:
            process.kill()
            process.wait()


def _await_server(process, runtime, log, root, token):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while process.poll() is None and time.monotonic() < deadline:
        try:
            (info,) = runtime.glob("jpserver-*.json")
            port = json.loads(info.read_text(encoding="utf-8"))["port"]
            server = Server(root, f"http://127.0.0.1:{port}/", token)
            server.api("status")
            return server
        except (ValueError, OSError):
            time.sleep(0.1)
    raise RuntimeError(f"JupyterLab did not start:\n{log.read_text(encoding='utf-8')}")


class Lab:
    """One browser tab on a server. `page` is Playwright's."""

    def __init__(self, server, page):
        self.server, self.page = server, page

    def visit(self, path="lab?reset"):
        """Load JupyterLab, or with `notebooks/NAME` Notebook 7."""
        self.page.goto(
            f"{self.server.url}{path}{'&' if '?' in path else '?'}token={self.server.token}"
        )
        self.page.wait_for_function("window.jupyterapp?.restored.then(() => true)")
        self.page.locator("#jupyterlab-splash").wait_for(state="detached")

    def command(self, name, **arguments):
        """Run one of the application's commands, as its menu item does."""
        self.page.evaluate(
            "async ([name, args]) => { await jupyterapp.commands.execute(name, args); }",
            [name, arguments],
        )

    def open(self, path):
        """Open a notebook or another file under `server.root`, and wait for its kernel, if any."""
        self.command("docmanager:open", path=str(path))
        self.page.wait_for_function(
            "path => jupyterapp.shell.currentWidget?.context?.path === path", arg=str(path)
        )
        self.page.evaluate("async () => { await jupyterapp.shell.currentWidget.revealed; }")
        if str(path).endswith(".ipynb"):
            self.await_kernel()

    def new_notebook(self, kernel, *cells):
        path = self.server.write_notebook(kernel, cells or [""])
        self.open(path)
        return path

    def await_kernel(self):
        """Wait until the current notebook or console has a kernel that is ready."""
        self.page.wait_for_function(
            """() => {
                const kernel = jupyterapp.shell.currentWidget?.sessionContext?.session?.kernel;
                return kernel?.status === 'idle' && kernel.connectionStatus === 'connected';
            }"""
        )
        self.page.evaluate(
            "jupyterapp.shell.currentWidget.sessionContext.session.kernel.info.then(() => {})"
        )

    def cell(self, index):
        """Locate one of the visible notebook's code cells."""
        return self.page.locator(".jp-NotebookPanel:visible .jp-CodeCell").nth(index)

    def start_cell(self, index):
        """Press Ctrl+Enter in a code cell, and give its output area without waiting."""
        self.cell(index).locator(".jp-InputArea .cm-content").focus()
        self.page.keyboard.press("Control+Enter")
        return self.cell(index).locator(".jp-OutputArea")

    def run_cell(self, index):
        """Run a code cell to its end, and give its output area."""
        before = self._prompt(index).inner_text()
        output = self.start_cell(index)
        self.await_cell(index, before)
        return output

    def await_cell(self, index, prompt_before=""):
        """Wait until a code cell shows a new execution count."""
        self.page.wait_for_function(
            r"([prompt, before]) => /\d/.test(prompt.innerText) && prompt.innerText !== before",
            arg=[self._prompt(index).element_handle(), prompt_before],
        )

    def theme(self, name):
        """Switch to the `light` or the `dark` theme."""
        title = f"JupyterLab {name.title()}"
        if self.page.locator("body").get_attribute("data-jp-theme-name") != title:
            self.command("apputils:change-theme", theme=title)
            self.page.locator(f'body[data-jp-theme-name="{title}"]').wait_for(state="attached")
            self.page.locator("#jupyterlab-splash").wait_for(state="detached")

    def tidy(self):
        """Close every document without saving it, and stop its kernel."""
        self.page.evaluate(
            """async () => {
                const open = [...jupyterapp.shell.widgets('main')];
                await jupyterapp.serviceManager.sessions.shutdownAll();
                open.filter(widget => widget.context || widget.sessionContext)
                    .forEach(widget => widget.dispose());
            }"""
        )
        self.theme("light")

    def _prompt(self, index):
        return self.cell(index).locator(".jp-InputPrompt")
