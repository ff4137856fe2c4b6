"""`Limits` as callers see it: a dataclass that checks its values."""

from __future__ import annotations

from dataclasses import dataclass, fields

from svgfill._base import limits


@dataclass(frozen=True, kw_only=True)
class Limits(limits.Limits):
    """Ceilings on what one document may cost. Going past one raises `LimitError`."""

    __annotations__ = limits.Limits.__annotations__

    def __post_init__(self) -> None:
        for field in fields(self):
            value = getattr(self, field.name)
            if value is None and field.name == "seconds":
                continue
            if isinstance(value, bool) or not isinstance(value, int | float):
                raise TypeError(f"Limits.{field.name} must be a number, not {value!r}")
            if not value > 0:
                raise ValueError(f"Limits.{field.name} must be above 0, not {value!r}")
