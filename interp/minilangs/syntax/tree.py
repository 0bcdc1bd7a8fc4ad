"""What the nodes of every language's tree have in common."""

from __future__ import annotations

from dataclasses import dataclass

from minilangs.common.source import Span


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Node:
    """A node knows all of its text, and the one token at which its errors are reported."""

    span: Span
    mark: Span
