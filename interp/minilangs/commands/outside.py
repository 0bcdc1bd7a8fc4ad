"""Any installed language's command, as in `tiny = "minilangs.commands.outside:tiny"`."""

from collections.abc import Callable
from functools import partial

from minilangs.commands.main import main


def __getattr__(name: str) -> Callable[[], int]:
    if name.startswith("__"):
        raise AttributeError(name)
    return partial(main, name)
