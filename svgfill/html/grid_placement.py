"""Which cells of a grid each item takes."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import count, product
from typing import TYPE_CHECKING

from svgfill._base.errors import quoted
from svgfill._base.prices import html as prices
from svgfill._base.records import NamedTuple
from svgfill.html.grid_tracks import MOST_TRACKS

if TYPE_CHECKING:
    from svgfill.html.box import Box

_STRING = re.compile(r"""["']([^"']*)["']""")
_LINE = re.compile(r"(span\s+)?([-+]?\d{1,9})")
ROWS, COLUMNS = 0, 1


class _Wish(NamedTuple):
    start: int | None
    length: int


def named_areas(text: str | None) -> dict[str, tuple[range, range]]:
    """Return the rows and the columns of each area in `grid-template-areas`."""
    areas: dict[str, tuple[range, range]] = {}
    for row, names in enumerate(_STRING.findall(text or "")[:MOST_TRACKS]):
        for column, name in enumerate(names.split()[:MOST_TRACKS]):
            rows, columns = areas.get(name, (range(row, row), range(column, column)))
            ends = max(rows.stop, row + 1), max(columns.stop, column + 1)
            areas[name] = range(rows.start, ends[0]), range(columns.start, ends[1])
    return areas


def place(grid: Box, items: list[Box], counts: tuple[int, int]) -> list[tuple[range, range]]:
    """Return the rows and the columns of each item, given how many tracks the template has."""
    style = grid.model.style
    areas = named_areas(style.grid_template_areas)
    # Items fill one track of the major axis after another.
    major, minor = (COLUMNS, ROWS) if "column" in style.grid_auto_flow else (ROWS, COLUMNS)
    dense = "dense" in style.grid_auto_flow
    wishes = [[_wish(box, axis, counts[axis], areas) for axis in (major, minor)] for box in items]
    breadth = max([counts[minor], *[(wish.start or 0) + wish.length for _, wish in wishes]])
    taken: set[tuple[int, int]] = set()
    places: dict[int, tuple[range, range]] = {}
    cursor = (0, 0)
    for index in sorted(range(len(items)), key=lambda i: _looseness(*wishes[i])):
        along, across = wishes[index]
        first = (0, 0) if dense or along.start is not None else cursor
        for a, b in _candidates(along, across, first, breadth):
            grid.page.spend(prices.COMPARISON * (1 + along.length * across.length))
            spans = range(a, a + along.length), range(b, b + across.length)
            if None not in (along.start, across.start) or taken.isdisjoint(product(*spans)):
                break
        taken.update(product(*spans))
        places[index] = (spans[major], spans[minor])
        cursor = cursor if along.start is not None else (a, b + across.length)
    return [places[index] for index in range(len(items))]


def _looseness(along: _Wish, across: _Wish) -> int:
    return 2 if along.start is None else int(across.start is None)


def _candidates(
    along: _Wish, across: _Wish, first: tuple[int, int], breadth: int
) -> Iterator[tuple[int, int]]:
    if along.start is not None:
        yield from ((along.start, b) for b in count(across.start or 0))
    for a in count(first[0]):
        low = first[1] if a == first[0] else 0
        if across.start is None:
            yield from ((a, b) for b in range(low, breadth - across.length + 1))
        elif across.start >= low:
            yield a, across.start


def _wish(box: Box, axis: int, tracks: int, areas: dict[str, tuple[range, range]]) -> _Wish:
    style = box.model.style
    if box.model.anonymous:
        return _Wish(None, 1)
    texts = (
        (style.grid_row_start, style.grid_row_end),
        (style.grid_column_start, style.grid_column_end),
    )[axis]
    lines: list[int | None] = [None, None]
    length = 1
    for end, text in enumerate(texts):
        if text in areas:
            lines[end] = areas[text][axis].stop if end else areas[text][axis].start
        elif match := _LINE.fullmatch(text.lower()):
            number = int(match[2])
            if match[1]:
                length = min(max(number, 1), MOST_TRACKS)
            elif number:
                lines[end] = min(
                    max(number - 1 if number > 0 else tracks + 1 + number, 0), MOST_TRACKS
                )
        elif text.lower() != "auto":
            box.page.host.warn(box.element, f"the grid line {quoted(text)} is not supported")
    start, stop = lines
    if start is not None and stop is not None:
        return _Wish(min(start, stop), max(abs(stop - start), 1))
    return _Wish(start if stop is None else max(stop - length, 0), length)
