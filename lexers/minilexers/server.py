"""A Jupyter server extension, which gives the editor the table of each installed language."""

import asyncio
import json
import subprocess
import sys
from typing import Any

from jupyter_server.base.handlers import APIHandler
from jupyter_server.serverapp import ServerApp
from jupyter_server.utils import url_path_join
from tornado import web

from minilangs import registry
from minilexers.tables import table

_PATH = "minikernels/tables"
_LOAD_SECONDS = 10


class TablesHandler(APIHandler):
    @web.authenticated
    async def get(self) -> None:
        ours = [table(registry.load(name)) for name in registry.NAMES]
        others = [name for name in registry.names() if name not in registry.NAMES]
        loaded = await asyncio.gather(*[asyncio.to_thread(self._load, name) for name in others])
        await self.finish(json.dumps([*ours, *filter(None, loaded)]))

    def _load(self, name: str) -> Any:
        """Ask a new process, so that an edit shows at once and a broken package harms nothing."""
        command = [sys.executable, "-P", "-m", "minilexers.tables", name]
        try:
            done = subprocess.run(
                command, stdin=subprocess.DEVNULL, capture_output=True, timeout=_LOAD_SECONDS
            )
            return json.loads(done.stdout.rstrip().rpartition(b"\n")[2])
        except subprocess.TimeoutExpired:
            why = f"it did not load in {_LOAD_SECONDS} seconds"
        except ValueError:
            why = done.stderr.decode(errors="replace").strip() or f"status {done.returncode}"
        self.log.warning("minikernels: no highlighting for %s: %s", name, why)
        return None


def _load_jupyter_server_extension(server: ServerApp) -> None:
    application: web.Application = server.web_app
    application.add_handlers(".*", [(url_path_join(server.base_url, _PATH), TablesHandler)])
    application.settings.setdefault("page_config_data", {})["minikernelsTables"] = _PATH


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]
