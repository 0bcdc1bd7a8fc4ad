"""Frozen, slotted dataclasses that are cheap to define.

Importing `dataclasses` and defining one language's tree with it takes longer than starting
Python, and a command pays that on every run. Type checkers see these as dataclasses. Records
compare by identity, so a deep tree is safe as a dictionary key.
"""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, TypeVar, dataclass_transform

    T = TypeVar("T")
else:

    def dataclass_transform(**_):
        return lambda function: function


@dataclass_transform(frozen_default=True, eq_default=False)
def record(cls: type[T]) -> type[T]:
    """Make a record whose own fields are positional, in `match` too."""
    return _rebuild(cls, positional=True)


@dataclass_transform(frozen_default=True, eq_default=False, kw_only_default=True)
def keyword_record(cls: type[T]) -> type[T]:
    """Make a record whose fields are given by name. Other records may extend it."""
    return _rebuild(cls, positional=False)


def _rebuild(cls: type[T], positional: bool) -> type[T]:
    own = tuple(cls.__annotations__)
    members = {k: v for k, v in vars(cls).items() if k not in ("__dict__", "__weakref__")}
    defaults = {name: members.pop(name) for name in own if name in members}
    fields = (*own, *getattr(cls, "_fields", ()))
    parameters = [f"{name}=defaults[{name!r}]" if name in defaults else name for name in fields]
    first_named = len(own) if positional else 0
    if first_named < len(fields):
        parameters.insert(first_named, "*")
    stores = "".join(f"\n store(self, {name!r}, {name})" for name in fields)
    scope: dict[str, Any] = {"store": object.__setattr__, "defaults": defaults}
    exec(f"def __init__(self, {', '.join(parameters)}):{stores}", scope)
    members.update(
        __init__=scope["__init__"],
        __setattr__=_refuse_change,
        __repr__=_describe,
        __slots__=own,
        __match_args__=own if positional else (),
        _fields=fields,
    )
    return type(cls.__name__, cls.__bases__, members)


def _refuse_change(self: object, name: str, value: object) -> None:
    raise AttributeError(f"{type(self).__name__} is frozen")


def _describe(self: Any) -> str:
    fields = ", ".join([f"{name}={getattr(self, name)!r}" for name in self.__slots__])
    return f"{type(self).__name__}({fields})"
