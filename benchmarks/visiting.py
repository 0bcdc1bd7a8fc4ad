"""A plain web host on loopback, and what a visitor does with a site on it. Tests use it too."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any
from urllib.parse import quote, urlencode

from playwright.sync_api import Locator, Page

PATIENCE_SECONDS = 240
# No name resolves, so no other host can be reached. Playwright's routes would turn the cache off.
FLAGS = [
    *("--disable-gpu", "--disable-quic", "--disable-background-networking", "--no-proxy-server"),
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]


class _Handler(SimpleHTTPRequestHandler):
    """Adds no header of its own, and knows nothing of WebAssembly's media type."""

    extensions_map = {".wasm": "application/octet-stream"}  # noqa: RUF012

    server: "Host"

    def copyfile(self, source: Any, output: Any) -> None:
        self.server.sent.append(source.name)
        with suppress(ConnectionError):
            super().copyfile(source, output)

    def log_message(self, format: str, *arguments: object) -> None:
        pass


class Host(ThreadingHTTPServer):
    request_queue_size = 128

    def __init__(self, root: str | Path) -> None:
        super().__init__(("127.0.0.1", 0), partial(_Handler, directory=str(root)))
        self.url = f"http://127.0.0.1:{self.server_port}/"
        self.sent: list[str] = []  # the files' paths


@contextmanager
def hosting(root: str | Path) -> Iterator[Host]:
    with Host(root) as host:
        thread = threading.Thread(target=host.serve_forever)
        thread.start()
        try:
            yield host
        finally:
            host.shutdown()
            thread.join()


_RUN = """async ([name, cells]) => {
    const { sessions } = jupyterapp.serviceManager;
    window.ours ??= {};
    ours[name] ??= await sessions.startNew({ path: name, name, type: 'console', kernel: { name } });
    const results = [];
    for (const code of cells) {
        const outputs = [];
        const future = ours[name].kernel.requestExecute({ code, allow_stdin: false });
        future.onIOPub = ({ header, content }) => outputs.push([header.msg_type, content]);
        await future.done;
        results.push(outputs.filter(([kind]) => kind !== 'status'));
    }
    return results;
}"""
_STOP = """async ([name, code]) => {
    const { kernel } = ours[name];
    const future = kernel.requestExecute({ code });
    let pressed;
    future.onIOPub = ({ header }) => {
        if (header.msg_type !== 'stream') return;
        pressed = Date.now();
        kernel.interrupt();
    };
    const late = new Promise(resolve => setTimeout(resolve, 60000, {}));
    const { content } = await Promise.race([future.done, late]);
    return { ...content, seconds: (Date.now() - pressed) / 1000 };
}"""


class Visitor:
    """One tab on a site."""

    def __init__(self, page: Page, url: str) -> None:
        self.page, self.url = page, url
        page.set_default_timeout(PATIENCE_SECONDS * 1000)

    def visit(self, app: str, **query: str) -> None:
        self.page.goto(f"{self.url}{app}/index.html?{urlencode(query, quote_via=quote)}")
        self.await_app()

    def await_app(self) -> None:
        self.page.wait_for_function("window.jupyterapp?.restored.then(() => true)")

    def await_kernel(self) -> None:
        self.page.wait_for_function(
            "jupyterapp.shell.currentWidget?.sessionContext?.session?.kernel?.status === 'idle'"
        )
        self.page.locator(".minikernels-progress").first.wait_for(state="detached")

    def command(self, name: str, **arguments: object) -> None:
        """Start one of the application's commands, as its menu item does."""
        self.page.evaluate(
            "([name, args]) => { jupyterapp.commands.execute(name, args); }", [name, arguments]
        )

    def run_unseen(self, language: str, cells: list[str]) -> Any:
        """Give each cell's outputs as (kind, content) pairs, from a kernel that has no widget."""
        return self.page.evaluate(_RUN, [language, cells])

    def stop_unseen(self, language: str, code: str) -> Any:
        """Stop a cell of such a kernel when it first prints, and give the reply and its delay."""
        return self.page.evaluate(_STOP, [language, code])

    def start(self, code: str) -> Locator:
        """Add a cell to the open notebook and run it. Give the cell, without waiting."""
        index = self.page.evaluate(
            """code => {
                const { content, sessionContext } = jupyterapp.shell.currentWidget;
                content.model.sharedModel.addCell({ cell_type: 'code', source: code });
                content.activeCellIndex = content.widgets.length - 1;
                content.deselectAll();
                content.activeCell.node.dataset.test = window.added = (window.added ?? 0) + 1;
                content.scrollToItem(content.activeCellIndex);
                jupyterapp.commands.execute('notebook:run-cell');
                return window.added;
            }""",
            code,
        )
        return self.page.locator(f'.jp-CodeCell[data-test="{index}"]')

    def output(self, cell: Locator) -> Any:
        """Wait for a cell to end, and give the text that it shows."""
        self.page.wait_for_function(
            r"""cell => /\d/.test(cell.querySelector('.jp-InputPrompt').textContent)
                || cell.querySelector('[data-mime-type$="stderr"], [data-mime-type$="error"]')""",
            arg=cell.element_handle(),
        )
        return self.page.evaluate(
            r"""cell => {
                const { widgets } = jupyterapp.shell.currentWidget.content;
                return widgets.find(each => each.node === cell).model.outputs.toJSON()
                    .map(out => out.text ?? out.traceback?.join('\n') ?? out.data['text/plain'])
                    .join('').replace(/\x1b\[[\d;]*m/g, '');
            }""",
            cell.element_handle(),
        )

    def run(self, code: str) -> Any:
        return self.output(self.start(code))

    def press_stop(self) -> None:
        self.page.locator('[data-command="notebook:interrupt-kernel"]:visible').click()
