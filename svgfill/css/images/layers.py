"""The layers of a background or a mask: each image sized, placed and repeated."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import cycle
from typing import TYPE_CHECKING

from svgfill._base.prices import html as prices
from svgfill._base.records import NamedTuple
from svgfill.css.color import BLACK
from svgfill.css.corners import Rounded
from svgfill.css.images.gradients import gradient_paint
from svgfill.css.transforms import parse_position
from svgfill.geometry.affine import intersection, translation
from svgfill.scene import Clip, Fill, Group, Pattern, Shape

if TYPE_CHECKING:
    from svgfill._base.limits import Budget
    from svgfill.css.image_values import Image
    from svgfill.css.scales import Scales
    from svgfill.css.style import Style
    from svgfill.css.units import Size
    from svgfill.geometry.affine import Box
    from svgfill.scene import Node

_SMALLEST_TILE = 1e-3


class Picture(NamedTuple):
    """A bitmap or a drawing. A drawing may lack any of its natural measures."""

    width: float | None
    height: float | None
    ratio: float | None
    """Width by height."""
    draw: Callable[[float, float], Node | None]
    """Returns what it shows from (0, 0) to a width and a height."""

    def size(self, width: float | None, height: float | None, room: Size) -> Size:
        """Fill in the measures that are not given: from its own, or else from the room."""
        ratio = self.ratio
        if width is None and height is None:
            width, height = self.width, self.height
            if width is None and height is None and ratio:
                width = min(room[0], room[1] * ratio)
        if width is None:
            width = height * ratio if ratio and height is not None else self.width or room[0]
        if height is None:
            height = width / ratio if ratio else self.height or room[1]
        return width, height

    def fitted(self, room: Size, cover: bool) -> Size:
        """Return the size at which it just covers the room, or just fits into it."""
        if not self.ratio:
            return room
        width = (max if cover else min)(room[0], room[1] * self.ratio)
        return width, width / self.ratio


_GRADIENT = Picture(None, None, None, lambda width, height: None)


class Layers(NamedTuple):
    """The values of the properties, from the top layer down. Short lists are repeated."""

    images: Sequence[Image | None]
    sizes: Sequence[tuple[str, ...]] = (("auto",),)
    positions: Sequence[tuple[str, ...]] = (("0%", "0%"),)
    repeats: Sequence[tuple[str, str]] = (("repeat", "repeat"),)
    origins: Sequence[str] = ("border-box",)
    clips: Sequence[str] = ("border-box",)


class LayerPainter(NamedTuple):
    style: Style
    scales: Scales
    load: Callable[[str], Picture | None]
    budget: Budget

    def paint(self, layers: Layers, area: Callable[[str], Rounded]) -> list[Node | None]:
        """Return a node for each layer, from the top down. `area` gives "border-box" and so on."""
        nodes: list[Node | None] = []
        lists = (cycle(layers.sizes), cycle(layers.positions), cycle(layers.repeats))
        boxes = zip(cycle(layers.origins), cycle(layers.clips), strict=False)
        for image, size, position, repeat in zip(layers.images, *lists, strict=False):
            origin, clip = map(area, next(boxes))
            if image is None or clip.is_empty:
                nodes.append(None)
            else:
                nodes.append(self._layer(image, size, position, repeat, origin.box, clip))
        return nodes

    def _layer(
        self,
        image: Image,
        size: tuple[str, ...],
        position: tuple[str, ...],
        repeat: tuple[str, str],
        origin: Box,
        clip: Rounded,
    ) -> Node | None:
        stops = 0 if isinstance(image, str) else len(image.stops)
        work = prices.IMAGE_LAYER + prices.GRADIENT_STOP * stops
        self.budget.spend("load_work", work, "painting CSS images")
        picture = self.load(image) if isinstance(image, str) else _GRADIENT
        if picture is None:
            return None
        room = (origin[2] - origin[0], origin[3] - origin[1])
        width, height = self._size(picture, size, repeat, room)
        if not (_SMALLEST_TILE < width < math.inf and _SMALLEST_TILE < height < math.inf):
            return None
        x, y = self.offset(position, room[0] - width, room[1] - height)
        across = _Run.of(repeat[0], origin[0], room[0], x, width, clip.left, clip.right)
        down = _Run.of(repeat[1], origin[1], room[1], y, height, clip.top, clip.bottom)
        shown = intersection((across.low, down.low, across.high, down.high), clip.box)
        if shown is None:
            return None
        x, y = across.start, down.start
        whole = all(abs(a - b) < 1e-6 for a, b in zip(shown, clip.box, strict=True))
        outline = (clip if whole else Rounded(*shown)).path()
        node: Node | None
        if across.period or down.period:
            if (tile := self._tile(image, picture, width, height)) is None:
                return None
            periods = (across.period or width, down.period or height)
            node = Shape(outline, Fill(Pattern(*periods, tile, translation(x, y))))
        elif not isinstance(image, str):
            box = (x, y, x + width, y + height)
            node = Shape(outline, Fill(gradient_paint(image, box, self.style, self.scales)))
        elif (node := picture.draw(width, height)) is not None:
            node, whole = Group((node,), translation(x, y)), False
        else:
            return None
        return node if whole else Group((node,), clip=Clip(Shape(clip.path(), Fill(BLACK))))

    def offset(self, position: tuple[str, ...], free_x: float, free_y: float) -> Size:
        """Resolve a position, given how much wider and higher the room is than the image."""
        units = (self.scales.units(self.style, free) for free in (free_x, free_y))
        return parse_position(list(position), *units) or (0.0, 0.0)

    def _tile(self, image: Image, picture: Picture, width: float, height: float) -> Node | None:
        if isinstance(image, str):
            return picture.draw(width, height)
        tile = Rounded(0.0, 0.0, width, height)
        return Shape(tile.path(), Fill(gradient_paint(image, tile.box, self.style, self.scales)))

    def _size(
        self, picture: Picture, size: tuple[str, ...], repeat: tuple[str, str], room: Size
    ) -> Size:
        words = (*size, "auto")[:2]
        if words[0] in ("cover", "contain"):
            width, height = picture.fitted(room, words[0] == "cover")
        else:
            given_x, given_y = self._lengths(words, room)
            width, height = picture.size(given_x, given_y, room)
        if "round" not in repeat or min(width, height) <= _SMALLEST_TILE:
            return width, height
        x, y = (
            whole / max(round(min(whole / tile, 1e9)), 1) / tile if mode == "round" else None
            for mode, whole, tile in zip(repeat, room, (width, height), strict=True)
        )
        x = x or (y if words[0] == "auto" else None) or 1.0
        return width * x, height * (y or (x if words[1] == "auto" else 1.0))

    def _lengths(self, words: tuple[str, ...], room: Size) -> Iterator[float | None]:
        for word, whole in zip(words, room, strict=True):
            yield None if word == "auto" else self.scales.length(word, self.style, whole)


class _Run(NamedTuple):
    """How the copies of an image lie along one axis, and from where to where they reach."""

    start: float
    period: float
    """Zero if only one copy shows."""
    low: float
    high: float

    @staticmethod
    def of(
        mode: str, origin: float, room: float, offset: float, size: float, low: float, high: float
    ) -> _Run:
        """`low` and `high` bound what is painted."""
        start, period = origin + offset, size
        if mode == "space" and (count := room // size) >= 2:
            start, period = origin, (room - size) / (count - 1)
        elif mode in ("no-repeat", "space"):
            return _Run(start, 0.0, start, start + size)
        start += (low + 1e-6 - start) // period * period
        return _Run(start, 0.0 if start + size >= high - 1e-6 else period, low, high)
