"""Answers the front end's debug requests, which arrive on the control thread."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from itertools import count
from typing import Any

from minikernels.debugger import stack
from minikernels.debugger.sources import HASH_SEED, Sources
from minikernels.debugger.stepping import Move, Position, Stepper
from minikernels.debugger.stop import Stop
from minikernels.debugger.variables import Variables
from minilangs.common.phrase import Phrase, say
from minilangs.common.source import Source
from minilangs.runtime.probe import Probe
from minilangs.session import Session

Message = dict[str, Any]

THREAD = 1

_UNKNOWN = Phrase("The debugger has no request `{name}`.", "O depurador não tem o pedido `{name}`.")
_FAILED = Phrase(
    "The debugger could not answer this request ({detail}).",
    "O depurador não conseguiu atender a este pedido ({detail}).",
)
_NOT_STOPPED = Phrase("No program is stopped.", "Nenhum programa está parado.")
_NOT_WATCHED = Phrase(
    "Only a cell that began with the debugger on can be paused.",
    "Só se pode pausar uma célula que começou com o depurador ligado.",
)
_NO_FRAME = Phrase("That call is no longer open.", "Essa chamada não está mais aberta.")
_NO_SOURCE = Phrase("The kernel has not seen that cell.", "O kernel não viu essa célula.")
_UNFINISHED = Phrase("The evaluation did not finish.", "A avaliação não terminou.")
_RETURNED = Phrase("{title} returned", "{title} retornou")


class _Refusal(Exception):
    def __init__(self, cause: str | Phrase) -> None:
        self.cause = cause


class Debugger:
    """`publish` sends a debug event, from the control thread or from the one that runs cells."""

    def __init__(self, session: Session, publish: Callable[[Message], object]) -> None:
        self._session = session
        self._publish = publish
        self._sources = Sources(session.language)
        self._variables = Variables(session)
        self._sequence = count(1)
        self._frame_ids = count(1)
        self._is_on = False
        self._in_jupyterlab = False
        self._stepper: Stepper | None = None
        self._stop: Stop | None = None
        self._calls: dict[int, stack.Call] = {}  # by frame id
        self._stack: list[tuple[int, stack.Call]] = []
        self._handlers: dict[str, Callable[[Message], Message]] = {
            "debugInfo": self._debug_info,
            "initialize": self._initialize,
            "attach": self._attach,
            "disconnect": self._disconnect,
            "configurationDone": lambda _: {},
            "setExceptionBreakpoints": lambda _: {},
            "modules": lambda _: {"modules": [], "totalModules": 0},
            "threads": lambda _: {"threads": [{"id": THREAD, "name": session.language.title}]},
            "dumpCell": lambda arguments: {"sourcePath": self._sources.add(arguments["code"])},
            "source": self._source,
            "setBreakpoints": self._set_breakpoints,
            "continue": partial(self._resume, Move.CONTINUE),
            "next": partial(self._resume, Move.OVER),
            "stepIn": partial(self._resume, Move.IN),
            "stepOut": partial(self._resume, Move.OUT),
            "pause": self._pause,
            "stackTrace": self._stack_trace,
            "scopes": self._scopes,
            "variables": self._open_variable,
            "inspectVariables": self._inspect_variables,
            "evaluate": self._evaluate,
        }

    def handle(self, request: Message) -> Message:
        """Give the response to a request, whatever is wrong with it."""
        command = str(request.get("command", ""))
        response = {"type": "response", "request_seq": request.get("seq", 0), "command": command}
        try:
            if command not in self._handlers:
                raise _Refusal(_UNKNOWN(name=command))
            response |= {
                "success": True,
                "body": self._handlers[command](request.get("arguments") or {}),
            }
        except Exception as error:
            detail = f"{type(error).__name__}: {error}"
            cause = error.cause if isinstance(error, _Refusal) else _FAILED(detail=detail)
            response |= {"success": False, "message": self._say(cause), "body": {}}
        return response | {"seq": next(self._sequence)}

    # On the thread that runs cells

    @contextmanager
    def observing(self, code: str, source: Source) -> Iterator[Probe | None]:
        """Surround the run of a cell, given as sent and as parsed. Give the probe, if any."""
        self._sources.remember(source, code)
        try:
            if self._is_on:
                self._stepper = Stepper(self._session.evaluator, self._sources, self._hold)
            yield self._stepper
        finally:
            self._stepper = None
            self._variables.forget()

    def _hold(self, position: Position) -> Move:
        stop = Stop(self._session, position)
        calls = stack.calls(position.span, position.frame)
        self._stack = [(next(self._frame_ids), call) for call in calls]
        self._calls = dict(self._stack)
        self._variables.forget()
        try:
            self._stop = stop
            if not self._is_on:  # Looked at only now, so that a `disconnect` cannot miss this stop.
                return Move.CONTINUE
            self._event("stopped", reason=position.reason, threadId=THREAD, allThreadsStopped=True)
            return stop.wait()
        finally:
            self._stop, self._stack, self._calls = None, [], {}
            self._event("continued", threadId=THREAD, allThreadsContinued=True)

    # Switching on and off

    def _debug_info(self, _: Message) -> Message:
        sources = self._sources
        return {
            "isStarted": self._is_on,
            "hashMethod": "Murmur2",
            "hashSeed": HASH_SEED,
            "tmpFilePrefix": sources.prefix,
            "tmpFileSuffix": sources.suffix,
            "breakpoints": [
                {"source": path, "breakpoints": [{"line": line} for line in sorted(lines)]}
                for path, lines in sources.breakpoints.items()
            ],
            "stoppedThreads": [THREAD] if self._stopped() else [],
            "richRendering": False,
            "exceptionPaths": [],
            "copyToGlobals": False,
        }

    def _initialize(self, arguments: Message) -> Message:
        self._is_on = True
        self._in_jupyterlab = arguments.get("clientID") == "jupyterlab"
        # Given a type that is not one of Python's, JupyterLab shows it in place of the value.
        self._variables.with_types = not self._in_jupyterlab
        return {"supportsConfigurationDoneRequest": True, "exceptionBreakpointFilters": []}

    def _attach(self, _: Message) -> Message:
        self._is_on = True
        self._event("initialized")
        return {}

    def _disconnect(self, _: Message) -> Message:
        self._is_on = False
        self._sources.breakpoints = {}
        self._variables.forget()
        if stop := self._stopped():
            stop.resume(Move.CONTINUE)
        return {}

    # Cells and breakpoints

    def _source(self, arguments: Message) -> Message:
        text = self._sources.texts.get(arguments["source"]["path"])
        if text is None:
            raise _Refusal(_NO_SOURCE)
        return {"content": text, "mimeType": f"text/x-{self._session.language.name}"}

    def _set_breakpoints(self, arguments: Message) -> Message:
        path = arguments["source"]["path"]
        wanted = [int(point["line"]) for point in arguments.get("breakpoints") or ()]
        placed = self._sources.set_breakpoints(path, wanted)
        points = [{"verified": True, "line": line, "source": {"path": path}} for line in placed]
        return {"breakpoints": points}

    # Going on and stopping

    def _resume(self, move: Move, _: Message) -> Message:
        self._demand_stop().resume(move)
        return {"allThreadsContinued": True}

    def _pause(self, _: Message) -> Message:
        stepper = self._stepper
        if stepper is None:
            raise _Refusal(_NOT_WATCHED)
        stepper.pause_wanted = not self._stopped()
        return {}

    # Looking at a stopped run

    def _stack_trace(self, arguments: Message) -> Message:
        frames = [
            {
                "id": number,
                "name": self._say(call.title),
                "source": {"path": self._sources.path(call.span.source)},
                "line": call.span.line,
                "column": call.span.column,
            }
            for number, call in (self._stack if self._stopped() else ())
        ]
        wanted = frames[arguments.get("startFrame") or 0 :][: arguments.get("levels") or None]
        return {"stackFrames": wanted, "totalFrames": len(frames)}

    def _scopes(self, arguments: Message) -> Message:
        stop, call = self._stopped(), self._calls.get(arguments["frameId"])
        if stop is None or call is None:  # A quick step has overtaken the request.
            return {"scopes": []}
        position = stop.position
        found = stack.scopes(call.frame, self._session.locale)
        found.append((stack.GLOBALS, self._globals()))
        if position.returned and call.frame is position.frame:
            callee, value = position.returned
            found[0][1].insert(0, (self._say(_RETURNED(title=callee.title)), value))
        scopes = [
            {"name": name, "variablesReference": self._variables.scope(names), "expensive": False}
            for name, names in found
        ]
        return {"scopes": scopes}

    def _open_variable(self, arguments: Message) -> Message:
        start, most = arguments.get("start") or 0, arguments.get("count") or 0
        return {"variables": self._variables.inside(arguments["variablesReference"], start, most)}

    def _inspect_variables(self, _: Message) -> Message:
        if self._stepper and not self._stopped():
            self._variables.forget()  # It is asked after each piece of output: keep no old values.
        try:
            return {"variables": self._variables.of_scope(self._globals())}
        except RuntimeError:  # A running cell changed a map under us. It will be asked for again.
            return {"variables": []}

    def _evaluate(self, arguments: Message) -> Message:
        stop, calls, listed = self._demand_stop(), self._calls, self._stack
        call = calls.get(arguments.get("frameId") or min(calls, default=0))
        if call is None:
            raise _Refusal(_NO_FRAME)
        if self._in_jupyterlab and call is listed[0][1]:
            # It now empties its list of variables, and fills it again only for a frame that is new.
            number = next(self._frame_ids)
            calls[number], listed[0] = call, (number, call)
        result = stop.evaluate(str(arguments["expression"]), call.frame)
        if result and not result.error:
            if result.value is None:
                return {"result": "", "variablesReference": 0}
            number = self._variables.describe("", result.raw)["variablesReference"]
            return {"result": result.value + "…" * result.shortened, "variablesReference": number}
        error = result.error if result else None
        message = f"{error.headline}\n{error.explanation}" if error else self._say(_UNFINISHED)
        if self._in_jupyterlab:  # It would not show a failure's message.
            return {"result": message, "variablesReference": 0}
        raise _Refusal(message)

    def _globals(self) -> stack.Bindings:
        if stop := self._stopped():
            return stack.top_level(stop.position.frame)
        return list(self._session.evaluator.bindings().items())

    def _stopped(self) -> Stop | None:
        stop = self._stop
        return None if stop is None or stop.is_over else stop

    def _demand_stop(self) -> Stop:
        stop = self._stopped()
        if stop is None:
            raise _Refusal(_NOT_STOPPED)
        return stop

    def _event(self, name: str, **body: object) -> None:
        self._publish({"type": "event", "seq": next(self._sequence), "event": name, "body": body})

    def _say(self, text: str | Phrase) -> str:
        return say(text, self._session.locale)
