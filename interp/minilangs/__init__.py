"""Reference interpreters for miniElixir, miniDart, BPL, AdvCalc and LE2."""

from collections.abc import Callable

from minilangs import registry
from minilangs.common.errors import Error
from minilangs.language import Language
from minilangs.runtime.host import Host
from minilangs.session import Result, Session

__version__ = "0.1.0"
__all__ = ["Error", "Result", "Session", "run", "session"]


def session(
    language: str | Language,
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
    chosen = language if isinstance(language, Language) else registry.load(language)
    started = Session(chosen, Host(write, read, warn))
    for name, value in options.items():
        started.set(name.replace("_", "-"), value)
    return started


def run(language: str | Language, source: str, stdin: str = "", **options: object) -> Result:
    """Run one program, as a cell of a new session."""
    return session(language, write=None, read=None, warn=None, **options).run(source, stdin)
