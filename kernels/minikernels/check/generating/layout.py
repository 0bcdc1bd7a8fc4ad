"""What the writers share: lists, indentation, and parentheses only where they are needed."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from textwrap import indent

from minikernels.check.generating.trees import Verbatim
from minilangs.runtime.options import Options
from minilangs.syntax.tree import Node

WIDTH = 64  # of a construct that may stay on one line
TIGHTEST = 9


class Writer(ABC):
    """Lays a tree out as a person would.

    The shrinker hands it trees with parts in the wrong places. It writes those too, and leaves
    it to the parser to refuse them.
    """

    def __init__(self, options: Options) -> None:
        self.options = options

    def program(self, tree: Node) -> str:
        return self.write(tree).rstrip("\n") + "\n"

    def write(self, node: Node, lowest: int = 0) -> str:
        """Write a node, in parentheses if it binds less tightly than `lowest`."""
        text = node.text if isinstance(node, Verbatim) else self.text(node)
        return f"({text})" if self.level(node) < lowest else text

    @abstractmethod
    def text(self, node: Node) -> str: ...

    def level(self, node: Node) -> int:
        return TIGHTEST

    def joined(self, nodes: Iterable[Node], separator: str = ", ") -> str:
        return separator.join(filter(None, [self.write(node) for node in nodes]))

    def indented(self, nodes: Iterable[Node]) -> str:
        """Write each node on lines of its own, one step further in."""
        lines = self.joined(nodes, "\n")
        return lines and indented(lines) + "\n"


def indented(lines: str) -> str:
    return indent(lines, "  ")


def fits(text: str) -> bool:
    return len(text) <= WIDTH and "\n" not in text
