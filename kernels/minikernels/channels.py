"""Jupyter's output and input channels, as the front end of a runner of cells."""

import threading
from collections.abc import Callable
from typing import Any

import zmq
from ipykernel.kernelbase import Kernel

from minikernels.cells.front import Bundle, NoInput
from minikernels.interrupts import Interrupts
from minikernels.replies import encodable

_FLUSH_SECONDS = 0.05
_POLL_MILLISECONDS = 50  # On Windows, an interrupt is noticed only between polls.
_END_OF_INPUT = "\x04"  # what a console answers on Ctrl+D


class Channels:
    def __init__(self, kernel: Kernel) -> None:
        self.interrupts = Interrupts()
        self.takes_input = False
        self._kernel = kernel
        self._wire: Any = kernel.session
        self.request: dict[str, Any] = {}
        self._sender: object = None

    def serve(self, sender: object, request: dict[str, Any]) -> None:
        """Address all that follows, from any thread, as an effect of this request."""
        self._sender, self.request = sender, request
        self.interrupts.forget()

    def publish(self, kind: str, content: dict[str, Any]) -> None:
        with self.interrupts.held():
            socket = self._kernel.iopub_socket
            self._wire.send(socket, kind, content, self.request, ident=kind.encode())

    def write(self, text: str) -> None:
        self.publish("stream", {"name": "stdout", "text": text})

    def display(self, bundle: Bundle) -> None:
        self.publish("display_data", {"data": dict(bundle), "metadata": {}, "transient": {}})

    def soon(self, flush: Callable[[], None]) -> None:
        loop = self._kernel.iopub_thread.io_loop
        with self.interrupts.held():
            loop.add_callback(loop.call_later, _FLUSH_SECONDS, flush)

    def ask(self, prompt: str) -> str | None:
        """Unlike ipykernel's `raw_input`, this cannot be interrupted halfway through a message."""
        # The debugger evaluates on the control thread, which must stay free.
        if not self.takes_input or threading.current_thread() is not threading.main_thread():
            raise NoInput
        socket = self._kernel.stdin_socket
        with self.interrupts.held():
            while socket.poll(0):  # late answers to a question that was interrupted
                socket.recv_multipart()
            question = {"prompt": prompt, "password": False}
            self._wire.send(socket, "input_request", question, self.request, ident=self._sender)
        while (answer := self._answer(socket)) is None:
            pass
        return None if answer == _END_OF_INPUT else answer.removesuffix("\n").removesuffix("\r")

    def _answer(self, socket: "zmq.Socket[bytes]") -> str | None:
        if not socket.poll(_POLL_MILLISECONDS):
            return None
        with self.interrupts.held():
            try:
                return encodable(str(self._wire.recv(socket)[1]["content"]["value"]))
            except (ValueError, TypeError, LookupError):
                self._kernel.log.warning("Ignored a malformed input reply", exc_info=True)
                return None
