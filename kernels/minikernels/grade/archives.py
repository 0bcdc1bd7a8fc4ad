"""Listing the files of a folder or an archive, with no trust in their names or sizes.

Nothing is extracted here, and no link is followed.
"""

import gzip
import io
import os
import re
import stat
import tarfile
import unicodedata
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path, PurePosixPath

from minikernels.grade.status import Status, Stopped
from minilangs.common.phrase import Phrase, figure

MOST_BYTES = 200_000_000
MOST_FILES = 10_000
MOST_DEPTH = 50
TOO_LARGE = Phrase(
    "Unpacked, it has more than {megabytes} MB, {files} files or {depth} levels of folders.",
    "Descompactado, tem mais de {megabytes} MB, {files} arquivos ou {depth} níveis de pastas.",
)(megabytes=MOST_BYTES // 1_000_000, files=figure(MOST_FILES), depth=MOST_DEPTH)

_ARCHIVE = re.compile(r"\.(zip|tar|tar\.gz|tgz|rar|7z|tar\.xz|tar\.bz2)\Z", re.IGNORECASE)
# What desktops, editors and earlier builds leave behind.
_LITTER = re.compile(
    r"__MACOSX|__pycache__|node_modules|dist-newstyle|\.?venv|\._.*|\.DS_Store"
    r"|\.(git|idea|history|stack-work|ipynb_checkpoints)|.*\.(class|pyc|hi|o)",
    re.DOTALL,
)
_UTF8_NAMES, _ENCRYPTED = 0x800, 0x1  # a zip member's flags
_DAMAGE = (zipfile.BadZipFile, tarfile.TarError, zlib.error, EOFError, OSError, ValueError)

_BROKEN = Phrase("`{name}` is damaged: {why}.", "`{name}` está corrompido: {why}.")
_CLIMBS = Phrase(
    "`{name}` holds the path `{path}`, which leads outside its folder. Nothing was unpacked.",
    "`{name}` contém o caminho `{path}`, que leva para fora da pasta. Nada foi descompactado.",
)
_UNSUPPORTED = Phrase(
    "`{name}` has a password, or is neither an ordinary zip nor a tar.gz. Unpack it by hand.",
    "`{name}` tem senha, ou não é um zip comum nem um tar.gz. Descompacte-o à mão.",
)


@dataclass(frozen=True, slots=True, eq=False)
class Entry:
    path: PurePosixPath
    size: int  # `read` never gives more
    read: Callable[[], bytes]


def archive_stem(name: str) -> str | None:
    """Give an archive's name without its extension, and None for any other file's."""
    found = _ARCHIVE.search(name)
    return name[: found.start()] if found else None


def is_litter(name: str) -> bool:
    return bool(_LITTER.fullmatch(name))


def name_on_disk(name: str) -> str:
    return _as_meant(os.fsencode(name))


def in_folder(folder: Path, inside: PurePosixPath) -> Iterator[Entry]:
    """Give a folder's regular files, named as if it were the folder `inside`."""
    waiting = [(folder, inside)]
    while waiting:
        folder, inside = waiting.pop()
        for path in sorted(folder.iterdir()):
            if is_litter(path.name):
                continue
            found, named = path.lstat(), inside / name_on_disk(path.name)
            if stat.S_ISDIR(found.st_mode):
                waiting.append((path, named))
            elif stat.S_ISREG(found.st_mode):
                yield Entry(named, found.st_size, path.read_bytes)


def in_archive(name: str, data: bytes) -> list[Entry]:
    file = io.BytesIO(data)
    with _opening(name):
        if data.startswith(b"\x1f\x8b"):
            file = io.BytesIO(gzip.GzipFile(fileobj=file).read(MOST_BYTES + 1))
            if len(file.getbuffer()) > MOST_BYTES:
                raise Stopped(Status.TOO_LARGE, TOO_LARGE)
            return list(_in_tar(name, file))
        if name.lower().endswith(".tar"):
            return list(_in_tar(name, file))
        if data.startswith((b"Rar!", b"7z\xbc\xaf", b"\xfd7zXZ", b"BZh")):
            raise Stopped(Status.UNREADABLE, _UNSUPPORTED(name=name))
        return in_zip(name, zipfile.ZipFile(file))


def in_zip(name: str, archive: zipfile.ZipFile) -> list[Entry]:
    def read(member: zipfile.ZipInfo) -> bytes:
        # Only for these two methods does `zipfile` stop at the size that it is asked for.
        is_plain = member.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
        if member.flag_bits & _ENCRYPTED or not is_plain:
            raise Stopped(Status.UNREADABLE, _UNSUPPORTED(name=name))
        with _opening(name), archive.open(member) as file:
            return file.read(member.file_size)

    entries = []
    for member in archive.infolist():
        written = member.filename
        if not member.flag_bits & _UTF8_NAMES:
            with suppress(UnicodeError):
                written = _as_meant(written.encode("cp437"))
        path = _inside(name, written)
        is_link = stat.S_ISLNK(member.external_attr >> 16)
        if path and not is_link and not written.endswith(("/", "\\")):
            entries.append(Entry(path, member.file_size, partial(read, member)))
    return entries


def _in_tar(name: str, file: io.BytesIO) -> Iterator[Entry]:
    def read(member: tarfile.TarInfo) -> bytes:
        with _opening(name):
            return (archive.extractfile(member) or io.BytesIO()).read()

    archive = tarfile.TarFile(fileobj=file)
    for member in archive:
        path = _inside(name, name_on_disk(member.name))
        if path and member.isreg():
            yield Entry(path, member.size, partial(read, member))


def _inside(archive: str, written: str) -> PurePosixPath | None:
    """Give a member's path, or None if it is of no use."""
    path = PurePosixPath(unicodedata.normalize("NFC", written).replace("\\", "/"))
    has_drive = any(re.match(r"[A-Za-z]:", part) for part in path.parts)
    if path.is_absolute() or ".." in path.parts or has_drive:
        raise Stopped(Status.UNSAFE_ZIP, _CLIMBS(name=archive, path=written))
    return path if path.parts and not any(map(is_litter, path.parts)) else None


def _as_meant(name: bytes) -> str:
    """Decode a file's name. A Mac parts accents from letters; Windows zips in code page 850."""
    try:
        return unicodedata.normalize("NFC", name.decode())
    except UnicodeDecodeError:
        return name.decode("cp850")


@contextmanager
def _opening(name: str) -> Iterator[None]:
    try:
        yield
    except (*_DAMAGE, NotImplementedError) as error:
        raise Stopped(Status.BROKEN_ZIP, _BROKEN(name=name, why=error)) from None
