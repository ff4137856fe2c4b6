"""Pixels that are made once and then serve every band: images, pattern tiles and filter results."""

from __future__ import annotations

import math
import threading
from collections.abc import Callable
from functools import partial
from typing import Literal, NamedTuple, TypeAlias

from svgfill._base.prices import drawing as prices
from svgfill.compositor._textures import Texture
from svgfill.compositor.job import Job
from svgfill.geometry import rect_path
from svgfill.geometry.affine import (
    Box,
    Matrix,
    PixelBox,
    axis_scales,
    invert,
    map_box,
    map_point,
    multiply,
    scaling,
    translation,
)
from svgfill.scene import Bitmap, Clip, Fill, Group, Image, Node, Pattern, Shape

Draw: TypeAlias = Callable[[Node, Matrix, PixelBox], bytearray]

# A tile is kept as pixels up to these sizes. Larger ones are few, and are drawn one by one.
_LARGEST_TILE = 2048 * 2048
_LONGEST_TILE = 16384
# Bilinear sampling misses no texel down to about this scale; below it, an image is reduced first.
_REDUCE_BELOW = 0.75


class Offscreen:
    """A texture that is made when the first band needs it, and dropped after the last."""

    __slots__ = ("_job", "_lock", "_make", "height", "texture", "width")

    def __init__(self, width: int, height: int, make: Callable[[], object], job: Job) -> None:
        self.width = width
        self.height = height
        self.texture = Texture(width, height)
        self._make: Callable[[], object] | None = make
        self._job = job
        self._lock = threading.Lock()

    def load(self) -> None:
        with self._lock:
            if self._make is not None:
                self._hold(1)
                self._job.report(
                    prices.OFFSCREEN + prices.OFFSCREEN_PIXEL * self.width * self.height
                )
                self.texture.load(self._make())
                self._make = None

    def unload(self) -> None:
        self.texture.unload()
        self._hold(-1)

    def _hold(self, sign: int) -> None:
        size = sign * 4 * self.width * self.height
        self._job.budget.spend("filter_bytes", size, "holding filter results, tiles and images")


class Picture(NamedTuple):
    offscreen: Offscreen
    matrix: Matrix
    """From its texels to device pixels."""
    sampling: Literal["nearest", "linear", "cubic"] = "linear"


class Offscreens:
    """Makes the pictures of one display list, and shares those that come out the same."""

    __slots__ = ("_draw", "_job", "_made")

    def __init__(self, draw: Draw, job: Job) -> None:
        self._draw = draw
        self._job = job
        self._made: dict[tuple[int, int, int], Offscreen] = {}

    def filtered(self, group: Group, matrix: Matrix, visible: PixelBox) -> Picture | None:
        from svgfill.filters.plan import plan_filters

        self._job.report(prices.OFFSCREEN)
        plan = plan_filters(group, matrix, visible, self._job.budget)
        if plan is None:
            return None
        left, top, right, bottom = plan.box
        offscreen = Offscreen(right - left, bottom - top, partial(plan.run, self._draw), self._job)
        return Picture(offscreen, multiply(plan.placement, translation(left, top)))

    def image(self, image: Image, matrix: Matrix) -> Picture:
        bitmap = image.bitmap
        width, height = bitmap.width, bitmap.height
        x_scale, y_scale = axis_scales(matrix)
        if image.smooth:
            width = max(round(width * x_scale), 1) if x_scale < _REDUCE_BELOW else width
            height = max(round(height * y_scale), 1) if y_scale < _REDUCE_BELOW else height
        offscreen = self._shared(
            bitmap, width, height, partial(self._reduce, bitmap, width, height)
        )
        stretch = scaling(bitmap.width / width, bitmap.height / height)
        matrix = multiply(matrix, stretch)
        if not image.smooth:
            return Picture(offscreen, matrix, "nearest")
        return Picture(offscreen, matrix, "cubic" if max(x_scale, y_scale) > 1.5 else "linear")

    def is_too_large(self, pattern: Pattern, matrix: Matrix) -> bool:
        width, height = _tile_size(pattern, matrix)
        return width * height > _LARGEST_TILE

    def tile(self, pattern: Pattern, matrix: Matrix) -> Picture:
        width, height = _tile_size(pattern, matrix)
        to_texels = scaling(width / pattern.width, height / pattern.height)
        draw = partial(self._draw, pattern.content, to_texels, (0, 0, width, height))
        to_tile = scaling(pattern.width / width, pattern.height / height)
        return Picture(
            self._shared(pattern, width, height, draw),
            multiply(multiply(matrix, pattern.transform), to_tile),
        )

    def tiles(self, pattern: Pattern, matrix: Matrix, visible: Box) -> tuple[Group, ...]:
        """Return a node for each tile that touches a box on the canvas."""
        to_device = multiply(matrix, pattern.transform)
        to_pattern, from_device = invert(to_device), invert(matrix)
        if to_pattern is None or from_device is None:
            return ()
        to_grid = multiply(scaling(1 / pattern.width, 1 / pattern.height), to_pattern)
        left, top, right, bottom = map_box(to_grid, visible)
        count = (right - left + 2) * (bottom - top + 2)
        if not math.isfinite(count):
            return ()
        self._job.report(int(count) * prices.OFFSCREEN)
        # Crisp borders, because antialiased ones would let the background through between tiles.
        border = rect_path(0, 0, pattern.width, pattern.height)
        clip = Clip(Shape(border, Fill((0.0, 0.0, 0.0, 1.0)), crisp=True))
        placements = (
            multiply(from_device, _tile_placement(pattern, to_device, x, y))
            for y in range(math.floor(top), math.ceil(bottom))
            for x in range(math.floor(left), math.ceil(right))
        )
        return tuple(Group((pattern.content,), place, clip=clip) for place in placements)

    def _shared(
        self, source: object, width: int, height: int, make: Callable[[], object]
    ) -> Offscreen:
        key = (id(source), width, height)
        if key not in self._made:
            self._made[key] = Offscreen(width, height, make, self._job)
        return self._made[key]

    def _reduce(self, bitmap: Bitmap, width: int, height: int) -> bytes:
        if (width, height) == (bitmap.width, bitmap.height):
            return bitmap.pixels

        from PIL import Image as Pillow

        self._job.report(prices.REDUCED_PIXEL * bitmap.width * bitmap.height)
        # Four channels that Pillow neither copies nor premultiplies again. The filter has no
        # negative lobes, so no colour comes out above its alpha.
        image = Pillow.frombuffer("CMYK", bitmap[:2], bitmap.pixels, "raw", "CMYK", 0, 1)
        return image.resize((width, height), Pillow.Resampling.HAMMING).tobytes()


def _tile_placement(pattern: Pattern, to_device: Matrix, column: int, row: int) -> Matrix:
    """An upright tile is stretched by under a pixel, so that its content meets its neighbour's."""
    width, height = pattern.width, pattern.height
    exact = multiply(to_device, translation(column * width, row * height))
    corners = (*map_point(exact, 0, 0), *map_point(exact, width, height))
    if exact[1] or exact[2] or not math.isfinite(sum(corners)):
        return exact
    x0, y0, x1, y1 = (math.floor(value + 0.5) for value in corners)
    return ((x1 - x0) / width, 0.0, 0.0, (y1 - y0) / height, x0, y0)


def _tile_size(pattern: Pattern, matrix: Matrix) -> tuple[int, int]:
    x_scale, y_scale = axis_scales(multiply(matrix, pattern.transform))
    return _tile_side(pattern.width * x_scale), _tile_side(pattern.height * y_scale)


def _tile_side(length: float) -> int:
    return round(min(length, _LONGEST_TILE)) if length > 1 else 1
