"""A stopped run: its own thread waits here for orders from the control thread."""

import threading
from concurrent.futures import Future
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import NoReturn

from minikernels.debugger.stepping import Move, Position
from minilangs.common.errors import Fault
from minilangs.common.phrase import Phrase
from minilangs.runtime.frames import Frame
from minilangs.runtime.probe import Probe
from minilangs.session import Result, Session

EVALUATION_SECONDS = 3
_POLL_SECONDS = 0.05  # On Windows, an interrupt is noticed only between waits.

OVERDUE = Phrase(
    "An evaluation in the debugger may take at most {seconds} seconds.",
    "Uma avaliação no depurador pode levar no máximo {seconds} segundos.",
)(seconds=EVALUATION_SECONDS)

_Job = tuple[str, Frame, Future[Result | None]]


class _Overdue(Probe):
    """Ends an evaluation at its next step, with an ordinary error of the language."""

    def _refuse(self, *_: object, **__: object) -> NoReturn:
        raise Fault(OVERDUE, kind="limit")

    statement = value = lookup = enter = _refuse


class Stop:
    def __init__(self, session: Session, position: Position) -> None:
        self.position = position
        self.is_over = False
        self._session = session
        self._orders: SimpleQueue[Move | _Job] = SimpleQueue()
        self._lock = threading.Lock()
        self._evaluating = False

    def wait(self) -> Move:
        """On the run's thread: evaluate what is asked, until told to move or interrupted."""
        while True:
            try:
                order = self._orders.get(timeout=_POLL_SECONDS)
            except Empty:
                continue
            if isinstance(order, Move):
                return order
            self._evaluate(*order)

    def resume(self, move: Move) -> None:
        self.is_over = True
        self._orders.put(move)

    def evaluate(self, text: str, frame: Frame) -> Result | None:
        """On the control thread: give None if the run was interrupted, or does not answer."""
        answer: Future[Result | None] = Future()
        self._orders.put((text, frame, answer))
        for _ in range(2):
            with suppress(TimeoutError):
                return answer.result(EVALUATION_SECONDS)
            with self._lock:
                if self._evaluating:
                    self._session.evaluator.env.probe = _Overdue()
        answer.cancel()
        return None

    def _evaluate(self, text: str, frame: Frame, answer: Future[Result | None]) -> None:
        if not answer.set_running_or_notify_cancel():
            return
        console, env = self._session.console, self._session.evaluator.env
        running, probe, result = console.running, env.probe, None
        assert running
        try:
            self._evaluating = True
            console.start(running, "")  # no input: the front end is waiting for us, not we for it
            result = self._session.evaluate(text, frame)
        finally:
            with self._lock:
                self._evaluating, env.probe = False, probe
            console.start(running, None)
            answer.set_result(result)
