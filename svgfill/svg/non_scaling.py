"""`vector-effect: non-scaling-stroke` where the painter cannot settle it: markers and patterns.

The markers of such a stroke keep their size as it does. That takes the transform from the shape
to the page, which is known only when all is converted, since a `use` shares its content.

Within a pattern or a marker, browsers measure the pen as if the content were drawn where it is
written. It then grows with each tile or copy, like any other stroke.
"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from svgfill._base._stack import check_stack
from svgfill._base.prices import loading as prices
from svgfill.geometry.affine import IDENTITY, Matrix, axis_scales, invert, multiply
from svgfill.scene import Group, LinearGradient, Node, Pattern, RadialGradient, Shape, Stroke
from svgfill.svg import transforms
from svgfill.svg.viewports import PageSpace

if TYPE_CHECKING:
    from svgfill.markup import Element
    from svgfill.svg.context import Context

UNSIZED = "\0"
"""The id of a marker's copy that has yet to be sized. No element can have it."""


def size_markers(nodes: tuple[Node, ...], to_page: Matrix, context: Context) -> tuple[Node, ...]:
    return _Settler(context, fixes_pens=False).nodes(nodes, to_page)


def settle_definition(
    nodes: tuple[Node, ...], definition: Element, context: Context, inner: Matrix = IDENTITY
) -> tuple[Node, ...]:
    """Return the content of a pattern or a marker, with no stroke that depends on its place."""
    if not _is_unsettled(nodes, context):
        return nodes
    for element in definition.ancestors()[:-1]:
        style = context.cascade.own_style(element)
        matrix = transforms.resolve(element, element.get("transform"), style, context)
        inner = multiply(matrix, inner)
    to_page = multiply(context.memo(PageSpace).from_user, inner)
    return _Settler(context, fixes_pens=True).nodes(nodes, to_page)


def _is_unsettled(nodes: tuple[Node, ...], context: Context) -> bool:
    pending, seen = list(nodes), set[int]()
    while pending:
        node = pending.pop()
        if isinstance(node, Group) and id(node) not in seen:
            if node.id == UNSIZED:
                return True
            seen.add(id(node))
            context.expansion.charge(prices.SETTLED_CHILD * len(node.children))
            pending += node.children
        elif isinstance(node, Shape) and node.stroke is not None and node.stroke.non_scaling:
            return True
    return False


class _Settler:
    def __init__(self, context: Context, fixes_pens: bool) -> None:
        self._expansion = context.expansion
        self._fixes_pens = fixes_pens
        self._done: dict[tuple[int, Matrix], Node] = {}

    def nodes(self, nodes: tuple[Node, ...], outer: Matrix) -> tuple[Node, ...]:
        check_stack()
        outer = (*outer[:4], 0.0, 0.0)
        return tuple([self._node(node, outer) for node in nodes])

    def _node(self, node: Node, outer: Matrix) -> Node:
        if isinstance(node, Group):
            key = (id(node), outer)
            if key not in self._done:
                self._done[key] = self._group(node, outer)
            return self._done[key]
        if self._fixes_pens and isinstance(node, Shape) and node.stroke and node.stroke.non_scaling:
            self._expansion.charge(prices.SETTLED_NODE + prices.SETTLED_SEGMENT * len(node.path))
            return _with_fixed_pen(node, node.stroke, multiply(outer, node.transform))
        return node

    def _group(self, group: Group, outer: Matrix) -> Group:
        self._expansion.charge(prices.SETTLED_NODE + prices.SETTLED_CHILD * len(group.children))
        if group.id == UNSIZED:
            zoom = math.hypot(*axis_scales(outer)) / math.sqrt(2) or 1.0
            a, b, c, d, x, y = group.transform
            group = Group(group.children, (a / zoom, b / zoom, c / zoom, d / zoom, x, y))
        matrix = multiply(outer, group.transform)
        mask = group.mask and group.mask._replace(
            content=self.nodes((group.mask.content,), matrix)[0]
        )
        return group._replace(children=self.nodes(group.children, matrix), mask=mask)


def _with_fixed_pen(shape: Shape, stroke: Stroke, to_page: Matrix) -> Node:
    """Stroke the path on the page, and map the result back."""
    back = invert(to_page)
    if back is None:
        return shape._replace(stroke=None)
    paint = stroke.paint
    if isinstance(paint, LinearGradient | RadialGradient | Pattern):
        paint = paint._replace(transform=multiply(to_page, paint.transform))
    stroke = stroke._replace(paint=paint, non_scaling=False)
    outline = Shape(shape.path.transformed(to_page), None, stroke, back, crisp=shape.crisp)
    return Group((Shape(shape.path, shape.fill, crisp=shape.crisp), outline), shape.transform)
