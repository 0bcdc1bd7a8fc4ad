"""However a generated program is stepped through and looked at, it does what a plain run does."""

from concurrent.futures import ThreadPoolExecutor
from queue import SimpleQueue

import pytest
from hypothesis import given

import minilangs
from minikernels.debugger import Debugger
from minilangs.common.source import Source
from tests.naive.seeds import randoms, seeded
from tests.naive.stories import LANGUAGES, invent

MOVES = ["continue", "next", "next", "stepIn", "stepIn", "stepOut"]
MOST_STOPS = 15  # in one cell


class Host:
    """A session that records all that can be seen of it."""

    def __init__(self, story):
        self.story, self.seen = story, []
        add = self.seen.append
        self._answers = []
        # As in a kernel, input comes from the host.
        self.session = minilangs.session(
            story.language, write=add, warn=add, read=self._read, **story.options
        )

    def run(self, source, probe=None):
        self._answers = self.story.stdin.splitlines()
        result = self.session.run(source, cell=self.story.cell, probe=probe)
        error = result.error and (result.error.headline, result.error.line)
        output, self.seen[:] = "".join(self.seen), []
        return output, result.value, error

    def _read(self, prompt):
        self.seen.append(prompt)
        return self._answers.pop(0) if self._answers else None


class Meddler:
    """Stops a host's runs at random, and opens everything on show."""

    def __init__(self, host, rng, runner):
        self.host, self.rng, self.runner, self.stops = host, rng, runner, 0
        self.events = SimpleQueue()
        self.debugger = Debugger(host.session, lambda event: self.events.put(event["event"]))
        self.ask("attach")

    def ask(self, command, **arguments):
        response = self.debugger.handle({"command": command, "arguments": arguments})
        assert response["success"], response["message"]
        return response["body"]

    def run(self, text):
        source = {"path": self.ask("dumpCell", code=text)["sourcePath"]}
        lines = [{"line": self.rng.randint(1, text.count("\n") + 1)} for _ in range(3)]
        self.ask("setBreakpoints", source=source, breakpoints=lines)
        outcome = self.runner.submit(self._observed, text)
        outcome.add_done_callback(lambda _: self.events.put("ended"))
        last_stop = self.stops + MOST_STOPS
        try:
            while (event := self.events.get(timeout=60)) != "ended":
                if event == "stopped":
                    self.stops += 1
                    self._look()
                    self.ask(self.rng.choice(MOVES) if self.stops < last_stop else "disconnect")
        except BaseException:
            self.ask("disconnect")
            raise
        self.ask("attach")
        return outcome.result()

    def _observed(self, text):
        source = Source(text)
        with self.debugger.observing(text, source) as probe:
            return self.host.run(source, probe)

    def _look(self):
        frame = self.rng.choice(self.ask("stackTrace")["stackFrames"])["id"]
        for scope in self.ask("scopes", frameId=frame)["scopes"]:
            for variable in self.ask("variables", **scope)["variables"]:
                self.ask("variables", **variable)
        assert self.ask("evaluate", expression="3", frameId=frame)["result"] == "3"


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_debugged_run_gives_what_a_plain_run_gives(language):
    stops = []

    @seeded(8)
    @given(randoms)
    def check(rng):
        story = invent(language, rng)
        texts, plain = [scene.text for scene in story.scenes()], Host(story)
        with ThreadPoolExecutor(1) as runner:
            debugged = Meddler(Host(story), rng, runner)
            for text in texts:
                assert debugged.run(text) == plain.run(text), text
        stops.append(debugged.stops)

    check()
    assert sum(stops) > len(stops)
