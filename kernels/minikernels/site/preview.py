"""`--serve`: the plainest of web hosts, on this machine alone."""

import sys
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

_PORT = 8000  # Browsers keep edits by address, so the same port is tried first.


class _Handler(SimpleHTTPRequestHandler):
    # Windows' registry may call scripts plain text, which browsers then refuse to run.
    extensions_map = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}  # noqa: RUF012

    def end_headers(self) -> None:
        self.send_header("Cache-Control", "no-cache")  # so that a rebuilt site shows at once
        super().end_headers()

    def handle(self) -> None:
        with suppress(ConnectionError):  # a tab that was closed
            super().handle()

    def log_message(self, format: str, *arguments: object) -> None:
        """Keep quiet."""


class _Server(ThreadingHTTPServer):
    request_queue_size = 128  # A page asks for dozens of files at once.
    allow_reuse_address = sys.platform != "win32"  # There it would take a port that is in use.


def serve(site: Path, announce: Callable[[str], None]) -> None:
    """Serve until Ctrl+C."""
    handler = partial(_Handler, directory=str(site))
    try:
        server = _Server(("127.0.0.1", _PORT), handler)
    except OSError:
        server = _Server(("127.0.0.1", 0), handler)
    with server, suppress(KeyboardInterrupt):
        announce(f"http://127.0.0.1:{server.server_port}/")
        server.serve_forever()
