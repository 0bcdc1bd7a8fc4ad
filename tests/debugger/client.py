"""Debugging a real kernel with the requests that JupyterLab sends."""

from itertools import count

from ipykernel.compiler import murmur2_x86

from tests.kernel.client import TIMEOUT


class Debugging:
    """Wraps a kernel. `stdout`, `value` and `reply` are those of the cell that was started last."""

    def __init__(self, kernel):
        self.kernel = kernel
        self._sequence = count(1)

    def send(self, command, **arguments):
        request = {"type": "request", "seq": next(self._sequence), "command": command}
        response = self.kernel.control("debug", **request, arguments=arguments)
        assert (response["command"], response["request_seq"]) == (command, request["seq"])
        return response

    def ask(self, command, **arguments):
        response = self.send(command, **arguments)
        assert response["success"], response["message"]
        return response["body"]

    def switch_on(self, client="tests"):
        self.ask("initialize", clientID=client, linesStartAt1=True)
        self.ask("attach")
        self.ask("configurationDone")

    def path(self, code):
        """Work a cell's path out, as the front end does."""
        info = self.ask("debugInfo")
        return (
            f"{info['tmpFilePrefix']}{murmur2_x86(code, info['hashSeed'])}{info['tmpFileSuffix']}"
        )

    def break_at(self, code, *lines):
        """Set a cell's breakpoints, and give the lines where they landed."""
        source = {"path": self.ask("dumpCell", code=code)["sourcePath"]}
        body = self.ask("setBreakpoints", source=source, breakpoints=[{"line": n} for n in lines])
        return [point["line"] for point in body["breakpoints"]]

    def start(self, code, **request):
        self.stdout, self.value, self.reply = "", None, None
        self._running = self.kernel.start(code, **request)

    def stop_in(self, code, *lines):
        self.break_at(code, *lines)
        self.start(code)
        return self.wait()

    def wait(self, for_output=False):
        """Give the call and line of the next stop, or None if the cell ends first."""
        while True:
            message = self.kernel.client.get_iopub_msg(timeout=TIMEOUT)
            kind, content = message["msg_type"], message["content"]
            if kind == "debug_event" and content["event"] == "stopped":
                self.reason = content["body"]["reason"]
                return self.stack()[0]
            if message["parent_header"].get("msg_id") != self._running:
                continue
            if kind == "stream":
                self.stdout += content["text"]
                if for_output:
                    return None
            elif kind == "execute_result":
                self.value = content["data"]["text/plain"]
            elif kind == "status" and content["execution_state"] == "idle":
                self.reply = self.kernel.reply(self._running)
                return None

    def go(self, command):
        self.ask(command, threadId=1)
        return self.wait()

    def walk(self, command):
        """Repeat a move to the end of the cell, and give every stop."""
        return list(iter(lambda: self.go(command), None))

    def frames(self):
        return self.ask("stackTrace", threadId=1)["stackFrames"]

    def stack(self):
        return [(frame["name"], frame["line"]) for frame in self.frames()]

    def scopes(self, depth=0):
        """Give each scope's names and printed values."""
        return {name: self.values(number) for name, number in self._scopes(depth).items()}

    def open(self, scope, *names):
        """Open a variable, an entry of that, and so on. Give the last one's entries."""
        number = self._scopes(0)[scope]
        for name in names:
            entries = self.ask("variables", variablesReference=number)["variables"]
            (number,) = [one["variablesReference"] for one in entries if one["name"] == name]
        return self.values(number)

    def values(self, number):
        entries = self.ask("variables", variablesReference=number)["variables"]
        return {entry["name"]: entry["value"] for entry in entries}

    def evaluate(self, expression, depth=0):
        """Give the value, or the message of the failure."""
        frame = self.frames()[depth]["id"]
        response = self.send("evaluate", expression=expression, frameId=frame, context="repl")
        return response["body"]["result"] if response["success"] else response["message"]

    def _scopes(self, depth):
        scopes = self.ask("scopes", frameId=self.frames()[depth]["id"])["scopes"]
        return {scope["name"]: scope["variablesReference"] for scope in scopes}
