"""Answers the front end's debug requests."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from minilangs.core.probe import Probe
from minilangs.core.session import Session
from minilangs.core.source import Source


class Debugger:
    def __init__(self, session: Session, publish: Callable[[dict[str, Any]], object]) -> None:
        self.session = session
        self.publish = publish

    def handle(self, request: dict[str, Any]) -> dict[str, Any]:
        return {
            "type": "response",
            "seq": 0,
            "request_seq": request.get("seq", 0),
            "command": request.get("command", ""),
            "success": False,
            "message": "unknown request",
        }

    @contextmanager
    def observing(self, code: str, source: Source) -> Iterator[Probe | None]:
        yield None
