"""Boxes around the nodes of a scene. `matrix` maps the space of the node's parent.

A shared subtree is measured once for each copy, so a small scene can be any amount of work.
`charge` is told of it, in steps of about a nanosecond, and may raise.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from typing import TypeAlias

from svgfill._base._stack import check_stack
from svgfill._base.prices import loading as prices
from svgfill.geometry import stroke_bounds
from svgfill.geometry.affine import (
    IDENTITY,
    Box,
    Matrix,
    intersection,
    map_box,
    multiply,
    union,
)
from svgfill.scene import Clip, Group, Image, Node, Shape, Stroke

Charge: TypeAlias = Callable[[int], object]

_WORK_PER_CHARGE = 1_000_000


def _free(work: int) -> None:
    pass


def _charged(group: Group, charge: Charge) -> Iterator[Node]:
    """Yield a group's children, and pay for them a few at a time."""
    check_stack()
    work = 0
    for child in group.children:
        work += prices.MEASURED_NODE
        if isinstance(child, Shape):
            price = prices.BOUNDED_STROKED_SEGMENT if child.stroke else prices.BOUNDED_SEGMENT
            work += len(child.path) * price
        if work > _WORK_PER_CHARGE:
            charge(work)
            work = 0
        yield child
    charge(work)


def object_bounds(node: Node, matrix: Matrix = IDENTITY, charge: Charge = _free) -> Box | None:
    """Return SVG's object bounding box: the geometry, without strokes, clips or filters."""
    matrix = multiply(matrix, node.transform)
    if isinstance(node, Shape):
        return node.path.bounds(matrix)
    if isinstance(node, Image):
        return _image_bounds(node, matrix)
    if node.box is not None:
        return map_box(matrix, node.box)
    box = None
    for child in _charged(node, charge):
        box = union(box, object_bounds(child, matrix, charge))
    return box


def stroked_bounds(node: Node, matrix: Matrix = IDENTITY, charge: Charge = _free) -> Box | None:
    """Return SVG's stroke bounding box: the geometry and its strokes, as if undashed."""
    matrix = multiply(matrix, node.transform)
    if isinstance(node, Shape):
        box = node.path.bounds(matrix)
        return union(box, _stroke_bounds(node, node.stroke, matrix)) if node.stroke else box
    if isinstance(node, Image):
        return _image_bounds(node, matrix)
    box = None if node.box is None else map_box(matrix, node.box)
    for child in _charged(node, charge):
        box = union(box, stroked_bounds(child, matrix, charge))
    return box


def ink_bounds(node: Node, matrix: Matrix = IDENTITY, charge: Charge = _free) -> Box | None:
    """Return a box around all that the node can paint, or None if it paints nothing."""
    return _Ink(charge).of_node(node, matrix)


class _Ink:
    """One search for ink. A clip or a mask that many groups share is measured once."""

    def __init__(self, charge: Charge) -> None:
        self._charge = charge
        self._known: dict[tuple[int, Matrix], Box | None] = {}

    def of_node(self, node: Node, matrix: Matrix) -> Box | None:
        matrix = multiply(matrix, node.transform)
        if isinstance(node, Shape):
            return _shape_ink(node, matrix)
        if isinstance(node, Image):
            return _image_bounds(node, matrix)
        box = None
        for child in _charged(node, self._charge):
            box = union(box, self.of_node(child, IDENTITY if node.filters else matrix))
        if node.filters:
            for effect in node.filters:
                box = effect.extent(box)
            box = box and map_box(matrix, box)
        return self._cut(box, node, matrix)

    def _cut(self, box: Box | None, group: Group, matrix: Matrix) -> Box | None:
        clip: Clip | None = group.clip
        while box and clip:
            box = self._within(box, clip.content, matrix)
            clip = clip.clip
        return self._within(box, group.mask.content, matrix) if box and group.mask else box

    def _within(self, box: Box, content: Node, matrix: Matrix) -> Box | None:
        key = (id(content), matrix)
        if key not in self._known:
            self._known[key] = self.of_node(content, matrix)
        window = self._known[key]
        return window and intersection(box, window)


def _image_bounds(image: Image, matrix: Matrix) -> Box:
    return map_box(matrix, (0.0, 0.0, image.bitmap.width, image.bitmap.height))


def _stroke_bounds(shape: Shape, stroke: Stroke, matrix: Matrix) -> Box | None:
    if stroke.non_scaling:
        return stroke_bounds(shape.path.transformed(matrix), stroke.pen)
    return stroke_bounds(shape.path, stroke.pen, matrix)


def _shape_ink(shape: Shape, matrix: Matrix) -> Box | None:
    box = shape.path.bounds(matrix)
    stroke = shape.stroke
    if box is None or stroke is None:
        return box if shape.fill else None
    ink = union(_stroke_bounds(shape, stroke, matrix), box if shape.fill else None)
    if not stroke.pen.dashes or stroke.pen.cap == "butt":
        return ink
    # A dash can end anywhere, and its cap may stick out of the solid stroke.
    a, b, c, d, _, _ = IDENTITY if stroke.non_scaling else matrix
    reach = stroke.pen.width / 2 * (math.sqrt(2) if stroke.pen.cap == "square" else 1)
    dx, dy = reach * math.hypot(a, c), reach * math.hypot(b, d)
    return union(ink, (box[0] - dx, box[1] - dy, box[2] + dx, box[3] + dy))
