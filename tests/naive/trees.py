"""The trees that the naive evaluators walk, and what every evaluator has in common."""

from dataclasses import dataclass

FUEL = 12_000
DEEPEST_CALL = 90
LONGEST = 2_000


class Node(list):
    """`[kind, part, ...]`. The parser sets `line`: where an error of this node is reported."""

    line = 0

    def __init__(self, *parts):
        super().__init__(parts)


def walk(tree):
    """Every node, parents first, parts in order."""
    if isinstance(tree, Node):
        yield tree
    if isinstance(tree, list):
        for part in tree:
            yield from walk(part)


class Failure(Exception):
    """An error of the language. `headline` is the part that the course or a ruling fixes."""

    def __init__(self, headline, line):
        self.headline, self.line = headline, line


class OutOfFuel(Exception):
    """The program runs too long, or builds too much, to be worth comparing."""


@dataclass(frozen=True)
class Outcome:
    output: str
    value: str | None
    headline: str | None = None
    line: int | None = None


class Machine:
    """The state of one session. A language supplies `execute(items, cell)`."""

    def __init__(self, options):
        self.options = options

    def run(self, items, stdin="", cell=True):
        self.written, self.answers = [], stdin.splitlines()
        self.steps = self.depth = 0
        try:
            value = self.execute(items, cell)
        except Failure as failure:
            return Outcome("".join(self.written), None, failure.headline, failure.line)
        return Outcome("".join(self.written), value)

    def step(self):
        self.steps += 1
        if self.steps > FUEL or self.depth > DEEPEST_CALL:
            raise OutOfFuel

    def write(self, text):
        self.written.append(text)

    def answer(self):
        return self.answers.pop(0) if self.answers else ""


def modest(value):
    """The value itself, unless it has grown too large."""
    if (value.bit_length() if isinstance(value, int) else len(value)) > LONGEST:
        raise OutOfFuel
    return value


def truncated(a, b):
    """Division toward zero."""
    return abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1)


def integer_in(text):
    """The integer that a string spells, or 0."""
    digits = text[1:] if text[:1] in ("+", "-") else text
    return int(text) if digits and all(c in "0123456789" for c in digits) else 0
