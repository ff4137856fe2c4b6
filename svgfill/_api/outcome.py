"""Runs a conversion so that its warnings and its error come back as values."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from svgfill._base.errors import SvgWarning
from svgfill._base.records import NamedTuple


class Outcome(NamedTuple):
    value: Any
    error: Exception | None
    warnings: tuple[SvgWarning, ...]


def attempt(work: Callable[[dict[str, Any]], object], options: dict[str, Any]) -> Outcome:
    """Call `work` with the options, among them an `on_warning` that keeps the warnings."""
    warnings: list[SvgWarning] = []
    try:
        value = work({**options, "on_warning": warnings.append})
    except Exception as error:
        # A traceback would keep the whole document alive for as long as the result.
        error.__context__ = error.__traceback__ = None
        return Outcome(None, error, tuple(warnings))
    return Outcome(value, None, tuple(warnings))
