"""Immutable lists that share their structure.

A list is a cell with a head and a tail, or a stretch of a Python list, or both. Cells make
`[x] ++ rest` and `tl` take constant time. Stretches do the same for `at`, and for `acc ++ [x]`:
a stretch that ends where its Python list ends can grow in place, unseen by the shorter ones.
"""

from minilangs.common import limits
from minilangs.minielixir.values import EMPTY, List, Value

_CELL_COST = 8  # Making one cell takes as long as copying about this many elements.


def stretch(items: list[Value], start: int = 0) -> List:
    """Give the list of all the items from `start` on."""
    if start == len(items):
        return EMPTY
    made = List()
    made.head, made.tail, made.size = items[start], None, len(items) - start
    made.items, made.start = items, start
    return made


def rest(whole: List) -> List:
    """Give the tail of a stretch, and keep it for the next time."""
    if whole.size == 1:
        return EMPTY
    made = List()
    made.items = items = whole.items
    made.start = start = whole.start + 1
    made.head, made.tail, made.size = items[start], None, whole.size - 1
    whole.tail = made
    return made


def elements(whole: List) -> list[Value]:
    """Copy a list's elements into a Python list."""
    if whole.items:
        return whole.items[whole.start : whole.start + whole.size]  # type: ignore[no-any-return]
    found = []
    while whole.items is None:
        found.append(whole.head)
        whole = whole.tail
    found += whole.items[whole.start : whole.start + whole.size]
    return found


def join(left: List, right: List) -> List:
    if not left.size or not right.size:
        return right if right.size else left
    size, items, start = left.size + right.size, left.items, 0
    if size > limits.COLLECTION.most:
        raise limits.COLLECTION.passed()
    if left.size * _CELL_COST < right.size:
        for item in reversed(elements(left)):
            made = List()
            made.head, made.tail, made.size, made.items = item, right, right.size + 1, None
            right = made
        return right
    if items and left.start + left.size == len(items):
        start = left.start
    else:
        items = elements(left)
    items += elements(right)
    made = List()
    made.head, made.tail, made.size = left.head, None, size
    made.items, made.start = items, start
    return made


def append(left: List, item: Value) -> List:
    """`left ++ [item]`, which a recursion may do at every step: so it makes no other calls."""
    items, size = left.items, left.size
    if size == limits.COLLECTION.most:
        raise limits.COLLECTION.passed()
    made = List()
    if items and left.start + size == len(items):
        made.start = left.start
    else:
        items, made.start = elements(left), 0
    items.append(item)
    made.head, made.tail, made.size = left.head, None, size + 1
    made.items = items
    return made


def element(whole: List, index: int) -> Value:
    """Give the element at a valid index."""
    cell, steps = whole, 0
    while cell.items is None and steps < index:
        cell = cell.tail
        steps += 1
    # After a long walk, pay once to make the later ones free.
    if steps > _CELL_COST and steps * steps > whole.size:
        _give_items(whole)
    return cell.head if steps == index else cell.items[cell.start + index - steps]


def _give_items(cell: List) -> None:
    items, start = elements(cell), 0
    while type(cell) is List:
        cell.start, cell.items = start, items
        cell, start = cell.tail, start + 1
