"""Viewports: `viewBox`, `preserveAspectRatio`, and the clip at their edges."""

from __future__ import annotations

from typing import TYPE_CHECKING

from svgfill._base.errors import quoted
from svgfill.css.color import BLACK
from svgfill.css.style import Style
from svgfill.css.units import Size, split_values
from svgfill.geometry import parse_numbers, rect_path
from svgfill.geometry.affine import IDENTITY, Box, Matrix
from svgfill.markup import Element
from svgfill.scene import Clip, Fill, Shape
from svgfill.svg.lengths import attribute, length

if TYPE_CHECKING:
    from svgfill.svg.context import Context

ViewBox = tuple[float, float, float, float]
"""(x, y, width, height)."""

SOLID = Fill(BLACK)
_SHARES = {"Min": 0.0, "Mid": 0.5, "Max": 1.0}
_ALIGNMENTS = {f"x{x}Y{y}": (_SHARES[x], _SHARES[y]) for x in _SHARES for y in _SHARES}
_EDGES = {"left": 0.0, "top": 0.0, "center": 0.5, "right": 1.0, "bottom": 1.0}


class PageSpace:
    """What non-scaling strokes need to know of the whole document."""

    from_user = IDENTITY
    """The root's `viewBox`, as a transform."""
    has_unsized_markers = False


def parse_view_box(element: Element, text: str | None, context: Context) -> ViewBox | None:
    """Return a `viewBox`. An empty one is valid, and means that nothing is drawn."""
    if text is None:
        return None
    numbers = parse_numbers(text)
    if numbers is None or len(numbers) != 4 or numbers[2] < 0 or numbers[3] < 0:
        if text.strip() not in ("", "none"):
            context.warn(element, f"invalid viewBox {quoted(text)} is ignored")
        return None
    return numbers[0], numbers[1], numbers[2], numbers[3]


def is_empty(view_box: ViewBox | None) -> bool:
    return view_box is not None and not (view_box[2] and view_box[3])


def fit(
    view_box: ViewBox, size: Size, element: Element, ratio: str | None, context: Context
) -> Matrix:
    """Map a view box onto a viewport at the origin, as the `preserveAspectRatio` text says."""
    x, y, width, height = view_box
    sx, sy = size[0] / width, size[1] / height
    align, choose = (0.5, 0.5), min
    if ratio is not None:
        match ratio.strip().removeprefix("defer").split():
            case ["none"] | ["none", "meet" | "slice"]:
                return (sx, 0.0, 0.0, sy, -x * sx, -y * sy)
            case [name, *mode] if name in _ALIGNMENTS and mode in ([], ["meet"], ["slice"]):
                align, choose = _ALIGNMENTS[name], max if mode == ["slice"] else min
            case _:
                context.warn(element, f"invalid preserveAspectRatio {quoted(ratio)} is ignored")
    scale = choose(sx, sy)
    dx = (size[0] - width * scale) * align[0] - x * scale
    dy = (size[1] - height * scale) * align[1] - y * scale
    return (scale, 0.0, 0.0, scale, dx, dy)


def alignment(ratio: str | None) -> tuple[float, float] | None:
    """Return the shares that a `preserveAspectRatio` aligns, or None if it stretches."""
    if ratio is None:  # the usual case, with nothing to parse
        return 0.5, 0.5
    name, *_ = ratio.strip().removeprefix("defer").split() or [""]
    return None if name == "none" else _ALIGNMENTS.get(name, (0.5, 0.5))


def fit_content(element: Element, size: Size, context: Context) -> tuple[Matrix, Size] | None:
    """Return the transform into a viewport and the size that its content sees; None if empty."""
    view_box = parse_view_box(element, element.get("viewBox"), context)
    width, height = size
    if width < 0 or height < 0:
        context.warn(element, "it has a negative size and is skipped")
    if width <= 0 or height <= 0 or is_empty(view_box):
        return None
    if view_box is None:
        return IDENTITY, size
    return fit(view_box, size, element, element.get("preserveAspectRatio"), context), view_box[2:]


def box_clip(box: Box) -> Clip:
    left, top, right, bottom = box
    return Clip(Shape(rect_path(left, top, max(right - left, 0), max(bottom - top, 0)), SOLID))


def edge_clip(element: Element, box: Box, style: Style, context: Context) -> Clip | None:
    """Return the clip that `overflow` and the old `clip` property put on a viewport."""
    if style.overflows:
        return None
    text = style.clip.lower()
    if text == "auto":
        return box_clip(box)
    words = split_values(text[5:-1]) if text.startswith("rect(") else []
    insets = [0.0 if word == "auto" else length(word, style, 0.0, context) for word in words]
    match insets:
        case [float(top), float(right), float(bottom), float(left)]:
            return box_clip((box[0] + left, box[1] + top, box[2] - right, box[3] - bottom))
    context.warn(element, f"invalid clip {quoted(text)} is ignored")
    return box_clip(box)


def reference_point(
    element: Element, content_size: Size, style: Style, context: Context
) -> tuple[float | None, float | None]:
    """Return `refX` and `refY` of a marker or a symbol, in the units of its content."""
    x, y = _EDGES.get(element.get("refX", "")), _EDGES.get(element.get("refY", ""))
    return (
        attribute(element, "refX", style, "x", context) if x is None else x * content_size[0],
        attribute(element, "refY", style, "y", context) if y is None else y * content_size[1],
    )
