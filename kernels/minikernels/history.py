"""The cells that a kernel has run, for a console's arrow keys and searches."""

from fnmatch import fnmatchcase
from typing import Any

_SESSION = 1  # History lasts as long as the kernel, so there is only one.


class History:
    def __init__(self) -> None:
        self._entries: list[tuple[int, str, str | None]] = []

    def add(self, number: int, code: str, value: str | None) -> None:
        self._entries.append((number, code, value))

    def answer(self, request: dict[str, Any]) -> list[tuple[int, int, object]]:
        """Select entries as the content of a `history_request` asks."""
        entries, count = self._entries, request.get("n")
        match request.get("hist_access_type"):
            case "range":
                start, stop = request.get("start") or 0, request.get("stop")
                ours = request.get("session") in (None, 0, _SESSION)
                entries = [e for e in entries if ours and start <= e[0] < (stop or e[0] + 1)]
                count = None
            case "search":
                # Only `*` and `?` are wild: a bracket in a pattern is a list's.
                pattern = (request.get("pattern") or "*").replace("[", "[[]")
                entries = [entry for entry in entries if fnmatchcase(entry[1], pattern)]
                if request.get("unique"):
                    entries = sorted({entry[1]: entry for entry in entries}.values())
        if count is not None:
            entries = entries[max(0, len(entries) - count) :]
        with_output = request.get("output")
        return [(_SESSION, n, (code, value) if with_output else code) for n, code, value in entries]
