"""The Jupyter kernel of every language: a thin adapter from the protocol to `cells`."""

import _thread
import time
from collections.abc import Awaitable, Callable
from typing import Any

import zmq
from ipykernel._version import kernel_protocol_version
from ipykernel.kernelbase import Kernel

import minilangs
from minikernels import replies
from minikernels.cells.front import Failure
from minikernels.cells.runner import Runner
from minikernels.channels import Channels
from minikernels.debugger import Debugger
from minikernels.history import History
from minilangs.language import Language

Message = dict[str, Any]
Handler = Callable[[Any, Any, Message], Awaitable[None]]

# How long a failed cell waits for the rest of a "Run All", which may still be on its way.
_NOTEBOOK_PAUSE, _OTHER_PAUSE, _MOST_PAUSES = 0.1, 0.005, 20


class MiniKernel(Kernel):
    implementation = "minikernels"
    implementation_version = minilangs.__version__
    language: Language  # set by the launcher

    def __init__(self, **settings: Any) -> None:
        super().__init__(**settings)  # type: ignore[no-untyped-call]
        self._execute_sleep = 0.0  # Output is flushed before each reply, so there is no need.
        self.channels = Channels(self)
        self.runner = Runner(self.language, self.channels)
        self.history = History()
        self.debugger = Debugger(self.runner.session, self._debug_event)
        self.channels.interrupts.install()
        for handlers in (self.shell_handlers, self.control_handlers):
            for kind, handler in handlers.items():
                handlers[kind] = self._always_replying(
                    self._refuse if "subshell" in kind else handler
                )
        self.shell_handlers["comm_open"] = self._close_comm

    @property
    def kernel_info(self) -> Message:
        return {
            **replies.kernel_info(self.language, self.runner.session.locale),
            "protocol_version": kernel_protocol_version,
            "debugger": True,
            "supported_features": ["debugger"],
        }

    async def do_execute(
        self,
        code: str,
        silent: bool,
        store_history: bool = True,
        user_expressions: dict[str, str] | None = None,
        allow_stdin: bool = False,
        *,
        cell_meta: Message | None = None,
        cell_id: str | None = None,
    ) -> Message:
        count = self.execution_count
        self.channels.takes_input = allow_stdin
        observer = None if silent else self.debugger.observing
        console = allow_stdin and not cell_id  # A notebook names its cells; a batch asks nobody.
        outcome = self.runner.run(
            code, f"[{count}]", silent=silent, observer=observer, console=console
        )
        if store_history and not silent:
            self.history.add(count, code, outcome.value)
        if outcome.failure:
            if not silent:
                self.channels.publish("error", replies.error(outcome.failure))
                self._abort_waiting_cells(_NOTEBOOK_PAUSE if cell_id else _OTHER_PAUSE)
            return {"status": "error", "execution_count": count, **replies.error(outcome.failure)}
        if outcome.value is not None and not silent:
            self.channels.publish(
                "execute_result", {"execution_count": count, **replies.value(outcome)}
            )
        values = {key: self._evaluate(text) for key, text in (user_expressions or {}).items()}
        payload = (
            [{"source": "ask_exit", "keepkernel": False}] if outcome.leave and not cell_id else []
        )
        return {
            "status": "ok",
            "execution_count": count,
            "user_expressions": values,
            "payload": payload,
        }

    async def do_complete(self, code: str, cursor_pos: int) -> Message:
        return self._assist(replies.complete, code, cursor_pos)

    async def do_inspect(
        self, code: str, cursor_pos: int, detail_level: int = 0, omit_sections: object = ()
    ) -> Message:
        return self._assist(replies.inspect, code, cursor_pos)

    async def do_is_complete(self, code: str) -> Message:
        return self._assist(replies.is_complete, code)

    async def do_history(self, *_: object, **request: Any) -> Message:
        return {"status": "ok", "history": self.history.answer(request)}

    async def do_debug_request(self, msg: Message) -> Message:
        return self.debugger.handle(msg)

    async def interrupt_request(self, stream: Any, ident: Any, parent: Message) -> None:
        """ipykernel's own handler does nothing on Windows."""
        _thread.interrupt_main()
        self._reply(stream, ident, parent, {"status": "ok"})

    async def execute_request(self, stream: Any, ident: Any, parent: Message) -> None:
        content = parent["content"]
        content["code"] = replies.encodable(content["code"])
        parent["metadata"] = parent.get("metadata") or {}
        if not content.get("silent") and not content.get("store_history", True):
            self.execution_count -= 1  # ipykernel counts every cell that is not silent.
        await super().execute_request(stream, ident, parent)  # type: ignore[no-untyped-call]

    async def do_shutdown(self, restart: bool) -> Message:
        _thread.interrupt_main()  # A running cell would keep the process alive.
        return {"status": "ok", "restart": restart}

    def set_parent(self, ident: object, parent: Message, channel: str = "shell") -> None:
        super().set_parent(ident, parent, channel)  # type: ignore[no-untyped-call]
        if channel == "shell":
            self.channels.serve(ident, parent)

    def pre_handler_hook(self) -> None:
        """Leave our handler of interrupts in place."""

    def post_handler_hook(self) -> None:
        """Leave our handler of interrupts in place."""

    def _abort_queues(self, subshell_id: str | None = None) -> None:
        """Do nothing after the reply, when it could catch a cell sent in answer to the failure."""

    def _abort_waiting_cells(self, pause: float) -> None:
        if self.channels.request["content"].get("stop_on_error", True):
            assert self.shell_stream
            for _ in range(_MOST_PAUSES):
                time.sleep(pause)
                if not self.shell_stream.flush(zmq.POLLIN):
                    break
            super()._abort_queues()

    def _assist(self, reply: Callable[..., Message], *request: object) -> Message:
        return self.channels.interrupts.allowed(lambda: reply(self.runner.session, *request))

    def _evaluate(self, expression: str) -> Message:
        outcome = self.runner.evaluate(expression)
        if outcome.failure:
            return {"status": "error", **replies.error(outcome.failure)}
        return {"status": "ok", **replies.value(outcome)}

    def _debug_event(self, event: Message) -> None:
        with self.channels.interrupts.held():
            self._publish_debug_event(event)  # type: ignore[no-untyped-call]

    def _always_replying(self, handler: Handler) -> Handler:
        """ipykernel only logs what escapes a handler, and the client would wait for ever."""

        async def handle(stream: Any, sender: Any, request: Message) -> None:
            kind, locale = request["header"]["msg_type"], self.runner.session.locale
            try:
                await handler(stream, sender, request)
                return
            except KeyboardInterrupt:
                failure = Failure.interrupted(locale)
            except Exception as error:
                self.log.exception("Could not answer %s", kind)
                failure = Failure.internal(error, locale)
            reply = {"status": "error", **replies.error(failure)}
            if kind == "execute_request":
                self.channels.publish("error", replies.error(failure))
                reply["execution_count"] = self.execution_count
            self._reply(stream, sender, request, reply)

        return handle

    async def _refuse(self, stream: Any, sender: Any, request: Message) -> None:
        failure = Failure("NotSupported", f"No support for {request['header']['msg_type']}")
        self._reply(stream, sender, request, {"status": "error", **replies.error(failure)})

    def _reply(self, stream: Any, sender: Any, request: Message, content: Message) -> None:
        assert self.session
        kind = request["header"]["msg_type"].replace("_request", "_reply")
        self.session.send(stream, kind, content, request, sender)

    async def _close_comm(self, stream: Any, sender: Any, request: Message) -> None:
        """Tell a front end at once that there are no widgets here, as the protocol asks."""
        self.channels.publish("comm_close", {"comm_id": request["content"]["comm_id"], "data": {}})
