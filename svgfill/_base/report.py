"""Collects what was skipped, repaired or substituted while one document is read."""

from __future__ import annotations

import sys
import warnings
from collections.abc import Callable
from types import FrameType

from svgfill._base.errors import ParseError, SvgWarning

MOST_WARNINGS = 100


class Reporter:
    """Keeps each distinct message once, with the first line on which it arose."""

    __slots__ = ("_lines", "_overflowed", "_told", "name", "strict")

    def __init__(self, name: str | None, strict: bool) -> None:
        self.name = name
        self.strict = strict
        self._lines: dict[str, int | None] = {}
        self._overflowed = False
        self._told = 0

    def warn(self, message: str, line: int | None = None) -> None:
        """Record a warning, or raise it as a `ParseError` when strict."""
        if self.strict:
            raise ParseError(message, line)
        if len(self._lines) < MOST_WARNINGS:
            self._lines.setdefault(message, line)
        elif message not in self._lines:
            self._overflowed = True

    def flush(
        self, on_warning: Callable[[SvgWarning], object] | None = None
    ) -> tuple[SvgWarning, ...]:
        """Pass what is new in the record to `on_warning`, or else to `warnings`, and return it."""
        if self._overflowed:
            self._lines[f"there are more problems; only the first {MOST_WARNINGS} are shown"] = None
        if len(self._lines) == self._told:
            return ()
        lines, self._told = dict(list(self._lines.items())[self._told :]), len(self._lines)
        if on_warning is None:
            on_warning = _issue
        found = tuple(SvgWarning(self._place(line) + message) for message, line in lines.items())
        for warning in found:
            on_warning(warning)
        return found

    def _place(self, line: int | None) -> str:
        name = f"{self.name}: " if self.name else ""
        return name if line is None else f"{name}line {line}: "


def _issue(warning: SvgWarning) -> None:
    """Warn in the name of the first caller outside this package.

    `warnings.warn` would remember every message in the caller's module, so a server would grow
    with each document, and would hear nothing of a second document with the same fault.
    """
    frame = sys._getframe()
    while frame.f_back is not None and _module(frame).partition(".")[0] == "svgfill":
        frame = frame.f_back
    warnings.warn_explicit(
        warning, SvgWarning, frame.f_code.co_filename, frame.f_lineno, _module(frame)
    )


def _module(frame: FrameType) -> str:
    return str(frame.f_globals.get("__name__", ""))
