"""Custom properties and `var()`."""

from __future__ import annotations

import re

from svgfill._base.limits import Budget
from svgfill._base.prices import loading as prices

_STRING = r""""(?:[^"\\]|\\.)*+"?|'(?:[^'\\]|\\.)*+'?"""
_REFERENCE = rf"(?is){_STRING}|(?<![\w-])var\(\s*+(--[^\s,()]*+)\s*+([,)]|\Z)"
_BRACKET = rf"(?s){_STRING}|[()]"


class Variables:
    """The custom properties that one element declares, in front of those that it inherits."""

    def __init__(self, declared: dict[str, str], parent: Variables | None, budget: Budget) -> None:
        self._declared = declared
        self._parent = parent
        self._budget = budget
        self._values: dict[str, str | None] = {}
        self._pending: list[str] = []
        self._in_cycle: set[str] = set()

    def substitute(self, text: str, depth: int = 0) -> str | None:
        """Replace each `var()`. Return None if one has neither a value nor a fallback."""
        self._budget.require("depth", depth, "a chain of var() references")
        parts, length, copied, position = [], 0, 0, 0
        while match := re.compile(_REFERENCE).search(text, position):
            position = match.end()
            if match[1] is None:
                continue
            value = self._value(match[1], depth)
            if match[2] == ",":
                end = _closing_bracket(text, position)
                if value is None:
                    value = self.substitute(text[position:end].strip(), depth + 1)
                position = end + 1
            if value is None:
                return None
            parts += [text[copied : match.start()], value]
            # The value stays a token of its own: `var(--n)px` is not a length.
            if text[position : position + 1].isalnum() or text.startswith("%", position):
                parts.append(" ")
            copied = position
            length += len(value)
            self._budget.require("css_value_bytes", length, "a value with var() substituted")
            steps = prices.SUBSTITUTION_STEPS + len(value) // prices.SUBSTITUTED_BYTES_PER_STEP
            self._budget.spend("css_steps", steps, "substituting var()")
        return "".join([*parts, text[copied:]])

    def _value(self, name: str, depth: int) -> str | None:
        scope: Variables | None = self
        while scope is not None and scope._declared.get(name, "unset") in ("unset", "inherit"):
            scope = scope._parent
        return None if scope is None else scope._own_value(name, depth)

    def _own_value(self, name: str, depth: int) -> str | None:
        if name in self._pending:
            self._in_cycle.update(self._pending[self._pending.index(name) :])
            return None
        if name not in self._values:
            text = self._declared[name]
            self._pending.append(name)
            value = None if text == "initial" else self.substitute(text, depth + 1)
            self._pending.pop()
            self._values[name] = None if name in self._in_cycle else value
        return self._values[name]


def _closing_bracket(text: str, start: int) -> int:
    depth = 1
    for match in re.compile(_BRACKET).finditer(text, start):
        depth += {"(": 1, ")": -1}.get(match[0], 0)
        if depth == 0:
            return match.start()
    return len(text)
