"""A Jupyter server extension, which gives the editor the table of each installed language."""

import asyncio
import json
import subprocess
import sys
from urllib.parse import quote

from jupyter_server.base.handlers import APIHandler
from jupyter_server.serverapp import ServerApp
from jupyter_server.utils import url_path_join
from tornado import web

from minilangs import registry
from minilexers.tables import table

_PATH = "minikernels/tables"
_LOAD_SECONDS = 120


class TablesHandler(APIHandler):
    """Gives our own tables, and the address of each other one, for which the page need not wait."""

    @web.authenticated
    async def get(self) -> None:
        entries = [
            table(registry.load(name))
            if name in registry.NAMES
            else {"address": f"{_PATH}/{quote(name, safe='')}"}
            for name in registry.names()
        ]
        await self.finish(json.dumps(entries))


class OutsideTableHandler(APIHandler):
    """Asks a new process, so that an edit shows at once and a broken package harms nothing."""

    @web.authenticated
    async def get(self, name: str) -> None:
        if name not in registry.names():
            raise web.HTTPError(404)
        await self.finish(json.dumps(await asyncio.to_thread(self._load, name)))

    def _load(self, name: str) -> object:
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
    path = url_path_join(server.base_url, _PATH)
    application.add_handlers(".*", [(path, TablesHandler), (f"{path}/(.+)", OutsideTableHandler)])
    application.settings.setdefault("page_config_data", {})["minikernelsTables"] = _PATH


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]
