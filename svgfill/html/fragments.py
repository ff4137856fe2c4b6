"""What layout makes of a box, and the painting of its background and borders."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from svgfill.geometry import Path, rect_path
from svgfill.geometry.affine import IDENTITY, translation
from svgfill.html.appearance import Appearance
from svgfill.scene import Clip, Fill, Group, Node, Shape


@dataclass(slots=True)
class Fragment:
    """Content and its border box, whose top left corner is the origin."""

    width: float
    height: float
    nodes: list[Node]
    first_baseline: float | None = None
    last_baseline: float | None = None
    margin_top: float = 0.0
    margin_bottom: float = 0.0
    appearance: Appearance | None = None
    """That of the box around the content, if it has one."""

    def at(self, x: float, y: float) -> list[Node]:
        """Paint the fragment, at the size that it has by now."""
        nodes, appearance = self.nodes, self.appearance
        opacity = 1.0
        if appearance is not None:
            if appearance.keyword("overflow", "visible") != "visible":
                nodes = [clipped(nodes, 0.0, 0.0, self.width, self.height)]
            nodes = [*paint_box(appearance, 0.0, 0.0, self.width, self.height), *nodes]
            opacity = appearance.style.opacity
        if not nodes or (x == y == 0 and opacity == 1):
            return nodes
        return [Group(tuple(nodes), translation(x, y), opacity=opacity)]


def clipped(nodes: list[Node], x: float, y: float, width: float, height: float) -> Group:
    area = Shape(rect_path(x, y, width, height), Fill((0.0, 0.0, 0.0, 1.0)))
    return Group(tuple(nodes), clip=Clip(area))


def paint_box(
    appearance: Appearance, x: float, y: float, width: float, height: float
) -> Iterator[Shape]:
    model = appearance.model
    if not (appearance.style.visible and width > 0 and height > 0):
        return
    radius = min(model.radius, width / 2, height / 2)
    if model.background:
        yield Shape(rect_path(x, y, width, height, radius, radius), Fill(model.background))
    if not any(model.borders):
        return
    top, right, bottom, left = model.borders
    if radius and len({*model.borders}) == 1 and 2 * top < min(width, height):
        inner = max(radius - top, 0.0)
        outside = rect_path(x, y, width, height, radius, radius)
        inside = rect_path(x + top, y + top, width - 2 * top, height - 2 * top, inner, inner)
        ring = Path.joined([(outside, IDENTITY), (inside, IDENTITY)])
        yield Shape(ring, Fill(model.border_colors[0], rule="evenodd"))
        return
    strips = (
        (x, y, width, top),
        (x + width - right, y, right, height),
        (x, y + height - bottom, width, bottom),
        (x, y, left, height),
    )
    for strip, color, border in zip(strips, model.border_colors, model.borders, strict=True):
        if border:
            yield Shape(rect_path(*strip), Fill(color))
