"""Object bounding boxes, without measuring a shared or nested group again and again."""

from __future__ import annotations

from typing import TYPE_CHECKING

from svgfill._bounds import object_bounds
from svgfill.geometry.affine import IDENTITY, Box, Matrix, map_box, multiply, union
from svgfill.scene import Group, Node

if TYPE_CHECKING:
    from svgfill.svg.context import Context

_TURNED_WEIGHT = 8


def bounding_box(nodes: tuple[Node, ...], matrix: Matrix, context: Context) -> Box | None:
    """Return the object bounding box of some nodes, after `matrix`."""
    if matrix[1] or matrix[2]:
        # The box of turned content does not follow from its upright box.
        context.expansion.spend(len(nodes), _TURNED_WEIGHT)
        return _union(nodes, matrix, context)
    if len(nodes) == 1:
        return _union(nodes, matrix, context)
    known: dict[int, tuple[object, Box | None]] = context.shared.setdefault(bounding_box, {})
    if id(nodes) not in known:
        # Holding on to the nodes keeps their id from being reused.
        known[id(nodes)] = (nodes, _union(nodes, IDENTITY, context))
    box = known[id(nodes)][1]
    return box and map_box(matrix, box)


def _union(nodes: tuple[Node, ...], matrix: Matrix, context: Context) -> Box | None:
    box = None
    for node in nodes:
        if type(node) is Group and node.box is None:
            box = union(box, bounding_box(node.children, multiply(matrix, node.transform), context))
        else:
            box = union(box, object_bounds(node, matrix))
    return box
