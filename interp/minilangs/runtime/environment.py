"""The environment: the frames of a run. It tells a probe, if there is one, of all that happens."""

from collections.abc import Callable
from typing import Any, Self, TypeVar

from minilangs.common import limits
from minilangs.common.errors import CallStack, Fault
from minilangs.common.phrase import Phrase
from minilangs.runtime.frames import TOP_LEVEL, Frame
from minilangs.runtime.probe import Probe
from minilangs.runtime.values import NOTHING
from minilangs.syntax.tree import Node

B = TypeVar("B")
T = TypeVar("T")
_TRACED_CALLS = 100


_NOWHERE_TO_GO = Phrase(
    "There is nothing here for this to leave.", "Não há aqui nada de onde isto possa sair."
)


class Jump(Fault):
    """Leaves blocks early, as `break` does. It is an error if nothing in its call catches it."""

    def __init__(self) -> None:
        super().__init__(_NOWHERE_TO_GO)


class Return(Jump):
    """Leaves the innermost call, which gives this value."""

    def __init__(self, value: Any = None) -> None:
        super().__init__()
        self.value = value


class Environment:
    def __init__(self) -> None:
        self.top = Frame("top", TOP_LEVEL, {})  # lasts from one cell to the next
        self.frame = self.top  # the current one
        self.probe: Probe | None = None

    # Names

    def find(self, node: Node, name: str) -> Frame | None:
        """Give the nearest frame that has a name, or None."""
        frame = self.frame
        owner = frame if name in frame.names else frame.outer_owner(name)
        if self.probe:
            self.probe.lookup(node, name, owner, frame)
        return owner

    def bind(self, node: Node, name: str, value: object, owner: Frame | None = None) -> None:
        """Give a name a value, in `owner` or else in the current frame."""
        if owner is None:
            owner = self.frame
        elif name not in owner.names:
            self._forget_searches()
        owner.names[name] = value
        if self.probe:
            self.probe.bind(node, name, owner, self.frame)

    # Scopes

    def enter_block(self, node: Node, title: str | Phrase, names: dict[str, Any]) -> None:
        """Open a scope inside the current one, with its first bindings."""
        outer = self.frame
        self.frame = Frame("block", title, names, node, outer, outer, (), outer.calls)
        if self.probe:
            self.probe.enter(self.frame)

    def block(self, node: Node, title: str, names: dict[str, Any] | None = None) -> Self:
        """Open a scope for a `with` statement, which closes it on a `Jump` too."""
        self.enter_block(node, title, {} if names is None else names)
        return self

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: object, traceback: object) -> None:
        if error is None or isinstance(error, Jump):
            self.leave(NOTHING)

    def call(
        self,
        node: Node | None,
        title: str,
        names: dict[str, Any],
        parent: Frame,
        run: Callable[[B], T],
        body: B,
        private: tuple[str, ...] = (),
    ) -> T:
        """Give `run(body)`, in the scope of a call that starts with these names.

        Other names are sought in `parent`: the caller's frame in dynamic scope, and in lexical
        scope the frame where the function was defined.
        """
        caller = self.frame
        if caller.calls >= limits.EVALUATED_CALL_DEPTH.most:
            raise limits.EVALUATED_CALL_DEPTH.passed(node.mark if node else None)
        self.frame = Frame("call", title, names, node, parent, caller, private, caller.calls + 1)
        if self.probe:
            self.probe.enter(self.frame)
        try:
            value = run(body)
        except Return as jump:
            value = jump.value
        except Jump as jump:  # No loop of a caller's may catch it.
            place = failing_node(jump)
            raise Fault(jump.cause, place.mark if place else None) from None
        except BaseException as error:
            # A traceback of millions of Python's frames would take seconds and gigabytes to make.
            if caller.calls > _TRACED_CALLS:
                failing_node(error)
                error.__traceback__ = None
            raise
        return self.leave(value)

    def leave(self, value: T) -> T:
        """Close the current scope, which gives this value (or `NOTHING`)."""
        frame = self.frame
        if self.probe:
            self.probe.leave(frame, value)
        assert frame.caller
        self.frame = frame.caller
        return value

    # Steps, which only a probe needs to know of

    def statement(self, node: Node) -> None:
        """Say that a command, or an expression that stands on its own, is about to run."""
        if self.probe:
            self.probe.statement(node, self.frame)

    def value(self, node: Node, value: T) -> T:
        """Say what an expression gave, and give it back."""
        if self.probe:
            self.probe.value(node, value, self.frame)
        return value

    def change(self, node: Node, collection: object) -> None:
        """Say that an element of a list, map or array has been stored."""
        if self.probe:
            self.probe.change(node, collection, self.frame)

    def call_stack(self, outermost: Frame) -> CallStack:
        """Give the calls opened since `outermost`. An error closes none, so they are its story."""
        calls, frame = [], self.frame
        while frame is not outermost and frame.caller:
            if frame.kind == "call" and frame.node:
                calls.append((str(frame.title), frame.node.mark))
            frame = frame.caller
        return CallStack.of(calls, lambda call: call)

    def _forget_searches(self) -> None:
        """An outer frame gains a name, which may hide what the open frames have found."""
        frame: Frame | None = self.frame
        while frame:
            frame.owners, frame = None, frame.caller


def failing_node(error: BaseException) -> Node | None:
    """Give the node that an evaluator was at: the last one that a function was called with.

    So an operator can raise a fault without knowing where it is used. The error keeps the answer.
    """
    if "node" not in vars(error):
        frames, entry = [], error.__traceback__
        while entry:
            frames.append(entry.tb_frame)
            entry = entry.tb_next
        arguments = (
            frame.f_locals.get(name)
            for frame in reversed(frames)
            for name in frame.f_code.co_varnames[: frame.f_code.co_argcount]
        )
        vars(error)["node"] = next((each for each in arguments if isinstance(each, Node)), None)
    node: Node | None = vars(error)["node"]
    return node
