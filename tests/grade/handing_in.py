"""Making submissions, from four small LE2 interpreters."""

import io
import zipfile
from pathlib import Path

INTERPRETERS = Path(__file__).with_name("interpreters")


def interpreter(kind, inside="", encoding="utf-8"):
    """Give the files of one of the interpreters."""
    folder = INTERPRETERS / kind
    return {
        inside + path.relative_to(folder).as_posix(): path.read_text("utf-8").encode(encoding)
        for path in folder.rglob("*.*")
        if path.suffix != ".pyc"
    }


def edited(files, old, new):
    assert any(old.encode() in data for data in files.values())
    return {name: data.replace(old.encode(), new.encode()) for name, data in files.items()}


def zipped(files, method=zipfile.ZIP_DEFLATED):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", method) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return out.getvalue()


def write(folder, files):
    """Write files. A value that is itself a table of files is a folder."""
    folder.mkdir(parents=True, exist_ok=True)
    for name, data in files.items():
        path = folder / name
        if isinstance(data, dict):
            write(path, data)
        else:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(data if isinstance(data, bytes) else data.encode())
    return folder
