"""The pass that finds which names a function takes from its callers, and how it uses its own."""

from minilangs.bpl import tree
from minilangs.syntax.tree import Node, walk


class Uses:
    def __init__(self, function: tree.Function) -> None:
        nodes = [node for command in function.body for node in walk(command)]
        own = {each.name for each in function.parameters + function.variables} | {"ret"}
        self.free = {node.name for node in nodes if isinstance(node, tree.Var)} - own
        # A function of the user's could look for our variables.
        self.calls = any(isinstance(node, tree.Funcall) and node.name != "print" for node in nodes)
        self.read_first: set[str] = set()  # names that may be read before they are assigned
        if "ret" not in self._assigned(function.body, set()):
            self.read_first.add("ret")

    def _assigned(self, commands: tuple[Node, ...], names: set[str]) -> set[str]:
        """Add the names that these commands are sure to assign."""
        for command in commands:
            match command:
                case tree.If(test, then, otherwise):
                    self._read(test, names)
                    names = self._assigned(then, set(names)) & self._assigned(otherwise, set(names))
                case tree.Attr(tree.Var(name, None), value):
                    self._read(value, names)
                    names.add(name)
                case _:
                    self._read(command, names)
        return names

    def _read(self, root: Node, assigned: set[str]) -> None:
        self.read_first |= {n.name for n in walk(root) if isinstance(n, tree.Var)} - assigned
