"""What AdvCalc's course leaves open: closures, the rule of scope, and how digits are printed."""

import math
from collections.abc import Set
from typing import Any

from minikernels.check.generating.advcalc.writer import CalcWriter
from minikernels.check.generating.referee import Referee
from minilangs.advcalc import tree
from minilangs.advcalc.tokens import LEXICON
from minilangs.runtime.frames import Frame
from minilangs.session import Session
from minilangs.syntax.tree import Node, walk

# Such numbers, and their sums and products, are exact in 32 bits, and have seven digits at most.
_MOST_WHOLE, _MOST_BROKEN, _PARTS = 30_000, 1_000, 16
_HOLDERS = (tree.Program, tree.Block, tree.Def, tree.DefFunction)  # of a block


class CalcReferee(Referee):
    plain = frozenset(["Program", "Number", "Var", "Def"])

    def __init__(self, session: Session, avoided: Set[str], lenient: bool = False) -> None:
        super().__init__(session, avoided, lenient)
        self._order: list[tuple[Frame, str, Node]] = []  # of the definitions that have run

    def kind(self, node: Node) -> str:
        match node:
            case tree.Var(name) if name in LEXICON.builtins:
                return name
            case tree.Binary() if getattr(self.parents[node], "test", None) is node:
                return "comparison"
            case tree.Number(digits) if "." in digits:
                return "decimal"
        return super().kind(node)

    def literal(self, node: Node) -> Any:
        return float(node.digits) if isinstance(node, tree.Number) else None

    def check_form(self, node: Node) -> None:
        match node:
            case tree.Program(items):  # A line must not look like the rest of the one before.
                writer = CalcWriter(self.session.options)
                self.require(not any(writer.write(item).startswith(("(", "-")) for item in items))
            case tree.Number(digits):
                self._require_exact(float(digits))
            case tree.Block(items):
                self.require(isinstance(self.parents[node], _HOLDERS))
                self.require(not isinstance(items[-1], tree.Def | tree.DefFunction))
            case tree.Def(name, value):
                self.require(name not in LEXICON.builtins)
                if isinstance(self.parents[node], tree.Block):
                    self.require(all(getattr(n, "name", "") != name for n in walk(value)))
            case tree.DefFunction(name, parameters):
                names = {name, *parameters}
                self.require(len(names) > len(parameters) and names.isdisjoint(LEXICON.builtins))
                self.require(self._function_around(node) is None)

    def check_value(self, node: Node, value: Any, frame: Frame) -> None:
        if isinstance(node, tree.Binary):
            left, right = self.of(node.left), self.of(node.right)
            self.note_operands(node.operator, left, right)
            if node.operator == "%":
                self.require(left % 1 == right % 1 == 0 and left >= 0 and right > 0)
        if isinstance(value, float):
            self._require_exact(value)
            if value % 1:
                self.note("a fraction")

    def may_fail(self, node: Node) -> bool:
        return isinstance(node, tree.Var) and node not in self.last

    def start(self, program: Node) -> None:
        if self.any_status:
            self.note("a line after an error")
        super().start(program)

    def lookup(self, node: Node, name: str, owner: Frame | None, frame: Frame) -> None:
        super().lookup(node, name, owner, frame)
        dynamic: Frame | None = frame
        while dynamic and name not in dynamic.names:
            dynamic = dynamic.caller
        if name in LEXICON.builtins:
            is_function = name not in ("pi", "e")
        else:
            self.require(dynamic is owner)
            if owner is None:
                return
            is_function = not isinstance(owner.names[name], float)
        self.require(is_function == (getattr(self.parents[node], "function", None) is node))
        if owner and owner.calls < frame.calls:
            # A function might see only the top level, and that only as it was when it was defined.
            self.require(owner.kind != "block")
            function = self._function_around(node)
            for where, defined, definition in reversed(self._order):
                if definition is function:
                    break
                self.require((where, defined) != (owner, name))
            if not is_function:
                self.note("a global in a function")

    def bind(self, node: Node, name: str, owner: Frame, frame: Frame) -> None:
        super().bind(node, name, owner, frame)
        if owner.calls == 0:
            self._order.append((owner, name, node))

    def _require_exact(self, number: float) -> None:
        most = _MOST_BROKEN if number % 1 else _MOST_WHOLE
        self.require(abs(number) < most and number * _PARTS % 1 == 0)
        self.require(number or math.copysign(1, number) > 0)

    def _function_around(self, node: Node) -> Node | None:
        return next((n for n in self.ancestors(node) if isinstance(n, tree.DefFunction)), None)
