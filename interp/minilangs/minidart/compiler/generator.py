"""miniDart's commands and expressions as Python code."""

from collections.abc import Callable, Iterable

from minilangs.compiling.codegen import Code, Expr
from minilangs.minidart import tree
from minilangs.minidart.compiler.counting import Count, count_of
from minilangs.minidart.compiler.heap import BOOL, INT, LIST
from minilangs.minidart.compiler.inference import Inference, is_end
from minilangs.minidart.compiler.locals import Locals
from minilangs.minidart.compiler.operations import Operand, Operations
from minilangs.minidart.evaluator import DartEvaluator
from minilangs.minidart.parser import RELATIONS
from minilangs.minidart.values import boolean
from minilangs.syntax.tree import Node

_SPECIAL_ELEMENTS = (tree.Spread, tree.IfElement, tree.ForElement)
_BOOLEAN_OPERATORS = (*RELATIONS, "&&", "||", "!")


class Generator:
    """Writes one Python function, for some top-level commands."""

    def __init__(self, code: Code, evaluator: DartEvaluator) -> None:
        self.code = code
        self.builtins = evaluator.builtins
        self.inference = Inference(evaluator.variables)
        self.types = self.inference.types
        self.locals = Locals(code, evaluator.variables)
        self.operations = Operations(code, self.inference.impure)
        self.users: dict[Node, Node] = {}  # see `Operations.element`
        self.result = code.temp(code.expr("NOTHING"))

    def chunk(self, commands: Iterable[Node]) -> Callable[[], object]:
        """Compile the commands into a function that gives the value to show."""
        for command in commands:
            self.inference.analyse(command)
            self.locals.begin_command(self.inference.unsettled)
            self.command(command)
        self.locals.load_and_save()
        return self.code.finish(self.result)

    # Commands

    def command(self, node: Node) -> None:
        code = self.code
        with code.scratch():
            match node:
                case tree.Assign():
                    self.assign(node)
                case tree.Block(commands) | tree.Decl(commands):
                    for command in commands:
                        self.command(command)
                case tree.Declarator(value=None):
                    self.locals.declare_blank(node)
                case tree.Declarator(value=Node() as value):
                    self.locals.store(node, *self.operand(value))
                case tree.Print(value):
                    printed = self.expression(value) if value else ""
                    code.at(node).emit("evaluator.print(a)", a=printed)
                case tree.Assert(condition, message):
                    failed = code.expr("not a", a=self.test(condition, node))
                    with code.when(failed), self.locals.conditional():
                        text = self.expression(message) if message else "not true"
                        code.at(node).emit("evaluator.print(a, 'assert: ')", a=text)
                case tree.If():
                    self.choice(node, self.command)
                case tree.While(condition) if (count := count_of(node)) and self.can_count(count):
                    with code.when(self.test(condition, node)), self.locals.conditional():
                        self.count(node, count)
                case tree.While(condition, body):
                    with code.at(node).forever():
                        self.leave_unless(condition, node)
                        with self.locals.conditional():
                            self.command(body)
                case tree.DoWhile(body, condition):
                    with code.at(node).forever():
                        self.command(body)
                        self.leave_unless(condition, node)
                case tree.For():
                    self.repeat(node, self.command)
                case tree.Shown(value):
                    code.assign(self.result, self.expression(value))

    def assign(self, node: tree.Assign) -> None:
        code = self.code
        match node.target:
            case None if isinstance(node.value, tree.Increment):
                self.increment(node.value, used=False)
            case None:
                code.discard(self.expression(node.value))
            case tree.Name() as name:
                self.locals.store(name, *self.operand(node.value))
            case tree.Index(whole) as target if is_end(target) and self.types[whole] == LIST:
                value, base = self.simple_operands(node.value, whole)
                self.operations.append(target, base.value, value.value)
            case tree.Index() as target:
                self.needs_values(target)
                value, base, index = self.simple_operands(node.value, target.base, target.index)
                self.operations.store_element(target, base, index, value.value)
            case target:
                code.discard(self.expression(node.value))
                code.at(node).emit("refuse_target('=', target)", target=target.span)

    def choice(self, node: tree.If | tree.IfElement, branch: Callable[[Node], None]) -> None:
        with self.code.when(self.test(node.condition, node)), self.locals.conditional():
            branch(node.then)
        if node.otherwise:
            with self.code.otherwise(), self.locals.conditional():
                branch(node.otherwise)

    def leave_unless(self, condition: Node, user: Node) -> None:
        """Test the sides of `&&` one by one."""
        if isinstance(condition, tree.Binary) and condition.operator == "&&":
            self.leave_unless(condition.left, condition)
            with self.locals.conditional():
                self.leave_unless(condition.right, condition)
        else:
            self.code.emit("if not test: break", test=self.test(condition, user))

    def can_count(self, count: Count) -> bool:
        others = (self.types[count.counter] | self.types[count.bound]) & ~INT
        return not others and self.locals.is_plain(count.counter.name)

    def count(self, node: tree.While, count: Count) -> None:
        """Write a loop whose condition has just held, and so cannot fail."""
        code, counter = self.code, self.locals.target(count.counter.name)
        bound = self.expression(count.bound)
        steps = "range(a, b + step, step)" if count.inclusive else "range(a, b, step)"
        with code.each(counter, code.at(node).expr(steps, a=counter, b=bound, step=count.step)):
            for command in count.body:
                self.command(command)
        self.command(count.last)

    def repeat(self, node: tree.For | tree.ForElement, body: Callable[[Node], None]) -> None:
        code = self.code
        source, item = code.simple(self.expression(node.source)), code.temp()
        # Python's own loop would go on into elements that the body adds.
        quick = "a if type(a) is list else " * (node not in self.inference.growing)
        items = code.at(node).expr(quick + "iterated(a, 'for')", a=source)
        with code.each(item, items), self.locals.conditional():
            self.locals.store(node.variable, item, self.inference.items[node])
            body(node.body)

    # Expressions

    def expression(self, node: Node) -> Expr:
        return self.code.small(self.value(node))

    def operand(self, node: Node) -> Operand:
        return Operand(self.expression(node), self.types[node])

    def operands(self, *nodes: Node) -> list[Operand]:
        values = self.code.in_order(self.expression, nodes)
        return [Operand(value, self.types[node]) for value, node in zip(values, nodes, strict=True)]

    def simple_operands(self, *nodes: Node) -> list[Operand]:
        """Evaluate nodes now, in order, so that their values can be used in any way."""
        return [self.operations.simple(operand) for operand in self.operands(*nodes)]

    def needs_values(self, node: tree.Binary | tree.Index) -> None:
        """Say that a node fails if one of its operands is null."""
        if node not in self.inference.impure:
            self.users.update(dict.fromkeys(node.children, node))

    def value(self, node: Node) -> Expr:
        code, operations = self.code, self.operations
        match node:
            case tree.Name():
                return self.locals.read(node)
            case tree.Const(constant):
                return code.constant(boolean(constant) if isinstance(constant, bool) else constant)
            case tree.Binary(operator) | tree.Prefix(operator) if operator in _BOOLEAN_OPERATORS:
                return code.expr("TRUE if test else FALSE", test=self.logic(node))
            case tree.Binary("??", left, right):
                result = code.temp(self.expression(left))
                with code.when(code.expr("a is None", a=result)), self.locals.conditional():
                    code.assign(result, self.expression(right))
                return result
            case tree.Binary(_, left, right):
                self.needs_values(node)
                return operations.arithmetic(node, *self.operands(left, right))
            case tree.Prefix(_, operand):
                return code.expr("-a", a=operations.integer(self.operand(operand), node))
            case tree.Index(base, index):
                self.needs_values(node)
                whole, key = self.operands(base, index)
                return operations.element(node, whole, key, self.users.get(node))
            case tree.Increment():
                return self.increment(node, used=True)
            case tree.Function(name, argument):
                return operations.function(node, self.builtins[name], self.operand(argument))
            case tree.List():
                return self.list_(node)
        assert isinstance(node, tree.Map)
        return self.map_(node)

    def test(self, node: Node, user: Node) -> Expr:
        """Give Python's True or False. Any other value is an error of `user`, which needs it."""
        code = self.code
        match node:
            case tree.Binary(operator) | tree.Prefix(operator) if operator in _BOOLEAN_OPERATORS:
                return code.small(self.logic(node))
            case tree.Const(bool(flag)):
                return code.constant(flag)
        operand = self.operand(node)
        if operand.is_a(BOOL):
            return code.expr("a is TRUE", a=operand.value)
        a = code.simple(operand.value)
        return code.at(user).expr("a is TRUE or a is not FALSE and truth(a, user)", a=a, user=user)

    def logic(self, node: tree.Binary | tree.Prefix) -> Expr:
        """Give Python's True or False, for an operator whose result is a boolean."""
        if isinstance(node, tree.Prefix):
            return self.code.expr("not a", a=self.test(node.operand, node))
        if node.operator in ("==", "!="):
            return self.operations.equality(node, *self.operands(node.left, node.right))
        if node.operator in RELATIONS:
            self.needs_values(node)
            return self.operations.arithmetic(node, *self.operands(node.left, node.right))
        word, left = "and" if node.operator == "&&" else "or", self.test(node.left, node)
        with self.locals.conditional():
            return self.code.short_circuit(left, word, lambda: self.test(node.right, node))

    def increment(self, node: tree.Increment, used: bool) -> Expr:
        code, operations, target = self.code, self.operations, node.target
        if isinstance(target, tree.Name):
            old = self.expression(target)
        elif isinstance(target, tree.Index):
            base, index = self.simple_operands(target.base, target.index)
            old = operations.element(target, base, index, None)
        else:
            code.at(node).emit("refuse_target(sign, a)", sign=node.operator, a=target.span)
            return code.constant(None)
        old = operations.integer(Operand(old, self.types[target]), node)
        if used and not node.before:
            old = code.temp(old)
        new = code.expr("a + 1" if node.operator == "++" else "a - 1", a=old)
        if (used and node.before) or isinstance(target, tree.Index):
            new = code.temp(new)
        if isinstance(target, tree.Name):
            self.locals.store(target, new, self.types[node])
        else:
            operations.store_element(target, base, index, new)
        return new if node.before else old

    # Lists and maps

    def list_(self, node: tree.List) -> Expr:
        code = self.code
        if not any(isinstance(element, _SPECIAL_ELEMENTS) for element in node.elements):
            return code.list_of(self.expression, node.elements)
        result = code.temp(code.expr("[]"))

        def gather(element: Node) -> None:
            with code.scratch():
                match element:
                    case tree.IfElement():
                        self.choice(element, gather)
                    case tree.ForElement():
                        self.repeat(element, gather)
                        code.at(element).emit("within_limit(result)", result=result)
                    case tree.Spread(source):
                        items = self.expression(source)
                        code.at(element).emit(
                            "result.extend(iterated(a, '...')); within_limit(result)",
                            result=result,
                            a=items,
                        )
                    case _:
                        code.emit("result.append(a)", result=result, a=self.expression(element))

        for element in node.elements:
            gather(element)
        return result

    def map_(self, node: tree.Map) -> Expr:
        code = self.code
        result = code.temp(code.expr("{}"))
        for entry in node.entries:
            with code.scratch():
                (key, _), (value, _) = self.simple_operands(entry.key, entry.value)
                if not (isinstance(entry.key, tree.Const) and entry.key.value is not None):
                    key = code.at(entry).expr("as_key(key)", key=key)
                code.assign(code.expr("result[key]", result=result, key=key), value)
        return result
