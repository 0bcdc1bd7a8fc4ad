"""Writing the site into its folder, where nothing is touched that an earlier run did not write."""

import json
import os
import shutil
from contextlib import suppress
from pathlib import Path

from minikernels.site.refusal import Refusal
from minilangs.common.phrase import Phrase

MANIFEST = ".minikernels-site.json"  # lists the files that we wrote

_NOT_OURS = Phrase(
    "{path} is there already, and this command did not make it. Choose a new or empty folder; "
    "nothing was changed.",
    "{path} já existe, e não foi criado por este comando. Escolha uma pasta nova ou vazia; "
    "nada foi alterado.",
)
_IN_THE_WAY = Phrase(
    "{path} is in the site's way, and this command did not make it. Move it; nothing was changed.",
    "{path} está no caminho do site, e não foi criado por este comando. Mova-o; nada foi alterado.",
)
_INSIDE = Phrase(
    "The folder to publish, {folder}, cannot be inside the site's own, {out}.",
    "A pasta a publicar, {folder}, não pode estar dentro da pasta do site, {out}.",
)


def check(out: Path, source: Path | None) -> None:
    """Refuse a wrong folder before any slow work."""
    _written(out)
    if source and out.exists() and source.resolve().is_relative_to(out.resolve()):
        raise Refusal(_INSIDE(folder=source, out=out))


def fill(out: Path, site: Path) -> None:
    """Replace an earlier site. What was added to it, such as `.git` or `CNAME`, stays."""
    old = _written(out)
    new = {path.relative_to(site).as_posix() for path in site.rglob("*") if path.is_file()}
    for name in sorted(new):
        if _is_linked(out, name) or (name not in old and (out / name).is_file()):
            raise Refusal(_IN_THE_WAY(path=out / name))

    out.mkdir(parents=True, exist_ok=True)
    _record(out, old | new)  # so that a run that is cut short can be run again
    for name in old - new:
        if not _is_linked(out, name):
            (out / name).unlink(missing_ok=True)
            with suppress(OSError):
                os.removedirs((out / name).parent)
    for name in new:
        (out / name).parent.mkdir(parents=True, exist_ok=True)
        # With today's date: browsers keep a file unchecked for a tenth of its age.
        shutil.copyfile(site / name, out / name)
    _record(out, new)


def _written(out: Path) -> set[str]:
    if not os.path.lexists(out) or (out.is_dir() and not any(out.iterdir())):
        return set()
    try:
        names = json.loads((out / MANIFEST).read_bytes())["files"]
        if not any(Path(name).anchor or ".." in Path(name).parts for name in names):
            return set(names)
    except (OSError, ValueError, LookupError, TypeError):
        pass
    raise Refusal(_NOT_OURS(path=out))


def _record(out: Path, names: set[str]) -> None:
    (out / MANIFEST).write_text(json.dumps({"files": sorted(names)}, indent=0), encoding="utf-8")


def _is_linked(out: Path, name: str) -> bool:
    """Does the way to this file lead through a link, and so perhaps out of the site?"""
    return any((out / step).is_symlink() for step in [Path(name), *Path(name).parents[:-1]])
