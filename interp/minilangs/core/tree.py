"""What the nodes of every language's tree have in common."""

from __future__ import annotations

from minilangs.core.record import keyword_record
from minilangs.core.source import Span


@keyword_record
class Node:
    """A node knows all of its text, and the one token at which its errors are reported."""

    span: Span
    mark: Span
