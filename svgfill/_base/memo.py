"""A dictionary that fills itself."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar

_Key = TypeVar("_Key")
_Value = TypeVar("_Value")


class Memo(dict[_Key, _Value]):
    """Compiled code finds a known key without a call into Python. It starts afresh when full."""

    __slots__ = ("_capacity", "_compute")

    def __init__(self, compute: Callable[[_Key], _Value], capacity: int = 20_000) -> None:
        self._compute = compute
        self._capacity = capacity

    def __missing__(self, key: _Key) -> _Value:
        if len(self) >= self._capacity:
            self.clear()
        value = self[key] = self._compute(key)
        return value
