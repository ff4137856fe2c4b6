"""Works out the canvas: which part of a scene is shown, and at what size."""

from __future__ import annotations

import math
from typing import Any

from svgfill._api import arguments
from svgfill._api.options import ViewOptions
from svgfill._base.errors import LimitError
from svgfill._base.limits import Budget, Limits
from svgfill._base.records import NamedTuple
from svgfill._base.types import Fit
from svgfill.geometry import rect_path
from svgfill.geometry.affine import Box, Matrix, PixelBox, multiply, scaling, translation
from svgfill.scene import Clip, Fill, Group, Node, Scene, Shape
from svgfill.scene.bounds import ink_bounds

LONGEST_SIDE = 1 << 20
"""Of a canvas. With its origin kept near, every pixel then fits the kernels' fixed point."""
_FITS: tuple[Fit, ...] = ("contain", "inside", "cover", "fill")
_Anchor = tuple[float, float]
_MIDDLE = (0.5, 0.5)
_FAR = 1 << 19
_MOST_STRETCH = 10
"""A side that follows from the given one counts as the caller's choice up to this multiple."""


class View(NamedTuple):
    """The canvas is a window on the pixel grid of the whole picture, so crops join exactly."""

    node: Node
    matrix: Matrix
    window: PixelBox
    asked_pixels: float
    """How much of the canvas's size is the caller's doing rather than the document's."""
    natural_pixels: float
    """And how much is the document's."""
    pen_scale: float
    """Pixels of the canvas to one of the document's, for non-scaling strokes."""
    dpi: float | None = None

    @property
    def width(self) -> int:
        return self.window[2] - self.window[0]

    @property
    def height(self) -> int:
        return self.window[3] - self.window[1]


def make_view(
    scene: Scene, options: ViewOptions, limits: Limits, source_size: int, held: bool = False
) -> View:
    """`scene` is already cut down to the `element` option, if there is one.

    `held` says that the whole picture will be in memory at once.
    """
    width, height = options.get("width"), options.get("height")
    scale, dpi = options.get("scale"), options.get("dpi")
    width = None if width is None else arguments.count("width", width)
    height = None if height is None else arguments.count("height", height)
    scale = None if scale is None else arguments.positive("scale", scale)
    dpi = None if dpi is None else arguments.positive("dpi", dpi)
    fit = arguments.one_of("fit", options.get("fit"), _FITS)
    enlarge = options.get("enlarge")
    node, crop = scene.root, options.get("crop")
    if crop is None:
        crop = options.get("element") is not None
    box = _shown_box(scene, node, crop, limits, source_size)
    zoom = (scale or 1.0) * (dpi or 96.0) / 96.0
    most = math.inf if enlarge is None or enlarge else zoom
    if width is None and height is None:
        view = _scaled(node, box, zoom, outwards=crop is True)
    elif width and height and fit == "cover":
        view = _covering(node, box, width, height, most)
    elif width and height and fit == "fill":
        view = _stretched(node, box, width, height, most)
    elif width and height and fit == "contain":
        anchor = scene.anchor if crop is False else _MIDDLE
        view = _contained(node, box, width, height, most, anchor)
    else:
        view = _inside(node, box, width, height, most, outwards=crop is True)
    _check_canvas(view, limits, held)
    return _brought_near(view if dpi is None else view._replace(dpi=dpi))


def _scaled(node: Node, box: Box, zoom: float, outwards: bool) -> View:
    _check_reach(box, zoom)
    window = _grid_window(box, zoom, outwards)
    pixels = (window[2] - window[0]) * (window[3] - window[1])
    asked, natural = (pixels, pixels / zoom / zoom) if zoom > 1 else (0, pixels)
    return View(node, scaling(zoom, zoom), window, asked, natural, zoom)


def _contained(
    node: Node, box: Box, width: int, height: int, most: float, anchor: _Anchor | None
) -> View:
    """The whole box, centred on exactly that canvas."""
    box_width, box_height = _size(box)
    zoom = min(width / box_width, height / box_height)
    view = _centred(node, box, min(zoom, most), width, height)
    spare = max(width - box_width * view.pen_scale, height - box_height * view.pen_scale)
    if spare >= 2:
        return view._replace(node=_cut_to(node, box, 0.499 / view.pen_scale))
    if spare >= 1 or zoom > most or anchor == _MIDDLE:
        return view
    # The sizes differ only by their rounding, so the document says what becomes of the gap.
    if anchor is None:
        return _stretched(node, box, width, height, math.inf)._replace(pen_scale=width / box_width)
    x, y = (width - box_width * zoom) * anchor[0], (height - box_height * zoom) * anchor[1]
    return view._replace(matrix=(zoom, 0.0, 0.0, zoom, x, y), window=(0, 0, width, height))


def _inside(
    node: Node, box: Box, width: int | None, height: int | None, most: float, outwards: bool
) -> View:
    """The whole box, on a canvas of its own shape that one of the sides bounds."""
    box_width, box_height = _size(box)
    across, down = (width or math.inf) / box_width, (height or math.inf) / box_height
    if min(across, down) > most:
        view = _scaled(node, box, most, outwards)
        if view.width <= (width or math.inf) and view.height <= (height or math.inf):
            return view
    zoom = min(across, down, most)
    view = _centred(node, box, zoom, *((width, None) if across <= down else (None, height)))
    if max(view.width, view.height) > _MOST_STRETCH * max(width or 0, height or 0):
        return view._replace(asked_pixels=0, natural_pixels=view.asked_pixels)
    return view


def _covering(node: Node, box: Box, width: int, height: int, most: float) -> View:
    """The middle of the box, over the whole canvas. Where it cannot reach, the canvas shrinks."""
    box_width, box_height = _size(box)
    zoom = max(width / box_width, height / box_height)
    if zoom > most:
        zoom = most
        width = min(width, _pixels(box_width * zoom))
        height = min(height, _pixels(box_height * zoom))
    return _centred(node, box, zoom, width, height)


def _stretched(node: Node, box: Box, width: int, height: int, most: float) -> View:
    box_width, box_height = _size(box)
    if most < math.inf:
        width = min(width, _pixels(box_width * most))
        height = min(height, _pixels(box_height * most))
    across, down = width / box_width, height / box_height
    _check_reach(box, max(across, down))
    left, x, _ = _place(box[0] * across, width, width)
    top, y, _ = _place(box[1] * down, height, height)
    window = (left, top, left + width, top + height)
    matrix = (across, 0.0, 0.0, down, x, y)
    return View(node, matrix, window, width * height, 0, math.sqrt(across * down))


def _centred(node: Node, box: Box, zoom: float, width: int | None, height: int | None) -> View:
    """A side that is not given is the box's own."""
    _check_reach(box, zoom)
    box_width, box_height = _size(box)
    left, x, columns = _place(box[0] * zoom, box_width * zoom, width)
    top, y, rows = _place(box[1] * zoom, box_height * zoom, height)
    window = (left, top, left + columns, top + rows)
    return View(node, (zoom, 0.0, 0.0, zoom, x, y), window, columns * rows, 0, zoom)


def _brought_near(view: View) -> View:
    """Move a window that is far out, by a round number, which changes next to no rounding."""
    left, top, right, bottom = view.window
    if abs(left) < _FAR and abs(top) < _FAR:
        return view
    x, y = int(left / _FAR) * _FAR, int(top / _FAR) * _FAR
    matrix = multiply(translation(-x, -y), view.matrix)
    return view._replace(matrix=matrix, window=(left - x, top - y, right - x, bottom - y))


def _check_canvas(view: View, limits: Limits, held: bool) -> None:
    width, height = view.width, view.height
    what = "a canvas of {} x {} pixels"
    if max(width, height) > LONGEST_SIDE:
        raise LimitError(
            f"{what.format(width, height)} is too large: a side can be at most {LONGEST_SIDE};"
            " ask for a smaller size, or draw it in parts with crop",
            "canvas_pixels",
        )
    if width * height > limits.canvas_pixels:
        raise Budget(limits).refusal("canvas_pixels", what.format(width, height))
    if view.natural_pixels * (4 if held else 1) > limits.natural_pixels:
        what += " (give a width and a height for a smaller one)"
        raise Budget(limits).refusal("natural_pixels", what.format(width, height))


def _shown_box(scene: Scene, node: Node, crop: Any, limits: Limits, source_size: int) -> Box:
    page = (0.0, 0.0, scene.width, scene.height)
    if crop is False:
        return page
    if crop is True:
        budget = Budget(limits)
        budget.allow_for(source_size)
        box = ink_bounds(node, charge=budget.charge_measuring)
        return box if box is not None and box[0] < box[2] and box[1] < box[3] else page
    try:
        x, y, width, height = map(float, () if isinstance(crop, str) else crop)
    except (TypeError, ValueError):
        raise TypeError(f"crop must be True or (x, y, width, height), not {crop!r}") from None
    if not (x < x + width < math.inf and y < y + height < math.inf):
        raise ValueError(f"crop must be finite, with a width and a height above 0, not {crop!r}")
    return x, y, x + width, y + height


def _check_reach(box: Box, zoom: float) -> None:
    left, top, right, bottom = box
    if not (zoom > 0 and (abs(left) + abs(top) + abs(right) + abs(bottom)) * zoom < 1e15):
        size = f"{right - left:g} x {bottom - top:g}"
        message = f"a drawing of {size} px is too large or too far out at scale {zoom:g}"
        raise LimitError(message, "canvas_pixels")


def _nearest(value: float) -> int:
    return math.floor(value + 0.5)


def _pixels(length: float) -> int:
    return max(_nearest(min(length, 1e15)), 1)


def _size(box: Box) -> tuple[float, float]:
    return box[2] - box[0], box[3] - box[1]


def _grid_window(box: Box, zoom: float, outwards: bool) -> PixelBox:
    if outwards:
        left, top = math.floor(box[0] * zoom + 1e-6), math.floor(box[1] * zoom + 1e-6)
        right, bottom = math.ceil(box[2] * zoom - 1e-6), math.ceil(box[3] * zoom - 1e-6)
    else:
        left, top = _nearest(box[0] * zoom), _nearest(box[1] * zoom)
        right, bottom = _nearest(box[2] * zoom), _nearest(box[3] * zoom)
    return left, top, max(right, left + 1), max(bottom, top + 1)


def _place(start: float, length: float, given: int | None) -> tuple[int, float, int]:
    """Centre an extent on one axis. Return the first pixel, the shift, and the number of pixels."""
    if given is not None:
        start -= (given - length) / 2
    first = _nearest(start)
    shift = first - start
    return first, shift if abs(shift) > 1e-6 else 0.0, given or _pixels(length)


def _cut_to(node: Node, box: Box, margin: float) -> Node:
    """Keep what lies outside the box off the bars beside it, but leave its border pixels alone."""
    left, top, right, bottom = box
    path = rect_path(
        left - margin, top - margin, right - left + 2 * margin, bottom - top + 2 * margin
    )
    return Group((node,), clip=Clip(Shape(path, Fill((0.0, 0.0, 0.0, 1.0)), crisp=True)))
