"""Object bounding boxes as browsers find them: each group's from the boxes of its children.

Around turned content this is looser than the tightest box, but it is what files are made for,
and a shared or nested group has to be measured only once.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, TypeAlias

from svgfill._base._stack import check_stack
from svgfill.geometry.affine import IDENTITY, Box, Matrix, map_box, union
from svgfill.scene import Group, Node, Shape
from svgfill.scene.bounds import object_bounds, stroked_bounds

if TYPE_CHECKING:
    from svgfill.svg.context import Context

Bounds: TypeAlias = Callable[[bool], Box | None]
"""Measures an element: with its stroke for True, and its object bounding box for False."""


class _Boxes(dict[int, tuple[tuple[Node, ...], Box | None]]):
    """By the id of some nodes: the nodes, which keeps the id from being reused, and their box."""


def bounds_of(children: tuple[Node, ...], matrix: Matrix, context: Context) -> Bounds:
    """Return a function that measures the children, since few effects need their bounds."""

    def bounds(stroked: bool) -> Box | None:
        if stroked:
            return stroked_bounds(Group(children), matrix, context.budget.charge_measuring)
        box = bounding_box(children, context)
        return box if box is None or matrix is IDENTITY else map_box(matrix, box)

    return bounds


def bounding_box(nodes: tuple[Node, ...], context: Context) -> Box | None:
    if len(nodes) == 1:
        return _box_of(nodes[0], context)
    check_stack()
    known = context.memo(_Boxes)
    if id(nodes) not in known:
        box = None
        for node in nodes:
            box = union(box, _box_of(node, context))
        known[id(nodes)] = (nodes, box)
    return known[id(nodes)][1]


def _box_of(node: Node, context: Context) -> Box | None:
    if isinstance(node, Shape):
        box = node.path.bounds()
    elif isinstance(node, Group):
        box = node.box or bounding_box(node.children, context)
    else:
        return object_bounds(node)
    return box if box is None or node.transform is IDENTITY else map_box(node.transform, box)
