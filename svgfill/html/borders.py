"""Painting borders and outlines."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from svgfill._base.records import NamedTuple
from svgfill.css.color import BLACK
from svgfill.css.corners import Rounded
from svgfill.geometry import Path, PathMeasure, Pen, line_path
from svgfill.geometry.affine import IDENTITY
from svgfill.html.model import BOTTOM, LEFT, RIGHT, TOP
from svgfill.scene import Clip, Fill, Group, Shape, Stroke

if TYPE_CHECKING:
    from svgfill.geometry.affine import Box
    from svgfill.html.model import Model
    from svgfill.scene import Color, Node

_BROKEN = ("dashed", "dotted")
# Where each band of a line begins and ends, and whether it is in shadow on the top and left sides.
_BANDS: dict[str, tuple[tuple[float, float, bool | None], ...]] = {
    "double": ((0, 1 / 3, None), (2 / 3, 1, None)),
    "inset": ((0, 1, True),),
    "outset": ((0, 1, False),),
    "groove": ((0, 0.5, True), (0.5, 1, False)),
    "ridge": ((0, 0.5, False), (0.5, 1, True)),
}
_RELIEF_GREY = (238 / 255, 238 / 255, 238 / 255, 1.0)
"""What a line in relief has, unless it is given a colour or is in a table."""


class Line(NamedTuple):
    width: float
    style: str
    color: Color


def border_lines(model: Model) -> list[Line]:
    """Return the four borders as they lie on the page."""
    s, greyed = model.style, not model.kind.startswith("table")
    sides = (
        (s.border_top_width, s.border_top_style, s.border_top_color),
        (s.border_right_width, s.border_right_style, s.border_right_color),
        (s.border_bottom_width, s.border_bottom_style, s.border_bottom_color),
        (s.border_left_width, s.border_left_style, s.border_left_color),
    )
    return [
        Line(
            model.border_width(width, style),
            style,
            _RELIEF_GREY
            if greyed and color == "currentcolor" and _in_relief(style)
            else model.color(color),
        )
        for width, style, color in sides
    ]


def frame(outer: Rounded, lines: Sequence[Line]) -> Iterator[Node]:
    """Paint four lines inside the edges of a box."""
    shown = [line for line in lines if line.width]
    if not shown:
        return
    style, color = shown[0][1:]
    alike = all(line[1:] == (style, color) for line in shown) and not _in_relief(style)
    if alike and (style not in _BROKEN or (outer.radii and len({*lines}) == 1)):
        yield from _bands(outer, lines, shown[0], TOP)
        return
    for side, line in enumerate(lines):
        if not (line.width and line.color[3]):
            continue
        if line.style in _BROKEN and not outer.radii:
            strips = {
                TOP: (outer.left, outer.top, outer.right, outer.top + line.width),
                RIGHT: (outer.right - line.width, outer.top, outer.right, outer.bottom),
                BOTTOM: (outer.left, outer.bottom - line.width, outer.right, outer.bottom),
                LEFT: (outer.left, outer.top, outer.left + line.width, outer.bottom),
            }
            yield from straight_line(line, strips[side], side in (TOP, BOTTOM))
        elif line.style == "solid" and not outer.radii:
            yield Shape(_sector(outer, lines, side), Fill(line.color))
        else:
            clip = Clip(Shape(_sector(outer, lines, side), Fill(BLACK)))
            yield Group(tuple(_bands(outer, lines, line, side)), clip=clip)


def straight_line(line: Line, box: Box, across: bool) -> Iterator[Node]:
    """Fill a strip with one line."""
    left, right = sorted(box[::2])
    top, bottom = box[1::2]
    if line.style in _BROKEN:
        length = right - left if across else bottom - top
        x, y = (left + right) / 2, (top + bottom) / 2
        pen = _broken_pen(line, length, False)
        inset = line.width / 2 * (pen.cap == "round")
        ends = (left + inset, y, right, y) if across else (x, top + inset, x, bottom)
        yield Shape(line_path(*ends), None, Stroke(line.color, 1.0, pen))
        return
    for start, end, color in _shades(line, TOP):
        a, b = _band_edge(line.width, start), line.width - _band_edge(line.width, end)
        band = Rounded(left, top, right, bottom).inset((a, 0, b, 0) if across else (0, b, 0, a))
        yield Shape(band.path(), Fill(color))


def ring(outer: Rounded, inner: Rounded) -> Path:
    """Return a path to be filled by the even-odd rule."""
    if inner.is_empty:
        return outer.path()
    return Path.joined([(outer.path(), IDENTITY), (inner.path(), IDENTITY)])


def _in_relief(style: str) -> bool:
    return style in _BANDS and style != "double"


def _band_edge(width: float, share: float) -> float:
    return width * share if share in (0, 1) else (width * share + 0.5) // 1


def _brightened(color: Color, step: float) -> Color:
    """Move the brightest channel by a step, and the others in proportion."""
    brightest = max(color[:3])
    target = min(max(brightest + step, 0.0), 1.0)
    red, green, blue = (each / brightest * target if brightest else target for each in color[:3])
    return red, green, blue, color[3]


def _shades(line: Line, side: int) -> Iterator[tuple[float, float, Color]]:
    thin = line.width < {"double": 3, "groove": 2, "ridge": 2}.get(line.style, 0)
    dark, light = _brightened(line.color, -0.33), _brightened(line.color, 0.33)
    if max(line.color[:3]) < 0.13:
        dark, light = light, _brightened(light, 0.33)
    elif min(line.color[:3]) > 0.92:
        light = line.color
    for start, end, shaded in _BANDS.get("" if thin else line.style, ((0, 1, None),)):
        if shaded is None:
            yield start, end, line.color
        else:
            yield start, end, dark if shaded == (side in (TOP, LEFT)) else light


def _bands(outer: Rounded, lines: Sequence[Line], line: Line, side: int) -> Iterator[Node]:
    """Paint one kind of line all the way round."""

    def edge(share: float) -> Rounded:
        top, right, bottom, left = (_band_edge(each.width, share) for each in lines)
        return outer.inset((top, right, bottom, left))

    if line.style in _BROKEN:
        top, right, bottom, left = (each.width / 2 for each in lines)
        middle = outer.inset((top, right, bottom, left)).path()
        pen = _broken_pen(line, PathMeasure(middle).length, True)
        yield Shape(middle, None, Stroke(line.color, 1.0, pen))
        return
    for start, end, color in _shades(line, side):
        yield Shape(ring(edge(start), edge(end)), Fill(color, rule="evenodd"))


def _broken_pen(line: Line, length: float, closed: bool) -> Pen:
    """The gaps are stretched so that a straight line ends with a whole dash or dot."""
    width = line.width
    dash = gap = width
    if line.style == "dashed":
        dash, gap = (2 * width, width) if width >= 3 else (3 * width, 2 * width)
    elif width <= 3:
        return Pen(width, dashes=(dash, gap))
    gaps = max(round((length - dash * (not closed)) / (dash + gap)), 1)
    gap = max((length - dash * (not closed)) / gaps - dash, 0.0)
    if line.style == "dotted":
        return Pen(width, "round", dashes=(0.0, dash + gap))
    return Pen(width, dashes=(dash, gap))


def _sector(outer: Rounded, lines: Sequence[Line], side: int) -> Path:
    """Return the part of the box that one side owns. Neighbours meet on the line of their mitre."""
    top, right, bottom, left = (line.width for line in lines)
    corners = (
        (outer.left, outer.top, left, top),
        (outer.right, outer.top, -right, top),
        (outer.right, outer.bottom, -right, -bottom),
        (outer.left, outer.bottom, left, -bottom),
    )
    width, height = outer.right - outer.left, outer.bottom - outer.top
    # Round a corner the border reaches further in: at most until two mitres meet.
    furthest = min(width / (left + right or 1e-9), height / (top + bottom or 1e-9))
    reach = furthest if outer.radii else min(furthest, 1.0)
    (ax, ay, adx, ady), (bx, by, bdx, bdy) = corners[side], corners[(side + 1) % 4]
    points = (
        (ax, ay),
        (bx, by),
        (bx + bdx * reach, by + bdy * reach),
        (ax + adx * reach, ay + ady * reach),
    )
    return Path.from_segments(zip("MLLL", points, strict=True))
