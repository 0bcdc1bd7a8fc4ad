"""Reference interpreters for miniElixir, miniDart, BPL, AdvCalc and LE2."""

from __future__ import annotations

from minilangs import registry
from minilangs.core.errors import Error
from minilangs.core.host import Host
from minilangs.core.session import Result, Session

TYPE_CHECKING = False  # Importing `typing` would slow the start of every command.
if TYPE_CHECKING:
    from collections.abc import Callable

__version__ = "0.1.0"
__all__ = ["Error", "Result", "Session", "run", "session"]


def session(
    language: str,
    *,
    write: Callable[[str], object] | None = None,
    read: Callable[[str], str | None] | None = None,
    warn: Callable[[str], object] | None = None,
    **options: object,
) -> Session:
    """Start an interpreter whose definitions last from one `run` to the next.

    `write` takes output and `warn` takes warnings; without them both are collected in each
    result. `read` takes a prompt and gives a line, or None at the end of input.
    Raises ValueError for an unknown language or option.
    """
    started = Session(registry.load(language), Host(write, read, warn))
    for name, value in options.items():
        started.set(name.replace("_", "-"), value)
    return started


def run(language: str, source: str, stdin: str = "", **options: object) -> Result:
    """Run one program, as a cell of a new session."""
    return session(language, write=None, read=None, warn=None, **options).run(source, stdin)
