"""miniElixir's native functions."""

from collections.abc import Callable

from minilangs.common import integers
from minilangs.common.errors import Fault
from minilangs.minielixir import lists, operators, tuples
from minilangs.minielixir.advice import messages
from minilangs.minielixir.values import (
    ERROR,
    OK,
    VALUES,
    Atom,
    List,
    Native,
    Text,
    Tuple,
    Value,
    string,
)
from minilangs.runtime.host import Console


class Natives:
    """One session's natives: `table` has each as a value, under its name."""

    def __init__(self, console: Console) -> None:
        self.console = console
        natives = (
            Native("puts", 1, self.puts),
            Native("read", 1, self.read),
            Native("int", 1, to_int),
            Native("str", 1, to_str),
            Native("length", 1, length),
            Native("hd", 1, self.hd),
            Native("tl", 1, tl),
            Native("at", 2, at),
            Native("rem", 2, operators.remainder),
        )
        self.table = {native.name: native for native in natives}

    def function(self, native: Native, tested: bool) -> Callable[..., Value]:
        """Give the Python function that runs a native, where its result is `tested` or not."""
        return self.tested_hd if tested and native.name == "hd" else native.run

    def puts(self, value: Value) -> Atom:
        VALUES.write_line(value, self.console.write)
        return OK

    def read(self, prompt: Value) -> Text:
        return string(self.console.read(VALUES.show(prompt)) or "")

    def hd(self, whole: Value, tested: bool = False) -> Value:
        whole = _collection("hd", whole)
        if isinstance(whole, Tuple) and whole.size:
            return lists.stretch([whole.keys[whole.start], whole.values[whole.start]])
        if isinstance(whole, List) and whole.size:
            return whole.head
        rule = self.console.options["hd-empty"]
        if rule == "error" or (rule == "tested" and tested):
            return ERROR
        cause = VALUES.wrong_operand("hd", messages.NEEDS_AN_ELEMENT, whole).cause
        raise Fault(cause + messages.HD_IS_TESTED if rule == "tested" else cause)

    def tested_hd(self, whole: Value) -> Value:
        return self.hd(whole, tested=True)


def to_int(value: Value) -> int:
    if isinstance(value, Text):
        return integers.from_answer(value.text)
    return value if isinstance(value, int) else 0


def to_str(value: Value) -> Text:
    return string(VALUES.show(value))


def _collection(name: str, whole: Value) -> List | Tuple:
    if not isinstance(whole, (List, Tuple)):
        raise VALUES.wrong_operand(name, messages.ON_A_COLLECTION, whole)
    return whole


def length(whole: Value) -> int:
    return _collection("length", whole).size


def tl(whole: Value) -> Value:
    whole = _collection("tl", whole)
    if not whole.size:
        raise VALUES.wrong_operand("tl", messages.NEEDS_AN_ELEMENT, whole)
    if isinstance(whole, Tuple):
        return tuples.without_first(whole)
    return whole.tail or lists.rest(whole)


def at(whole: Value, key: Value) -> Value:
    whole = _collection("at", whole)
    if isinstance(whole, List):
        if isinstance(key, int) and 0 <= key < whole.size:
            return lists.element(whole, key)
        raise Fault(messages.BAD_INDEX(size=whole.size, found=VALUES.describe(key)))
    if (position := tuples.position_of(whole, key)) is None:
        raise Fault(messages.NO_SUCH_KEY(found=VALUES.describe(key)))
    return whole.values[position]
