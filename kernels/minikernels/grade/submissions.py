"""Telling a class's submissions apart, and reading each into memory."""

import re
import zipfile
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import ExitStack
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain
from pathlib import Path, PurePosixPath

from minikernels.check.refusal import Refusal
from minikernels.grade import archives, kinds
from minikernels.grade.archives import Entry
from minikernels.grade.status import Status, Stopped
from minilangs.common.phrase import Phrase

# Moodle adds this to a student's name, for their folder or before the name of each file.
_MOODLE = re.compile(r"(.+?)_\d+_assignsubmission_[a-z]+_?")
_MOST_NESTING = 4  # of archives in archives
_HERE = PurePosixPath()

_NO_CLASS = Phrase(
    "`{path}` is neither a folder nor a zip that can be read.",
    "`{path}` não é uma pasta nem um zip que possa ser lido.",
)

Listing = Callable[[], Iterable[Entry]]


@dataclass(frozen=True, slots=True, eq=False)
class Submission:
    name: str
    listings: list[Listing]

    def read(self) -> dict[PurePosixPath, bytes]:
        """Give the files. Archives are opened unless there are sources outside them."""
        files = _read(chain.from_iterable(listing() for listing in self.listings), {})
        for _ in range(_MOST_NESTING):
            if any(map(kinds.is_source, files)):
                break
            packed = [path for path in files if archives.archive_stem(path.name)]
            for path in packed:
                # Two archives may be two versions of the work, which must not be mixed.
                into = path if len(packed) > 1 else path.parent
                entries = archives.in_archive(path.name, files.pop(path))
                _read((replace(each, path=into / each.path) for each in entries), files)
        return files


@dataclass(frozen=True, slots=True, eq=False)
class Class:
    submissions: list[Submission]
    ignored: list[str]  # the names of loose files


def student(name: str) -> str:
    """Give a submission's name without what Moodle added."""
    found = _MOODLE.fullmatch(name)
    return found[1] if found else name


def find(path: Path, not_these: Collection[Path], stack: ExitStack) -> Class:
    """Find the submissions in a folder, or in a zip, which stays open as long as `stack`."""
    found: dict[str, Submission] = {}
    ignored = []
    things = _in_folder(path, not_these) if path.is_dir() else _in_zip(path, stack)
    for name, is_folder, listing in sorted(things, key=lambda thing: (not thing[1], thing[0])):
        moodle = None if is_folder else _MOODLE.match(name)
        stem = name if is_folder else archives.archive_stem(name)
        if moodle:
            listing = partial(_renamed, listing, name[moodle.end() :] or name)
            found.setdefault(moodle[0], Submission(moodle[0], [])).listings.append(listing)
        elif stem:
            spellings = chain([stem, name], (f"{name} ({n})" for n in range(2, len(found) + 3)))
            free = next(spelling for spelling in spellings if spelling not in found)
            found[free] = Submission(free, [listing])
        else:
            ignored.append(name)
    return Class(list(found.values()), ignored)


def _in_folder(folder: Path, not_these: Collection[Path]) -> Iterator[tuple[str, bool, Listing]]:
    for path in folder.iterdir():
        name = archives.name_on_disk(path.name)
        if name.startswith(".") or archives.is_litter(name) or path.resolve() in not_these:
            continue
        if path.is_dir():
            yield name, True, partial(archives.in_folder, path, _HERE)
        elif path.is_file():
            entry = Entry(PurePosixPath(name), path.stat().st_size, path.read_bytes)
            yield name, False, [entry].copy


def _in_zip(path: Path, stack: ExitStack) -> Iterator[tuple[str, bool, Listing]]:
    try:
        entries = archives.in_zip(path.name, stack.enter_context(zipfile.ZipFile(path)))
    except (OSError, ValueError, NotImplementedError, zipfile.BadZipFile):
        raise Refusal(_NO_CLASS(path=path)) from None
    except Stopped as stopped:
        raise Refusal(stopped.why) from None
    outermost = {entry.path.parts[0] if entry.path.parent.parts else "" for entry in entries}
    is_wrapped = len(outermost) == 1 and all(top and not _MOODLE.match(top) for top in outermost)
    folders: dict[str, list[Entry]] = {}
    for entry in entries:
        first, *rest = entry.path.parts[1:] if is_wrapped else entry.path.parts
        if rest:
            folders.setdefault(first, []).append(replace(entry, path=PurePosixPath(*rest)))
        else:
            yield first, False, [replace(entry, path=PurePosixPath(first))].copy
    yield from ((name, True, inside.copy) for name, inside in folders.items())


def _renamed(listing: Listing, name: str) -> list[Entry]:
    return [replace(entry, path=PurePosixPath(name)) for entry in listing()]


def _read(
    entries: Iterable[Entry], files: dict[PurePosixPath, bytes]
) -> dict[PurePosixPath, bytes]:
    """Add to `files`, once it is known that everything fits."""
    size, fitting = sum(map(len, files.values())), []
    for entry in entries:
        size += entry.size
        fitting.append(entry)
        too_many = len(files) + len(fitting) > archives.MOST_FILES
        if size > archives.MOST_BYTES or too_many or len(entry.path.parts) > archives.MOST_DEPTH:
            raise Stopped(Status.TOO_LARGE, archives.TOO_LARGE)
    files.update((entry.path, entry.read()) for entry in fitting)
    return files
