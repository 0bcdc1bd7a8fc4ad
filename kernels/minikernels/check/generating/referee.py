"""Watching a program run on the reference, to see whether the course alone fixes its result.

This is what all languages ask: small values, shallow calls, and no result that depends on the
order in which operands are evaluated. Each language adds the places where we had to rule.
"""

from collections.abc import Iterator, Set
from typing import Any, ClassVar

from minikernels.check.generating.trees import parts
from minilangs.common.source import Span
from minilangs.runtime.frames import Frame
from minilangs.runtime.probe import Probe
from minilangs.session import Result, Session
from minilangs.syntax.tree import Node, walk

MOST_INTEGER = 2**31 - 1
MOST_CALLS = 10  # open at once
MOST_CHARACTERS = 120  # in a value, when it is printed
MOST_STEPS = 30  # for each node of the program
OUTPUT = "output"  # as a place that is written to

Path = tuple[Node, ...]  # the calls that are open, and then a node


class Unfair(BaseException):
    """A right interpreter might run this program otherwise. No session takes it for an error."""


class Referee(Probe):
    """It also collects the program's `features`, and refuses those that are to be `avoided`.

    A `lenient` one only collects.
    """

    plain: ClassVar[Set[str]]  # the kinds of node that any program needs, which are no features
    unordered: ClassVar[tuple[type[Node], ...]] = ()  # whose parts may be evaluated in any order
    may_warn: ClassVar[bool] = False  # whether the reference also warns of what the course fixes

    def __init__(self, session: Session, avoided: Set[str], lenient: bool = False) -> None:
        self.session = session
        self.values = session.evaluator.values
        self.words = session.language.lexicon.words
        self.avoided = avoided
        self.lenient = lenient
        self.features: set[str] = set()
        self.programs: list[Node] = []
        self.parents: dict[Node, Node] = {}
        self.last: dict[Node, Any] = {}  # the value that each expression gave
        self.any_status = False  # whether a right interpreter may end with a failing status
        self.is_cell = self.has_failed = False  # of the last run
        self._results: dict[tuple[Node, int], Any] = {}  # as `last`, for each depth of calls
        self._calls: list[Node] = []
        self._accesses: dict[object, dict[Path, bool]] = {}
        self._steps = 0

    def run(self, text: str, cell: bool, stdin: str = "") -> Result:
        """Run a cell or a file, or raise `Unfair`."""
        started, self.is_cell = len(self.programs), cell
        result = self.session.run(text, stdin, cell=cell, probe=self)
        self._limit(len(self.programs) > started)  # It was not refused before it ran.
        self.require(self.may_warn or not result.warnings)
        self.has_failed = bool(result.error) or self.any_status
        if result.error:
            self.require(result.error.kind in ("runtime", "name"))
            self._check_error(result.error.span)
        return result

    # What a language says

    def check_form(self, node: Node) -> None:
        """Check a node before anything runs."""

    def check_value(self, node: Node, value: Any, frame: Frame) -> None:
        """Check an expression that has given its value. Those of its parts are known to `of`."""

    def may_fail(self, node: Node) -> bool:
        """Whether the course says that this node, with the values of its parts, is an error."""
        return False

    def literal(self, node: Node) -> Any:
        """Give the value of a node that reports none."""
        return getattr(node, "value", None)

    def kind(self, node: Node) -> str:
        return type(node).__name__

    # What a language can use

    def require(self, condition: object) -> None:
        if not condition and not self.lenient:
            raise Unfair

    def note(self, feature: str) -> None:
        self.features.add(feature)
        self.require(feature not in self.avoided)

    def of(self, node: Node) -> Any:
        """Give the value that a node gave last, in the running call."""
        key = node, len(self._calls)
        return self._results[key] if key in self._results else self.literal(node)

    def ancestors(self, node: Node) -> Iterator[Node]:
        while node in self.parents:
            node = self.parents[node]
            yield node

    def note_operands(self, name: str, *operands: Any) -> None:
        """Note what an operator or a built-in function has been applied to."""
        for operand in operands:
            if isinstance(operand, int | float):
                if operand < 0:
                    self.note(f"{name} of a negative number")
            else:
                self.note(f"{name} of {self.values.kind(operand).en}")

    def require_plain_division(self, left: float, right: float) -> None:
        """Rounding down and rounding toward zero must give the same."""
        self.require(right and ((left >= 0 and right > 0) or left % right == 0))

    def access(self, node: Node, place: object, writes: bool) -> None:
        """Require that nothing which might come before or after this access would change it."""
        path, earlier = (*self._calls, node), self._accesses.setdefault(place, {})
        for other, wrote in earlier.items():
            self.require(not (writes or wrote) or self._are_ordered(path, other))
        earlier[path] = writes or earlier.get(path, False)

    # The events of a run

    def start(self, program: Node) -> None:
        self.programs.append(program)
        self._calls.clear()
        self._accesses.clear()
        nodes: list[tuple[Node, str]] = [(program, "")]
        for node, around in nodes:
            inside = self._note_form(node, around)
            for child in node.children:
                self.parents[child] = node
                nodes.append((child, inside))
        self._steps = MOST_STEPS * max(len(nodes), 30)
        for node, _ in nodes:
            self.check_form(node)

    def statement(self, node: Node, frame: Frame) -> None:
        self._step()
        if not self._calls and not any(isinstance(n, self.unordered) for n in self.ancestors(node)):
            self._accesses.clear()

    def value(self, node: Node, value: Any, frame: Frame) -> None:
        self._keep(node, value)
        if isinstance(value, int):
            self._limit(abs(value) <= MOST_INTEGER)
        elif not isinstance(value, float):
            self._limit(not self.values.prefix(value, MOST_CHARACTERS)[1])
        self.check_value(node, value, frame)

    def lookup(self, node: Node, name: str, owner: Frame | None, frame: Frame) -> None:
        if owner:
            self._keep(node, owner.names[name])
            self.access(node, (owner, name), writes=False)

    def bind(self, node: Node, name: str, owner: Frame, frame: Frame) -> None:
        self.access(node, (owner, name), writes=True)
        if owner is frame and frame.outer_owner(name):
            self.note("a name that hides another")

    def enter(self, frame: Frame) -> None:
        if frame.kind == "call" and frame.node:
            if frame.node in self._calls:
                self.note("recursion")
            self._calls.append(frame.node)
            self._limit(len(self._calls) <= MOST_CALLS)

    def leave(self, frame: Frame, value: Any) -> None:
        if frame.kind == "call" and frame.node:
            self._calls.pop()

    def _check_error(self, mark: Span | None) -> None:
        place = mark and (mark.source, mark.start)
        nodes = [n for n in self.parents if (n.mark.source, n.mark.start) == place]
        self.require(nodes and self.may_fail(nodes[-1]))
        for node in nodes[-1:]:
            self.note(f"error at {self.kind(node)} {getattr(node, 'operator', '')}".strip())
            self.access(node, OUTPUT, writes=True)
            self.require(not any(map(self._cuts_off_a_call, (*self._calls, node))))

    def _cuts_off_a_call(self, node: Node) -> bool:
        """Whether an error here spares us a call that might have come first, and printed."""
        forks = [each for each in self.ancestors(node) if isinstance(each, self.unordered)]
        later = [n for fork in forks[-1:] for n in walk(fork) if n.span.start >= node.span.end]
        return any(hasattr(each, "arguments") for each in later)

    def _note_form(self, node: Node, around: str) -> str:
        """Note a node's features, and give the kind of construct that its parts are in."""
        for name in getattr(node, "parameters", ()), [getattr(node, "name", None)]:
            for each in name:
                if isinstance(each, str) and each not in self.words and each[0] != ":":
                    self._note_name(each)
        kind = self.kind(node)
        if kind in self.plain:
            return around
        self.note(kind)
        if around:
            self.note(f"{kind} in {around}")
        for name, part in parts(node):
            if name == "operator":
                self.note(f"{kind} {part}")
            elif part is True or (name == "otherwise" and part):
                self.note(f"{kind} with {name}")
        return kind

    def _note_name(self, name: str) -> None:
        if any(len(word) > 1 and word in name for word in self.words):
            self.note("a name that holds a keyword")
        if not (name.isalpha() and name.islower()):
            self.note("a name with more than small letters")

    def _keep(self, node: Node, value: Any) -> None:
        self._step()
        self.last[node] = self._results[node, len(self._calls)] = value

    def _step(self) -> None:
        self._steps -= 1
        self._limit(self._steps > 0)

    def _limit(self, holds: bool) -> None:
        if not holds:
            raise Unfair

    def _are_ordered(self, one: Path, other: Path) -> bool:
        for a, b in zip(one, other, strict=False):
            if a is not b:
                above = {a, *self.ancestors(a)}
                fork = next((n for n in (b, *self.ancestors(b)) if n in above), None)
                return fork is a or fork is b or not isinstance(fork, self.unordered)
        return True
