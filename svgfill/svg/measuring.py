"""Object bounding boxes as browsers find them: each group's from the boxes of its children.

Around turned content this is looser than the tightest box, but it is what files are made for,
and a shared or nested group has to be measured only once.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from svgfill.geometry.affine import IDENTITY, Box, map_box, union
from svgfill.scene import Group, Node, Shape
from svgfill.scene.bounds import object_bounds

if TYPE_CHECKING:
    from svgfill.svg.context import Context


def bounding_box(nodes: tuple[Node, ...], context: Context) -> Box | None:
    if len(nodes) == 1:
        return _box_of(nodes[0], context)
    known: dict[int, tuple[object, Box | None]] = context.shared.setdefault(bounding_box, {})
    if id(nodes) not in known:
        box = None
        for node in nodes:
            box = union(box, _box_of(node, context))
        # Holding on to the nodes keeps their id from being reused.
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
