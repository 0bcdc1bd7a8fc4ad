"""AdvCalc's values: a number is a Python `float`, and a function is a Python function.

So a closure is Python's own, a call is a plain call, and Python itself refuses to add a function
or to call a number. A function's line number leads back to its definition, as `sites.py` says.
"""

from __future__ import annotations

from typing import Any

from minilangs.advcalc import tree
from minilangs.advcalc.advice import messages
from minilangs.advcalc.listform import function_form
from minilangs.advcalc.numbers import Precision
from minilangs.common.phrase import Phrase
from minilangs.compiling.source_map import FILENAME, SourceMap
from minilangs.runtime.values import FUNCTION, Values


class CalcValues(Values):
    def __init__(self, sites: SourceMap, precision: Precision) -> None:
        self.sites = sites
        self.precision = precision

    def definition(self, value: Any) -> tree.DefFunction | None:
        """Give the `def` of a user's function; None for a built-in or a number."""
        if not callable(value) or value.__code__.co_filename != FILENAME:
            return None
        node = self.sites.nodes[value.__code__.co_firstlineno]
        assert isinstance(node, tree.DefFunction)
        return node

    def text(self, value: Any, quoted: bool) -> str:
        if isinstance(value, bool):  # a condition, in a trace
            return "true" if value else "false"
        if isinstance(value, float):
            return self.precision.text(value)
        if node := self.definition(value):
            return function_form(node, self.precision)
        return f"function [x] [{value.__name__}, x]"

    def kind(self, value: Any) -> Phrase:
        return FUNCTION if callable(value) else messages.NUMBER
