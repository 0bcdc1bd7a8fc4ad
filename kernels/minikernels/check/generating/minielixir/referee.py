"""What miniElixir's course leaves open."""

from collections.abc import Set
from typing import Any

from minikernels.check.generating.referee import OUTPUT, Referee
from minilangs.minielixir import tree
from minilangs.minielixir.values import (
    ERROR,
    FALSE,
    NIL,
    TRUE,
    VALUES,
    Atom,
    Collection,
    Native,
    Text,
    Tuple,
    atom,
    string,
)
from minilangs.runtime.frames import Frame
from minilangs.session import Session
from minilangs.syntax.tree import Node

_COMPARISONS = ("==", "!=", "<", ">", "<=", ">=")


class ElixirReferee(Referee):
    plain = frozenset(["Block", "Int", "Name", "Native", "Assign", "puts", "Pair", "Clause"])
    unordered = (tree.Binary, tree.Invoke, tree.List, tree.Tuple, tree.Pair, tree.For)
    may_warn = True  # of `2 * 3 + 4`, for one

    def __init__(self, session: Session, avoided: Set[str], lenient: bool = False) -> None:
        super().__init__(session, avoided, lenient)
        # Names that may have outlived an element of this `for`, or a `for` in this frame.
        self._doubtful: set[tuple[Node | Frame | None, str]] = set()

    def kind(self, node: Node) -> str:
        match node:
            case tree.Invoke(tree.Native(name)):
                return name
            case tree.Assign(tree.List()):
                return "pattern"
        return super().kind(node)

    def literal(self, node: Node) -> Any:
        match node:
            case tree.String(text):
                return string(text)
            case tree.Atom(name):
                return atom(name)
            case tree.Native(name):
                return Native(name, 0, lambda: NIL)  # Only its name is asked for.
            case tree.Assign(_, value):
                return self.of(value)
        return super().literal(node)

    def check_form(self, node: Node) -> None:
        match node:
            case tree.Block(expressions):
                follows_others = self.is_cell and node not in self.parents
                later = expressions if follows_others else expressions[1:]
                self.require(expressions and not any(map(_continues, later)))
            case tree.Cond(clauses):
                self.require(clauses and not any(_continues(c.condition) for c in clauses[1:]))
            case tree.Fn(parameters):
                self._require_names(parameters)
            case tree.Assign(target):
                # Only blocks are sure to open a scope, or not to.
                self.require(isinstance(self.parents[node], tree.Block | tree.Assign))
                self._require_names(target.items if isinstance(target, tree.List) else (target,))

    def check_value(self, node: Node, value: Any, frame: Frame) -> None:
        match node:
            case tree.Binary("&&" | "||" as operator, left, right):
                self._check_logic(node, operator, self.of(left), value)
            case tree.Binary(operator, left, right):
                self._check_operation(operator, self.of(left), self.of(right), value)
            case tree.Prefix(operator, operand):
                self.note_operands(operator, self.of(operand))
                self.require(self.of(operand) is not ERROR)
            case tree.Tuple(pairs):
                self._require_keys([self.of(pair.key) for pair in pairs])
            case tree.Unless(condition):
                self.require(self.of(condition) is not ERROR)
            case tree.Cond(clauses):
                tests = [self.of(clause.condition) for clause in clauses]
                self.require(TRUE in tests)
                taken = tests.index(TRUE) if TRUE in tests else len(tests)
                self.require(all(test is FALSE or test is NIL for test in tests[:taken]))
                self.require(all(_harmless(c.condition, frame) for c in clauses[taken + 1 :]))
            case tree.For(variable, _, filters):
                self.require(all(_harmless(each, frame, variable.name) for each in filters[1:]))
                self._doubtful.add((frame, name := variable.name))
                owner = frame if name in frame.names else frame.outer_owner(name)
                self.access(node, (owner, name), writes=True)
            case tree.Invoke(function, arguments) if isinstance(self.of(function), Native):
                self._check_native(node, self.of(function).name, [self.of(a) for a in arguments])

    def may_fail(self, node: Node) -> bool:
        match node:
            case tree.Name(name):
                return not name.startswith("_")
            case tree.Prefix():
                return True
            case tree.Binary(operator, left, right):
                both = type(self.of(left)), type(self.of(right))
                return (operator, *both) not in (("/", int, int), ("--", Tuple, Tuple))
            case tree.Invoke(tree.Native("length" | "tl"), [_]) | tree.Invoke(
                tree.Native("rem"), [_, _]
            ):
                return True
            case tree.Invoke(tree.Native("hd"), [argument]):
                return not isinstance(self.of(argument), Collection)
            case tree.Invoke(tree.Native("at"), [first, second]):
                holder, key = self.of(first), self.of(second)
                if isinstance(holder, Tuple):
                    self._require_keys([key, *[each for each, _ in holder.entries()]])
                return type(key) is not int or key >= 0
        return False

    def lookup(self, node: Node, name: str, owner: Frame | None, frame: Frame) -> None:
        super().lookup(node, name, owner, frame)
        if owner and 0 < owner.calls < frame.calls:
            self.note("a name of a caller")
        passed: Frame | None = frame
        while passed:
            self.require((passed, name) not in self._doubtful)
            if passed is owner:
                break
            self.require((passed.node, name) not in self._doubtful)
            passed = passed.parent

    def bind(self, node: Node, name: str, owner: Frame, frame: Frame) -> None:
        super().bind(node, name, owner, frame)
        self._doubtful.discard((owner, name))

    def leave(self, frame: Frame, value: Any) -> None:
        if isinstance(frame.node, tree.For):
            self._doubtful |= {(frame.node, name) for name in frame.names}
            for test in frame.node.filters:
                skipped = self.of(test) is None
                self.require(skipped or self.of(test) in (TRUE, FALSE, NIL))
        super().leave(frame, value)

    def _check_logic(self, node: Node, operator: str, left: Any, value: Any) -> None:
        """Which operand comes back is fixed only in the handout's own examples."""
        around = self.parents[node]
        if isinstance(around, tree.Block) and node is not around.expressions[-1]:
            return
        if left is FALSE or left is TRUE:
            defaults = operator == "||" and left is FALSE
            self.require(value in (TRUE, FALSE) or (defaults and value not in (NIL, ERROR)))
        else:
            self.require(left is NIL and (operator == "&&" or value not in (FALSE, NIL, ERROR)))

    def _check_operation(self, operator: str, left: Any, right: Any, value: Any) -> None:
        self.note_operands(operator, left, right)
        same = VALUES.kind(left) is VALUES.kind(right)
        if operator in _COMPARISONS:
            comparable = int | Text | Atom if operator in ("==", "!=") else int
            self.require(isinstance(left, comparable) if same else _differ([left, right]))
        elif operator == "/":
            self.require_plain_division(left, right)
        elif operator == "--":
            elements = {VALUES.brief(e): e for e in [*left.parts(), *right.parts()]}
            self._require_keys(list(elements.values()))
        elif isinstance(value, Tuple):
            self._require_keys([key for side in (left, right) for key, _ in side.entries()])

    def _check_native(self, node: Node, name: str, arguments: list[Any]) -> None:
        first = arguments[0]
        if name != "puts":
            self.note_operands(name, first)
        match name:
            case "puts" | "str":
                self.require(_printable(first))
                if name == "puts":
                    self.access(node, OUTPUT, writes=True)
            case "int" if isinstance(first, Text):
                self.require(first.text.isdigit() or not any(map(str.isdigit, first.text)))
            case "int":
                self.require(not isinstance(first, Atom))
            case "hd":
                self.require(first.size)
            case "rem":
                self.require_plain_division(first, arguments[1])
            case "read":
                self.require(False)

    def _require_names(self, targets: tuple[Node, ...]) -> None:
        names = {target.name for target in targets if isinstance(target, tree.Name)}
        self.require(len(names) == len(targets))

    def _require_keys(self, keys: list[Any]) -> None:
        self.require(all(isinstance(key, int | Text | Atom) for key in keys) and _differ(keys))


def _differ(values: list[Any]) -> bool:
    """Whether no two print alike, so that it does not matter how they are compared."""
    return len({VALUES.show(value) for value in values}) == len(values)


def _printable(value: Any) -> bool:
    if isinstance(value, Tuple) and any(isinstance(key, Atom) for key, _ in value.entries()):
        return False
    if isinstance(value, Collection):
        return all(map(_printable, value.parts()))
    return not isinstance(value, Native) or value.name == "str"


def _continues(node: Node) -> bool:
    """Whether a node's text may start with `(` or `-`, and so join the expression before it."""
    match node:
        case tree.Binary(_, left):
            return isinstance(left, tree.Binary) or _continues(left)
        case tree.Invoke(function):
            return isinstance(function, tree.Binary | tree.Prefix | tree.Invoke | tree.Fn)
    return isinstance(node, tree.Prefix) and node.operator == "-"


def _harmless(node: Node, frame: Frame, variable: str = "") -> bool:
    """Whether it could neither fail nor print, if an interpreter evaluated it needlessly."""
    match node:
        case tree.Name(name):
            is_bound = name == variable or name in frame.names or frame.outer_owner(name)
            return bool(is_bound) and not name.startswith("_")
        case tree.Binary(operator) | tree.Prefix(operator):
            total = operator in (*_COMPARISONS, "&&", "||", "!")
            return total and all(_harmless(each, frame, variable) for each in node.children)
    return isinstance(node, tree.Int | tree.String | tree.Atom)
