"""Putting a site together: JupyterLite, the runtime, the front page and the notices."""

import gzip
import io
import json
import zipfile
from pathlib import Path

from minikernels import kernelspec
from minikernels.site import front_page, lite, menus, notices, settings
from minikernels.site.contents import File
from minikernels.site.packages import Code, zipped
from minilangs.language import Language
from minilexers.tables import table

_WORKER = Path(__file__).parent / "assets" / "worker.js"


def assemble(
    scratch: Path,
    title: str,
    files: list[File],
    code: Code,
    python: dict[str, bytes],
    locale: str | None,
) -> Path:
    """Give the folder, under `scratch`, that holds the whole site."""
    languages = code.languages
    large = {**python, "packages.zip": code.archive}
    runtime = {f"{name}.bin": _packed(name, data) for name, data in large.items()}
    runtime["worker.js"] = _WORKER.read_bytes()
    page = settings.page_configuration(files, languages, runtime, locale)
    site = lite.build(scratch, files, languages, page)
    menus.complete(site)
    additions = {
        **{f"{settings.RUNTIME}/{name}": data for name, data in runtime.items()},
        **{settings.logo(language): _logo(language) for language in languages},
        settings.TABLES: json.dumps([*map(table, languages)]).encode(),
        "index.html": front_page.html(title, files, languages, locale).encode(),
        notices.NAME: notices.text(code.others).encode(),
        ".nojekyll": b"",  # Without it, GitHub Pages drops some files and rewrites others.
    }
    for name, data in additions.items():
        (site / name).parent.mkdir(exist_ok=True)
        (site / name).write_bytes(data)
    return site


def _logo(language: Language) -> bytes:
    return next(path for path in kernelspec.logos(language) if path.suffix == ".svg").read_bytes()


def _packed(name: str, data: bytes) -> bytes:
    """Few plain hosts compress these. The suffix is not `.gz`, to which some add an encoding."""
    if name.endswith(".zip"):  # Its files are smaller when compressed together.
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            data = zipped({member: archive.read(member) for member in archive.namelist()})
    return gzip.compress(data, compresslevel=6, mtime=0)
