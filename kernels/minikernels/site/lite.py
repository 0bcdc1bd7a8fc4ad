"""Running JupyterLite's own build."""

import json
import os
import subprocess
import sys
from importlib import metadata
from pathlib import Path

from minikernels import bundled
from minikernels.site.contents import File
from minikernels.site.refusal import Refusal
from minilangs.common.phrase import Phrase
from minilangs.language import Language

EXTENSION = Path(__file__).parent / "extension"

_FAILED = Phrase(
    "JupyterLite could not build the site:\n{log}",
    "O JupyterLite não conseguiu criar o site:\n{log}",
)


def build(
    scratch: Path, files: list[File], languages: list[Language], settings: dict[str, object]
) -> Path:
    """Give the folder, under `scratch`, of a site with these files and this page configuration."""
    project, contents, site = scratch / "project", scratch / "contents", scratch / "site"
    for file in files:
        (contents / file.path).parent.mkdir(parents=True, exist_ok=True)
        (contents / file.path).write_bytes(file.data)
    addons = metadata.entry_points(group="jupyterlite.addon.v0")
    options = {
        "output_dir": str(site),
        "contents": [str(contents)],
        "ignore_contents": ["^$"],  # Its defaults leave out `build`, `lib`, `Untitled` and more.
        "federated_extensions": [str(bundled.LAB_EXTENSION), str(EXTENSION / "bundle")],
        # Whatever else is installed here stays out: some of it calls other hosts.
        "ignore_sys_prefix": ["federated_extensions"],
        "disable_addons": [a.name for a in addons if not a.module.startswith("jupyterlite_core.")],
        "no_sourcemaps": True,
        "no_libarchive": True,
        "extra_file_types": {
            language.name: {
                "name": language.name,
                "extensions": [language.extension],
                "mimeTypes": [f"text/x-{language.name}"],
                "fileFormat": "text",
            }
            for language in languages
        },
    }
    project.mkdir()
    _write(project / "jupyter_lite_config.json", {"LiteBuildConfig": options})
    page = {"jupyter-lite-schema-version": 0, "jupyter-config-data": settings}
    _write(project / "jupyter-lite.json", page)
    environment = {k: v for k, v in os.environ.items() if not k.startswith("JUPYTERLITE_")}
    run = subprocess.run(
        [sys.executable, "-X", "utf8", "-m", "jupyterlite_core", "build"],
        cwd=project,
        env=environment,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    )
    if run.returncode:
        raise Refusal(
            _FAILED(log="\n".join(run.stdout.decode(errors="replace").splitlines()[-15:]))
        )
    _stamp_editions(site, files)
    return site


def _stamp_editions(site: Path, files: list[File]) -> None:
    """JupyterLite keeps a file's entry with a student's copy, which so tells what it began as."""
    editions = {file.path: file.edition for file in files}
    for index in (site / "api" / "contents").rglob("all.json"):
        if index.is_file():
            listing = json.loads(index.read_bytes())
            for entry in listing["content"]:
                entry["edition"] = editions.get(entry["path"])
            _write(index, listing)


def _write(path: Path, value: object) -> None:
    path.write_text(json.dumps(value), encoding="utf-8")
