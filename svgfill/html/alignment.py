"""How flex boxes and grids share out the room that their items leave."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from svgfill.html.model import Model

STRETCHING = ("normal", "stretch")
_SHARES = {"center": 0.5, "flex-end": 1.0, "end": 1.0, "self-end": 1.0, "right": 1.0}
_PHYSICAL = ("start", "end", "self-start", "self-end", "left", "right")
# How many gaps' worth of room each distribution leaves at the two ends together.
_END_GAPS = {"space-between": 0, "space-around": 1, "space-evenly": 2}


def share(keyword: str, reverse: bool = False) -> float:
    """Return how much of the free room goes before the content, counted in its own direction."""
    keyword = keyword.removeprefix("safe ")
    found = 0.5 if keyword in ("space-around", "space-evenly") else _SHARES.get(keyword, 0.0)
    return 1 - found if reverse and keyword in _PHYSICAL else found


def offset(keyword: str, free: float, reverse: bool = False) -> float:
    """Content that is too large sticks out on both sides, unless it is aligned `safe`."""
    if free < 0 and keyword.startswith(("safe ", "space-")):
        return 0.0
    return share(keyword, reverse) * free


def distribute(keyword: str, free: float, count: int, reverse: bool = False) -> tuple[float, float]:
    """Return the room before the first of some items, and that to add between them."""
    end_gaps = _END_GAPS.get(keyword)
    if end_gaps is None or free <= 0 or count - 1 + end_gaps <= 0:
        return offset(keyword, free, reverse), 0.0
    gap = free / (count - 1 + end_gaps)
    return gap * end_gaps / 2, gap


def auto_offset(model: Model, before: int, after: int, free: float) -> float | None:
    """Return what a margin of `auto` on one of two sides puts before an item, if it has one."""
    if model.margins[before] == "auto":
        return max(free, 0.0) * (0.5 if model.margins[after] == "auto" else 1.0)
    return 0.0 if model.margins[after] == "auto" else None


def own_alignment(item: Model, own: str, containers: str) -> str:
    return containers if item.anonymous or own == "auto" else own


def order_of(item: Model) -> int:
    return 0 if item.anonymous else item.style.order
