"""What miniDart's course leaves open."""

from collections.abc import Iterable, Set
from typing import Any

from minikernels.check.generating.referee import Referee
from minilangs.minidart import tree
from minilangs.minidart.values import FALSE, TRUE, UNSET
from minilangs.runtime.frames import Frame
from minilangs.session import Session
from minilangs.syntax.tree import Node, walk

_LOOPS = (tree.For, tree.ForElement)
_DEEPEST = 5  # collections, one inside another


class DartReferee(Referee):
    plain = frozenset(
        ["Program", "Block", "Decl", "Declarator", "Print", "Assign", "Name", "Const", "Entry"]
    )
    unordered = (tree.Binary, tree.Index, tree.List, tree.Map, tree.Entry, tree.Assign)
    may_warn = True  # of `a || b && c`, for one

    def __init__(self, session: Session, avoided: Set[str], lenient: bool = False) -> None:
        super().__init__(session, avoided, lenient)
        self._declared: dict[str, tree.Declarator] = {}  # by a declaration that has run
        self._loop_of: dict[str, Node | None] = {}  # that gave a variable its value

    def kind(self, node: Node) -> str:
        match node:
            case tree.Function(name):
                return name
            case tree.Const(value) if type(value) is not int:
                return type(value).__name__
            case tree.Binary("&&" | "||" | "??"):
                return "Logic"
            case tree.Declarator(_, final, nullable) if final or nullable:
                return "final" if final else "nullable"
            case tree.Assign(tree.Index()):
                return "Store"
        return super().kind(node)

    def literal(self, node: Node) -> Any:
        if not isinstance(node, tree.Const):
            return UNSET
        return TRUE if node.value is True else FALSE if node.value is False else node.value

    def check_form(self, node: Node) -> None:
        match node:
            case tree.Decl(declarators):
                first = declarators[0]
                self.require(len(declarators) == 1 or not (first.final or first.nullable))
            case tree.Declarator(name, final, _, value):
                self.require(name not in _names(value) if value else not final)
            case tree.Print(None) | tree.Function("read" | "random") | tree.Shown():
                self.require(False)
            case tree.Assign(target, value):
                self.require(isinstance(target, tree.Name | tree.Index | None))
                self.require(not _starts_with_map(target or value))
            case tree.Increment(_, target):
                self.require(isinstance(target, tree.Name | tree.Index) and _is_pure(target))
            case tree.IfElement(_, then, otherwise):
                while isinstance(then, tree.ForElement):
                    then = then.body
                if isinstance(then, tree.IfElement):  # Whose would the `else` be?
                    self.require(not otherwise and not then.otherwise)

    def check_value(self, node: Node, value: Any, frame: Frame) -> None:
        match node:
            case tree.Binary("??", left, right):
                self.require(self.of(left) is None or self._harmless(right, frame))
            case tree.Binary("&&" | "||"):
                pass
            case tree.Binary(operator, left, right):
                self._check_operation(operator, self.of(left), self.of(right), value)
            case tree.Map(entries):
                self._require_keys([self.of(entry.key) for entry in entries])
            case tree.Index(base, index):
                self._check_index(self.of(base), self.of(index))
                if value is None:
                    self.note("an element that is null or missing")
            case tree.Function(name, argument):
                self._check_function(node, name, self.of(argument), value)

    def may_fail(self, node: Node) -> bool:
        around = self.parents[node]
        match node:
            case tree.Binary("&&" | "||" as operator, left):
                return operator == "&&" and self.of(left) is TRUE
            case tree.Binary(_, left, right):
                return not (type(self.of(left)) is type(self.of(right)) is int)
            case tree.Prefix(operator):
                return operator == "-"
            case tree.Function(name):
                return name in ("length", "keys", "values")
            case tree.Name(name) if name in self._declared:  # null or `final`, if it is stored
                if isinstance(around, tree.Increment):
                    return self._declared[name].final and type(self.of(node)) is int
                held = self.session.evaluator.env.top.names[name]
                return self._store(node) is around and held is not None
        return isinstance(node, tree.Declarator | tree.If | tree.While | tree.DoWhile | tree.Assert)

    def start(self, program: Node) -> None:
        self.any_status = False
        super().start(program)

    def statement(self, node: Node, frame: Frame) -> None:
        super().statement(node, frame)
        self.require(not self.any_status)  # A failed `assert` may have ended the run.
        if isinstance(node, tree.Assert) and isinstance(node.condition, tree.Const):
            self._check_use(node.condition, self.of(node.condition), frame)
        if isinstance(node, tree.Decl):
            self.require(not any(self._declared.get(d.name) is d for d in node.declarators))
            self._declared |= {each.name: each for each in node.declarators}

    def value(self, node: Node, value: Any, frame: Frame) -> None:
        super().value(node, value, frame)
        self._check_use(node, value, frame)

    def lookup(self, node: Node, name: str, owner: Frame | None, frame: Frame) -> None:
        super().lookup(node, name, owner, frame)
        # A loop's variable may or may not keep its last value.
        self.require(name in self._declared)
        self.require(self._loop_of.get(name) in (None, self._loop_around(node, name)))
        self._check_use(node, self.of(node), frame)

    def bind(self, node: Node, name: str, owner: Frame, frame: Frame) -> None:
        super().bind(self._store(node), name, owner, frame)
        self.require(name in self._declared)
        self._loop_of[name] = self._loop_around(node, name)

    def change(self, node: Node, collection: Any, frame: Frame) -> None:
        assert isinstance(node, tree.Index)
        index, root = self.of(node.index), node.base
        while isinstance(root, tree.Index):
            root = root.base
        assert isinstance(root, tree.Name)
        self.access(self._store(node), (frame, root.name), writes=True)
        self.require(not self._declared[root.name].final)
        self._check_index(collection, index)
        if isinstance(collection, list):  # It must not have been padded.
            self.require(index == 0 or collection[index - 1] is not None)
        # Assignment may copy a collection or share it, so only one way may lead to this one.
        loops = [self.of(n.source) for n in self.ancestors(node) if isinstance(n, _LOOPS)]
        self._limit(_ways([*frame.names.values(), *loops], collection, _DEEPEST) == 1)

    def _check_operation(self, operator: str, left: Any, right: Any, value: Any) -> None:
        self.note_operands(operator, left, right)
        if operator in ("==", "!=") and left is not None and right is not None:
            self.require(type(left) is type(right) and not isinstance(left, list | dict))
        elif operator in ("/", "%"):
            self.require_plain_division(left, right)
        elif isinstance(value, dict):
            self._require_keys([*left, *right])

    def _check_index(self, collection: Any, index: Any) -> None:
        self.note_operands("[]", collection)
        if isinstance(collection, list):
            self.require(index >= 0)
        else:
            self._require_keys([index, *[key for key in collection if key != index]])

    def _check_function(self, node: Node, name: str, argument: Any, value: Any) -> None:
        self.note_operands(name, argument)
        if name == "tostr":
            self.require(_printable(argument))
        elif name == "toint" and isinstance(argument, str):
            self.require(argument.isdigit() or not any(map(str.isdigit, argument)))
        elif name in ("keys", "values"):
            same = all(type(each) is int and each == value[0] for each in value)
            self.require(len(value) < 2 or same or _ignores_order(self.parents[node]))

    def _check_use(self, node: Node, value: Any, frame: Frame) -> None:
        """Check a value that a command has asked for."""
        match self.parents[node]:
            case tree.Print():
                self.require(_printable(value))
            case tree.Assert(condition, message) if node is condition:
                self.require(not message or self._harmless(message, frame))
                self.require(value is not FALSE or isinstance(message, tree.Const | None))
                self.any_status = value is FALSE

    def _require_keys(self, keys: list[Any]) -> None:
        self.require(all(type(key) in (int, str) for key in keys))
        self.require(len({str(key) for key in keys}) == len(keys))

    def _harmless(self, node: Node, frame: Frame) -> bool:
        """Whether it could not fail, if an interpreter evaluated it needlessly."""
        if isinstance(node, tree.Name):
            return node.name in self._declared and frame.names[node.name] is not UNSET
        if isinstance(node, tree.List):
            return all(self._harmless(each, frame) for each in node.elements)
        return isinstance(node, tree.Const)

    def _store(self, node: Node) -> Node:
        """Give the assignment whose target this is: it stores after all of its parts have run."""
        around = self.parents[node]
        return around if isinstance(around, tree.Assign) and node is around.target else node

    def _loop_around(self, node: Node, name: str) -> Node | None:
        for around in (node, *self.ancestors(node)):
            is_inside = isinstance(around, _LOOPS) and node is not around.source
            if is_inside and name in _names(around.children[0]):
                return around
            node = around
        return None


def _starts_with_map(node: Node) -> bool:
    return _starts_with_map(node.left) if isinstance(node, tree.Binary) else type(node) is tree.Map


def _names(node: Node) -> set[str]:
    return {each.name for each in walk(node) if isinstance(each, tree.Name)}


def _is_pure(node: Node) -> bool:
    return not any(isinstance(each, tree.Increment | tree.ForElement) for each in walk(node))


def _printable(value: Any) -> bool:
    """The handout shows lists of integers, and no other collection."""
    if isinstance(value, list):
        return all(type(each) is int for each in value)
    return not isinstance(value, dict)


def _ignores_order(user: Node) -> bool:
    """Whether this counts a list's elements, or adds up something for each."""
    match user:
        case tree.For(body=tree.Assign(tree.Name(total), tree.Binary("+", tree.Name(same), term))):
            is_number = isinstance(term, tree.Function) and term.name == "toint"
            return total == same and total not in _names(term) and is_number and _is_pure(term)
    return isinstance(user, tree.Function) and user.name in ("length", "tobool")


def _ways(values: Iterable[Any], wanted: Any, depth: int) -> int:
    """Count the ways from some values to a collection. One that is too deep counts twice."""
    count = 0
    for value in values:
        if isinstance(value, list | dict):
            inside = value.values() if isinstance(value, dict) else value
            count += (value is wanted) + (_ways(inside, wanted, depth - 1) if depth else 2)
    return count
