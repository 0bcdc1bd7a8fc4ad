"""One way to build and start a submission."""

import posixpath
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import PurePosixPath
from zlib import crc32

Command = tuple[str, ...]
Sources = Mapping[PurePosixPath, str]


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Program:
    main: PurePosixPath  # the file where it starts
    folder: PurePosixPath  # where its commands run
    command: Command
    generators: Sequence[Command] = ()  # of scanners and parsers that were not handed in
    builds: Sequence[Command] = ()  # each is tried only if the one before it fails
    output: str = "."  # a folder that the builds expect to exist
    environment: Mapping[str, str] = field(default_factory=dict)
    main_class: str = ""  # Java's
    is_loaded: bool = False  # by another file, which makes it the less likely start


def relative(path: PurePosixPath, folder: PurePosixPath) -> str:
    """Write a path as seen from a folder, and so that no command takes it for an option."""
    written = posixpath.relpath(f"/{path}", f"/{folder}")
    return written if written[0].isalnum() or written[0] == "." else f"./{written}"


def distance(path: PurePosixPath, main: PurePosixPath) -> tuple[int, int]:
    """Order files by how far up from `main`, and then down, one must go to reach them."""
    steps = relative(path, main.parent).split("/")
    return steps.count(".."), len(steps)


def build_folder(inputs: Sequence[str]) -> str:
    """Name a folder for what is built from some inputs, so that no two builds are mixed."""
    return f"build-{crc32(' '.join(inputs).encode()):08x}"
