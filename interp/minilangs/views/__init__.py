"""Seeing inside a program: its tokens, its tree and a trace of its run, as data and as text."""

from minilangs.views.tokens import TokensView, tokens_view
from minilangs.views.trace import TraceView, trace_view
from minilangs.views.tree import TreeView, tree_view

__all__ = ["TokensView", "TraceView", "TreeView", "tokens_view", "trace_view", "tree_view"]
