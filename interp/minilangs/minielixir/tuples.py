"""Immutable tuples that share their structure.

`tl` shares both rows with the whole. Tuples with the same keys share the row of keys and its
index. As with lists, one that ends where its rows end can take new keys in place.
"""

from collections.abc import Iterable

from minilangs.common import limits
from minilangs.minielixir.values import Text, Tuple, Value


def indexed(key: Value) -> Value | str:
    """Give a key as the index has it."""
    return key.text if type(key) is Text else key


def position_of(whole: Tuple, key: Value) -> int | None:
    position = whole.positions.get(key.text if type(key) is Text else key, -1)
    return position if whole.start <= position < whole.start + whole.size else None


def tuple_of(parts: list[Value]) -> Tuple:
    """Make a tuple of alternating keys and values."""
    return _fresh(zip(parts[::2], parts[1::2], strict=True))


def with_values(shape: Tuple, values: list[Value]) -> Tuple:
    """Make a tuple with the keys of another, and this row of values."""
    made = Tuple()
    made.keys, made.positions, made.values = shape.keys, shape.positions, values
    made.start, made.size = shape.start, shape.size
    return made


def without_first(whole: Tuple) -> Tuple:
    made = Tuple()
    made.keys, made.positions, made.values = whole.keys, whole.positions, whole.values
    made.start, made.size = whole.start + 1, whole.size - 1
    return made


def merge(left: Tuple, right: Tuple) -> Tuple:
    added, end = list(right.entries()), left.start + left.size
    at_end = end == len(left.keys) == len(left.values)
    if at_end and not any(indexed(key) in left.positions for key, _ in added):
        return _extended(with_values(left, left.values), added)
    if all(position_of(left, key) is not None for key, _ in added):
        return _extended(with_values(left, left.values[:end]), added)
    return _extended(_fresh(left.entries()), added)


def put(left: Tuple, key: Value, value: Value) -> Tuple:
    """`left ++ {key: value}`, which a recursion may do at every step: so it calls little."""
    made, entry = Tuple(), key.text if type(key) is Text else key
    made.keys, made.positions, made.start = left.keys, left.positions, left.start
    position, end = left.positions.get(entry, -1), left.start + left.size
    if position >= left.start and position < end:
        made.values, made.size = left.values.copy(), left.size
        made.values[position] = value
    elif position < 0 and end == len(left.keys) == len(left.values) < limits.COLLECTION.most:
        left.keys.append(key)
        left.values.append(value)
        left.positions[entry] = end
        made.values, made.size = left.values, left.size + 1
    else:
        return merge(left, tuple_of([key, value]))
    return made


def _fresh(entries: Iterable[tuple[Value, Value]]) -> Tuple:
    made = Tuple()
    made.keys, made.values, made.positions, made.start, made.size = [], [], {}, 0, 0
    return _extended(made, entries)


def _extended(made: Tuple, entries: Iterable[tuple[Value, Value]]) -> Tuple:
    """Add to a new tuple. A key that is there already only has its value changed."""
    keys, values, positions = made.keys, made.values, made.positions
    for key, value in entries:
        if (position := positions.get(entry := indexed(key))) is None:
            keys.append(key)
            values.append(value)
            positions[entry] = len(keys) - 1
            made.size += 1
        else:
            values[position] = value
    limits.COLLECTION.check(made.size)
    return made
