"""Starting a real kernel from the checkout's kernelspecs, and talking to it."""

import json
import os
import re
import time
from dataclasses import dataclass, field
from pathlib import Path
from queue import Empty

from jupyter_client import KernelManager
from jupyter_client.kernelspec import KernelSpecManager

SPECS = Path(__file__).parents[2] / "kernels" / "specs"
TIMEOUT = 60


def released_spec(name, folder):
    """Write a kernelspec as the first release did, which is interrupted by a signal."""
    argv = ["python", "-P", "-m", "minikernels.launch", name, "-f", "{connection_file}"]
    spec = {"argv": argv, "display_name": name, "language": name, "metadata": {"debugger": True}}
    (folder / name).mkdir(parents=True)
    (folder / name / "kernel.json").write_text(json.dumps(spec), encoding="utf-8")
    return folder


@dataclass
class Run:
    """One request's reply, and what it published between `busy` and `idle`."""

    reply: dict = field(default_factory=dict)
    messages: list = field(default_factory=list)
    prompts: list = field(default_factory=list)

    def contents(self, kind):
        return [message["content"] for message in self.messages if message["msg_type"] == kind]

    @property
    def kinds(self):
        return [m["msg_type"] for m in self.messages if m["msg_type"] != "execute_input"]

    @property
    def stdout(self):
        return "".join(content["text"] for content in self.contents("stream"))

    @property
    def value(self):
        results = self.contents("execute_result")
        return results[0]["data"]["text/plain"] if results else None

    @property
    def displays(self):
        return [content["data"] for content in self.contents("display_data")]

    @property
    def shown(self):
        return "\n".join(data["text/plain"] for data in self.displays)

    @property
    def error(self):
        return self.reply.get("evalue")

    @property
    def traceback(self):
        return re.sub(r"\x1b\[[\d;]*m", "", "\n".join(self.reply.get("traceback", ())))


class Kernel:
    """Use as `with Kernel("bpl") as kernel`. `launch` goes to `subprocess.Popen`."""

    def __init__(self, name, specs=SPECS, env=None, **launch):
        try:
            self._launch(name, specs, env, launch)
        except RuntimeError:  # Another process may take a port between its choice and its use.
            self._launch(name, specs, env, launch)

    def _launch(self, name, specs, env, launch):
        finder = KernelSpecManager(kernel_dirs=[str(specs)])
        self.manager = KernelManager(kernel_name=name, kernel_spec_manager=finder)
        english = {**os.environ, "LC_ALL": "C.UTF-8"}
        self.manager.start_kernel(env=english | (env or {}), **launch)
        self.client = self.manager.client()
        self.client.start_channels(hb=False)
        try:
            self.client.wait_for_ready(TIMEOUT)
        except BaseException:
            self.close()
            raise

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.close()

    def close(self):
        self.client.stop_channels()
        self.manager.shutdown_kernel(now=True)

    def run(self, code, answers=None, **request):
        """Run a cell. With `answers`, the front end takes input and gives them in turn."""
        return self.finish(self.start(code, answers is not None, **request), answers or ())

    def start(self, code, allow_stdin=False, **request):
        return self.client.execute(code, allow_stdin=allow_stdin, **request)

    def finish(self, request_id, answers=()):
        run, answers = Run(), list(answers)
        deadline = time.monotonic() + TIMEOUT
        while True:
            assert time.monotonic() < deadline, "the kernel did not become idle"
            if answers and self.client.stdin_channel.msg_ready():
                run.prompts.append(self.client.get_stdin_msg()["content"]["prompt"])
                self.client.input(answers.pop(0))
            try:
                message = self.client.get_iopub_msg(timeout=0.005 if answers else 1)
            except Empty:
                assert self.manager.is_alive(), "the kernel died"
                continue
            if message["parent_header"].get("msg_id") != request_id:
                continue
            if message["msg_type"] != "status":
                run.messages.append(message)
            elif message["content"]["execution_state"] == "idle":
                run.reply = self.reply(request_id)
                return run

    def reply(self, request_id):
        while True:
            message = self.client.get_shell_msg(timeout=TIMEOUT)
            if message["parent_header"].get("msg_id") == request_id:
                return message["content"]

    def wait_for(self, kind, request_id=None):
        """Give the content of the next published message of a kind, skipping all others."""
        while True:
            message = self.client.get_iopub_msg(timeout=TIMEOUT)
            ours = request_id in (None, message["parent_header"].get("msg_id"))
            if ours and message["msg_type"] == kind:
                return message["content"]

    def ask(self, kind, **content):
        """Send any request on the shell channel, such as `ask("is_complete", code="1")`."""
        message = self.client.session.msg(f"{kind}_request", content)
        self.client.shell_channel.send(message)
        return self.reply(message["header"]["msg_id"])

    def control(self, kind, **content):
        """The same on the control channel, where `debug` requests go."""
        self.client.control_channel.send(self.client.session.msg(f"{kind}_request", content))
        return self.client.get_control_msg(timeout=TIMEOUT)["content"]

    def interrupt(self):
        """Wait for a request's reply, or a late interrupt could land in the next cell."""
        if self.manager.kernel_spec.interrupt_mode == "message":
            assert self.control("interrupt") == {"status": "ok"}
        else:
            self.manager.interrupt_kernel()
