"""The pass that finds which names a function takes from its callers, and whether it calls."""

from minilangs.bpl import tree
from minilangs.syntax.tree import walk


class Uses:
    def __init__(self, function: tree.Function) -> None:
        nodes = [node for command in function.body for node in walk(command)]
        own = {each.name for each in function.parameters + function.variables} | {"ret"}
        self.free = {node.name for node in nodes if isinstance(node, tree.Var)} - own
        # A function of the user's could look for our variables.
        self.calls = any(isinstance(node, tree.Funcall) and node.name != "print" for node in nodes)
