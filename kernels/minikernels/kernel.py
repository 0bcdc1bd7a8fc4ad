"""The Jupyter kernel of all five languages: a thin adapter from the protocol to `cells`."""

import _thread
import time
from collections.abc import Awaitable, Callable
from typing import Any

import zmq
from ipykernel._version import kernel_protocol_version
from ipykernel.kernelbase import Kernel

import minilangs
from minikernels.cells import assist
from minikernels.cells.front import Failure, Outcome
from minikernels.cells.runner import Runner
from minikernels.channels import Channels, encodable
from minikernels.debugger import Debugger
from minikernels.history import History
from minilangs.common.phrase import Phrase
from minilangs.language import Language

Message = dict[str, Any]
Handler = Callable[[Any, Any, Message], Awaitable[None]]

# How long a failed cell waits for the rest of a "Run All", which may still be on its way.
_NOTEBOOK_PAUSE, _OTHER_PAUSE, _MOST_PAUSES = 0.1, 0.005, 20

_BANNER = Phrase(
    "{title} (minikernels {version}). Type %help for help.",
    "{title} (minikernels {version}). Digite %help para obter ajuda.",
)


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
        language = self.language
        banner = _BANNER(title=language.title, version=minilangs.__version__)
        return {
            "protocol_version": kernel_protocol_version,
            "implementation": self.implementation,
            "implementation_version": self.implementation_version,
            "language_info": {
                "name": language.name,
                "version": minilangs.__version__,
                "mimetype": f"text/x-{language.name}",
                "file_extension": language.extension,
                "pygments_lexer": language.name,
                "codemirror_mode": {"name": language.name, "mime": language.nearest_mime},
            },
            "banner": banner.say(self.runner.session.locale),
            "help_links": [],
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
        outcome = self.runner.run(code, f"[{count}]", silent=silent, observer=observer)
        if store_history and not silent:
            self.history.add(count, code, outcome.value)
        if outcome.failure:
            if not silent:
                self.channels.publish("error", _error(outcome.failure))
                self._abort_waiting_cells(_NOTEBOOK_PAUSE if cell_id else _OTHER_PAUSE)
            return {"status": "error", "execution_count": count, **_error(outcome.failure)}
        if outcome.value is not None and not silent:
            self.channels.publish("execute_result", {"execution_count": count, **_data(outcome)})
        values = {key: self._evaluate(text) for key, text in (user_expressions or {}).items()}
        return {"status": "ok", "execution_count": count, "user_expressions": values, "payload": []}

    async def do_complete(self, code: str, cursor_pos: int) -> Message:
        cursor = _within(code, cursor_pos)
        found = self.channels.interrupts.allowed(
            lambda: assist.complete(self.runner.session, code, cursor)
        )
        span = {"cursor_start": found.start, "cursor_end": cursor}
        return {"status": "ok", "matches": found.matches, "metadata": {}, **span}

    async def do_inspect(
        self, code: str, cursor_pos: int, detail_level: int = 0, omit_sections: object = ()
    ) -> Message:
        found = self.channels.interrupts.allowed(
            lambda: assist.inspect(self.runner.session, code, _within(code, cursor_pos))
        )
        return {"status": "ok", "found": bool(found), "data": found or {}, "metadata": {}}

    async def do_is_complete(self, code: str) -> Message:
        verdict = self.channels.interrupts.allowed(
            lambda: assist.completeness(self.runner.session, code)
        )
        indent = {"indent": verdict.indent} if verdict.status == "incomplete" else {}
        return {"status": verdict.status, **indent}

    async def do_history(self, *_: object, **request: Any) -> Message:
        return {"status": "ok", "history": self.history.answer(request)}

    async def do_debug_request(self, msg: Message) -> Message:
        return self.debugger.handle(msg)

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

    def _evaluate(self, expression: str) -> Message:
        outcome = self.runner.evaluate(expression)
        if outcome.failure:
            return {"status": "error", **_error(outcome.failure)}
        return {"status": "ok", **_data(outcome)}

    def _debug_event(self, event: Message) -> None:
        with self.channels.interrupts.held():
            self._publish_debug_event(event)  # type: ignore[no-untyped-call]

    def _always_replying(self, handler: Handler) -> Handler:
        """ipykernel only logs what escapes a handler, and the client would wait for ever."""

        async def handle(stream: Any, sender: Any, request: Message) -> None:
            kind, locale = request["header"]["msg_type"], self.runner.session.locale
            try:
                if kind == "execute_request":
                    request["content"]["code"] = encodable(request["content"]["code"])
                    request["metadata"] = request.get("metadata") or {}
                await handler(stream, sender, request)
                return
            except KeyboardInterrupt:
                failure = Failure.interrupted(locale)
            except Exception as error:
                self.log.exception("Could not answer %s", kind)
                failure = Failure.internal(error, locale)
            reply = {"status": "error", **_error(failure)}
            if kind == "execute_request":
                self.channels.publish("error", _error(failure))
                reply["execution_count"] = self.execution_count
            assert self.session
            self.session.send(stream, kind.replace("_request", "_reply"), reply, request, sender)

        return handle

    async def _refuse(self, stream: Any, sender: Any, request: Message) -> None:
        kind = request["header"]["msg_type"]
        reply = {"status": "error", **_error(Failure("NotSupported", f"No support for {kind}"))}
        assert self.session
        self.session.send(stream, kind.replace("_request", "_reply"), reply, request, sender)

    async def _close_comm(self, stream: Any, sender: Any, request: Message) -> None:
        """Tell a front end at once that there are no widgets here, as the protocol asks."""
        self.channels.publish("comm_close", {"comm_id": request["content"]["comm_id"], "data": {}})


def _error(failure: Failure) -> Message:
    return {"ename": failure.name, "evalue": failure.headline, "traceback": failure.traceback}


def _data(outcome: Outcome) -> Message:
    return {"data": {"text/plain": outcome.value or ""}, "metadata": {}}


def _within(code: str, cursor: int | None) -> int:
    return len(code) if cursor is None else max(0, min(cursor, len(code)))
