"""The arithmetic of a flex box with one row or one column."""

from __future__ import annotations

from collections.abc import Sequence

from svgfill.css.units import plain_number
from svgfill.html.appearance import Appearance
from svgfill.html.fragments import Fragment

_SHARES = {"center": 0.5, "flex-end": 1.0, "end": 1.0, "right": 1.0}
# How many gaps' worth of room each distribution leaves at the two ends together.
_END_GAPS = {"space-between": 0, "space-around": 1, "space-evenly": 2}


def is_column(container: Appearance) -> bool:
    return container.keyword("flex-direction", "row").startswith("column")


def stretches(container: Appearance, item: Appearance | None) -> bool:
    """Tell whether an item of a column takes the container's width."""
    automatic = item is None or item.keyword("width", "auto") == "auto"
    return automatic and container.keyword("align-items", "normal") in ("normal", "stretch")


def share_width(
    container: Appearance,
    room: float,
    limits: Sequence[tuple[float, float]],
    items: Sequence[Appearance | None],
) -> list[float]:
    """Grow or shrink the items of a row. `limits` are the least and the natural width of each."""
    free = room - sum(natural for _, natural in limits) - _gap(container) * (len(items) - 1)
    if free < 0:
        slack = sum(natural - least for least, natural in limits)
        share = min(-free / slack, 1.0) if slack > 0 else 0.0
        return [natural - share * (natural - least) for least, natural in limits]
    growth = [_growth(item) for item in items]
    unit = free / max(sum(growth), 1.0)
    return [natural + unit * grows for (_, natural), grows in zip(limits, growth, strict=True)]


def arrange(
    container: Appearance, parts: Sequence[Fragment], width: float, height: float | None
) -> tuple[list[tuple[float, float]], float]:
    """Return where each part goes, and the height of the container's content."""
    column = is_column(container)
    lengths = [part.height if column else part.width for part in parts]
    gap = _gap(container)
    used = sum(lengths) + gap * max(len(parts) - 1, 0)
    if height is None:
        height = used if column else max((part.height for part in parts), default=0.0)
    main, cross = (height, width) if column else (width, height)
    pen, extra = _justify(container, main - used, len(parts))
    backwards = container.keyword("flex-direction", "").endswith("-reverse")
    places = []
    for part, length in zip(parts, lengths, strict=True):
        along = main - pen - length if backwards else pen
        across = _offset(container, "align-items", cross - (part.width if column else part.height))
        places.append((across, along) if column else (along, across))
        pen += length + gap + extra
    return places, height


def _justify(container: Appearance, free: float, count: int) -> tuple[float, float]:
    """Return the room before the first item, and that to add between items."""
    end_gaps = _END_GAPS.get(container.keyword("justify-content", ""))
    if end_gaps is None or free <= 0 or count - 1 + end_gaps <= 0:
        return _offset(container, "justify-content", free), 0.0
    gap = free / (count - 1 + end_gaps)
    return gap * end_gaps / 2, gap


def _offset(container: Appearance, name: str, free: float) -> float:
    """Content that is too large sticks out on both sides, unless it is aligned `safe`."""
    safety, _, keyword = container.keyword(name, "").rpartition(" ")
    return _SHARES.get(keyword, 0.0) * (max(free, 0.0) if safety == "safe" else free)


def _gap(container: Appearance) -> float:
    both = container.keyword("gap", "0").split() or ["0"]
    name, text = ("row-gap", both[0]) if is_column(container) else ("column-gap", both[-1])
    return container.measure(container.keyword(name, text), 0.0) or 0.0


def _growth(item: Appearance | None) -> float:
    if item is None:
        return 0.0
    text = item.keyword("flex-grow", item.keyword("flex", "0")).partition(" ")[0]
    return 1.0 if text == "auto" else max(plain_number(text) or 0.0, 0.0)
