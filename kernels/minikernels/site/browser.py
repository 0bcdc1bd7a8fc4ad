"""The kernel inside the browser's worker: Jupyter's requests as JSON, answered by a `Runner`."""

import json
import signal
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from minikernels import replies
from minikernels.cells.front import Bundle, Failure, NoInput
from minikernels.cells.runner import Runner
from minikernels.history import History
from minikernels.interrupts import Interrupts
from minikernels.replies import Content
from minilangs import registry
from minilangs.system import guard

# With no threads, the worker sends these: ten times a second, and whenever the heap grows.
_TICK, _GROWTH = 10, 12
# Measuring a large heap is slow, so it is done less often.
_WORK_FOR_EACH_LOOK, _LONGEST_WORK_SECONDS = 50, 1.0


class _CountedInterrupts(Interrupts):
    """Also says when output is halfway out, which a tick must not cut into either."""

    holds = 0

    @contextmanager
    def held(self) -> Iterator[None]:
        with super().held():
            self.holds += 1
            try:
                yield
            finally:
                self.holds -= 1


class Page:
    """The web page, as the front end of a runner of cells. Its two functions speak JSON."""

    def __init__(self, send: Callable[[str], None], ask: Callable[[str], str]) -> None:
        self.interrupts: Interrupts
        self.interrupts = self._interrupts = _CountedInterrupts()
        self.takes_input = False
        self._send, self._ask = send, ask
        self._flush: Callable[[], None] | None = None
        self._look, self._next_look = guard.take_over_watch(), 0.0
        self.interrupts.install()
        for number in (_TICK, _GROWTH):
            signal.signal(number, self._tick)

    def publish(self, kind: str, content: Content) -> None:
        with self.interrupts.held():
            self._send(json.dumps({"kind": kind, "content": content}))

    def write(self, text: str) -> None:
        self.publish("stream", {"name": "stdout", "text": text})

    def display(self, bundle: Bundle) -> None:
        self.publish("display_data", {"data": dict(bundle), "metadata": {}, "transient": {}})

    def soon(self, flush: Callable[[], None]) -> None:
        self._flush = flush

    def ask(self, prompt: str) -> str | None:
        match self.takes_input and json.loads(self._ask(prompt)):
            case {"value": answer}:
                return replies.encodable(answer)
            case {"stopped": True}:
                raise KeyboardInterrupt
        raise NoInput

    def _tick(self, number: int, frame: object) -> None:
        if self._interrupts.holds:
            return
        flush, self._flush = self._flush, None
        if flush:
            flush()
        began = time.monotonic()
        if number == _GROWTH or began >= self._next_look:
            self._next_look = latest = began + _LONGEST_WORK_SECONDS
            self._look()  # It raises MemoryError in a run that holds too much.
            self._next_look = min(latest, began + _WORK_FOR_EACH_LOOK * (time.monotonic() - began))


class Kernel:
    def __init__(self, name: str, send: Callable[[str], None], ask: Callable[[str], str]) -> None:
        self._page = Page(send, ask)
        self._runner = Runner(registry.load(name), self._page)
        self._history = History()
        self._count = 0

    def handle(self, kind: str, request: str) -> str:
        """Give the reply's content, and the locale in which the page should speak from now."""
        session = self._runner.session
        self._page.interrupts.forget()
        try:
            content = self._reply(kind, json.loads(request))
        except KeyboardInterrupt:
            content = _refusal(Failure.interrupted(session.locale))
        return json.dumps({"content": content, "locale": session.locale})

    def _reply(self, kind: str, request: Content) -> Content:
        session, allowed = self._runner.session, self._page.interrupts.allowed
        code, cursor = replies.encodable(request.get("code", "")), request.get("cursor_pos")
        match kind:
            case "execute_request":
                return self._execute(code, request)
            case "complete_request":
                return allowed(lambda: replies.complete(session, code, cursor))
            case "inspect_request":
                return allowed(lambda: replies.inspect(session, code, cursor))
            case "is_complete_request":
                return allowed(lambda: replies.is_complete(session, code))
            case "history_request":
                return {"status": "ok", "history": self._history.answer(request)}
            case "comm_info_request":
                return {"status": "ok", "comms": {}}
        return _refusal(Failure("NotSupported", f"No support for {kind}"))

    def _execute(self, code: str, request: Content) -> Content:
        silent = request.get("silent", False)
        kept = request.get("store_history", True) and not silent
        self._count += kept
        count = {"execution_count": self._count}
        publish = (lambda *_: None) if silent else self._page.publish
        publish("execute_input", {"code": code, **count})
        self._page.takes_input = request.get("allow_stdin", False)
        outcome = self._runner.run(code, f"[{self._count}]", silent=silent)
        if kept:
            self._history.add(self._count, code, outcome.value)
        if outcome.failure:
            publish("error", replies.error(outcome.failure))
            return _refusal(outcome.failure) | count
        if outcome.value is not None:
            publish("execute_result", replies.value(outcome) | count)
        return {"status": "ok", "user_expressions": {}, "payload": [], **count}


def _refusal(failure: Failure) -> Content:
    return {"status": "error", **replies.error(failure)}
