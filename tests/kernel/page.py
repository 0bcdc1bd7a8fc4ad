"""A front end in the test's own process, which writes down what it is given."""

from dataclasses import dataclass, field

from minikernels.cells.front import Failure, NoInput
from minikernels.cells.runner import Runner
from minikernels.interrupts import Interrupts
from minilangs import registry


@dataclass
class Seen:
    stdout: str = ""
    displays: list = field(default_factory=list)
    value: str | None = None
    failure: Failure | None = None

    @property
    def shown(self):
        return "\n".join(bundle["text/plain"] for bundle in self.displays)

    @property
    def error(self):
        return self.failure and self.failure.headline

    @property
    def traceback(self):
        return "\n".join(self.failure.traceback)


class Page:
    def __init__(self, language):
        self.interrupts = Interrupts()
        self.runner = Runner(registry.load(language), self)
        self.session = self.runner.session
        self.session.set("locale", "en")
        self.count = 0

    def run(self, code, answers=None):
        self.seen, self.answers = Seen(), answers
        self.count += 1
        outcome = self.runner.run(code, f"[{self.count}]")
        self.seen.value, self.seen.failure = outcome.value, outcome.failure
        return self.seen

    def write(self, text):
        self.seen.stdout += text

    def display(self, bundle):
        self.seen.displays.append(bundle)

    def ask(self, prompt):
        if self.answers is None:
            raise NoInput
        return self.answers.pop(0)

    def soon(self, flush):
        """Leave it to the end of the cell."""
