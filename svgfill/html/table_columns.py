"""The widths of a table's columns. All are of border boxes, without the spacing between them."""

from __future__ import annotations

from typing import TYPE_CHECKING

from svgfill.css.properties.boxes import MOST_PIXELS

if TYPE_CHECKING:
    from svgfill.html.box import Box
    from svgfill.html.table_parts import Slots


class Column:
    least = most = 0.0
    share = 0.0
    """Of the table's width, if a percentage is asked for."""
    is_fixed = False
    """Whether a length is asked for. `most` is then that length."""


def _wish(box: Box) -> tuple[float | None, float]:
    """Return the length that a cell or a column asks for, and the share."""
    model, spacing = box.model, box.model.spacing(0.0)
    if isinstance(model.width, str) and model.width.endswith("%"):
        return None, min(model.length(model.width, 1.0) or 0.0, 1.0)
    width = box.width_from(model.width, None, 0.0, spacing)
    return None if width is None else width + spacing.across, 0.0


def automatic_columns(slots: Slots, gap: float) -> list[Column]:
    columns = [Column() for _ in range(slots.width)]
    wishes = [0.0] * slots.width
    for area in slots.columns:
        length, share = _wish(area.box)
        for index in range(area.column, area.column_end):
            wishes[index], columns[index].share = length or 0.0, share
    for box, _, start, _, end in sorted(
        slots.cells, key=lambda each: each.column_end - each.column
    ):
        spacing = box.model.spacing(0.0)
        least, most = (
            box.clamp_width(box.content_width(widest), None, 0.0, spacing) + spacing.across
            for widest in (False, True)
        )
        length, share = _wish(box)
        most = most if length is None else max(length, least)
        if end - start == 1:
            column = columns[start]
            column.least, column.most = max(column.least, least), max(column.most, most)
            column.share, wishes[start] = (
                max(column.share, share),
                max(wishes[start], length or 0.0),
            )
        else:
            gaps = gap * (end - start - 1)
            _settle(columns[start:end], wishes[start:end])
            _widen(columns[start:end], least - gaps, most - gaps, share)
            wishes[start:end] = [each.most * each.is_fixed for each in columns[start:end]]
    _settle(columns, wishes)
    left = 1.0
    for column in columns:
        column.share = min(column.share, left)
        left -= column.share
    return columns


def _settle(columns: list[Column], wishes: list[float]) -> None:
    for column, wish in zip(columns, wishes, strict=True):
        if wish:
            column.is_fixed, column.most = True, max(wish, column.least)


def _widen(columns: list[Column], least: float, most: float, share: float) -> None:
    """Make the columns under a cell that spans them wide enough for it."""
    others = [column for column in columns if not column.share]
    missing = share - sum(column.share for column in columns)
    if missing > 0:
        for column, part in zip(
            others, in_proportion(missing, [c.most for c in others]), strict=True
        ):
            column.share = part
    narrow, wide = distribute(columns, least), distribute(columns, most)
    for column, low, high in zip(columns, narrow, wide, strict=True):
        column.least = max(column.least, low)
        column.most = max(column.most, column.least, high)


def fixed_columns(slots: Slots) -> list[Column]:
    """With `table-layout: fixed` only the column elements and the first row count."""
    columns = [Column() for _ in range(slots.width)]
    for area in [cell for cell in slots.cells if cell.row == 0] + slots.columns:
        length, share = _wish(area.box)
        count = area.column_end - area.column if area.box.model.kind == "table-cell" else 1
        for column in columns[area.column : area.column_end] if length or share else ():
            column.least = column.most = (length or 0.0) / count
            column.share, column.is_fixed = share / count, bool(length)
    return columns


def widest(columns: list[Column]) -> float:
    """Return the width at which nothing wraps and each column has its share."""
    rest = sum(column.most for column in columns if not column.share)
    left = 1 - sum(column.share for column in columns)
    needs = [column.most / column.share for column in columns if column.share]
    needs.append(rest / left if left > 1e-6 else MOST_PIXELS * (rest > 0))
    return max(min(max(needs), MOST_PIXELS), sum(column.most for column in columns))


def distribute(columns: list[Column], width: float) -> list[float]:
    """Give all their least, then their shares, then fixed lengths, then the most that they use."""
    widths = [column.least for column in columns]
    shared = [max(column.least, column.share * width) for column in columns]
    fixed = [
        c.most if c.is_fixed and not c.share else w for c, w in zip(columns, shared, strict=True)
    ]
    full = [w if c.share else c.most for c, w in zip(columns, shared, strict=True)]
    for wider in (shared, fixed, full):
        missing, gain = width - sum(widths), sum(wider) - sum(widths)
        if missing <= 0:
            return widths
        if gain >= missing:
            return [a + (b - a) * missing / gain for a, b in zip(widths, wider, strict=True)]
        widths = wider
    takers = (
        [i for i, column in enumerate(columns) if not (column.share or column.is_fixed)]
        or [i for i, column in enumerate(columns) if not column.share]
        or list(range(len(columns)))
    )
    extras = in_proportion(width - sum(widths), [widths[i] for i in takers])
    for index, extra in zip(takers, extras, strict=True):
        widths[index] += extra
    return widths


def in_proportion(amount: float, weights: list[float]) -> list[float]:
    total = sum(weights)
    return [amount * (weight / total if total else 1 / len(weights)) for weight in weights]
