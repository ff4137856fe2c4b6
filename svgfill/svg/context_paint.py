"""`context-fill` and `context-stroke`: the paint of a `use`, or of the shape that has a marker.

The content is converted once with placeholders, since its bounds and its place are not yet
known. Each element that refers to it then puts its own paints in.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, TypeVar

from svgfill._base._stack import check_stack
from svgfill._base.prices import loading as prices
from svgfill.css.style import Style
from svgfill.geometry.affine import IDENTITY, Box, Matrix, invert, multiply
from svgfill.markup import Element
from svgfill.scene import Fill, Group, LinearGradient, Node, Pattern, RadialGradient, Shape, Stroke
from svgfill.svg.paint import CONTEXT_FILL, CONTEXT_STROKE, resolve_paint

if TYPE_CHECKING:
    from svgfill.svg.context import Context

Ink = TypeVar("Ink", Fill, Stroke)

_SERVERS = (LinearGradient, RadialGradient, Pattern)


def bind(node: Node, element: Element, style: Style, bbox: Box | None, context: Context) -> Node:
    """Replace the placeholders in `node`, which stands in the user space of `element`."""
    return _Binder(element, style, bbox, context).node(node, IDENTITY)


class _Binder:
    def __init__(self, element: Element, style: Style, bbox: Box | None, context: Context) -> None:
        self._expansion = context.expansion
        self._fill = resolve_paint(style.fill, element, style, bbox, context)
        self._stroke = resolve_paint(style.stroke, element, style, bbox, context)
        self._positional = isinstance(self._fill, _SERVERS) or isinstance(self._stroke, _SERVERS)
        self._done: dict[tuple[int, Matrix], Node] = {}

    def node(self, node: Node, outer: Matrix) -> Node:
        key = (id(node), outer)
        if key not in self._done:
            check_stack()
            self._expansion.spend(1, prices.CONTEXT_PAINTED_NODE)
            matrix = multiply(outer, node.transform) if self._positional else outer
            if isinstance(node, Shape):
                fill, stroke = self._ink(node.fill, matrix), self._ink(node.stroke, matrix)
                node = node._replace(fill=fill, stroke=stroke)
            elif isinstance(node, Group):
                children = tuple([self.node(child, matrix) for child in node.children])
                mask = node.mask and node.mask._replace(
                    content=self.node(node.mask.content, matrix)
                )
                node = node._replace(children=children, mask=mask)
            self._done[key] = node
        return self._done[key]

    def _ink(self, ink: Ink | None, matrix: Matrix) -> Ink | None:
        if ink is None or not (ink.paint is CONTEXT_FILL or ink.paint is CONTEXT_STROKE):
            return ink
        paint = self._fill if ink.paint is CONTEXT_FILL else self._stroke
        if isinstance(paint, _SERVERS):
            # A gradient or a pattern stays where it is for the element that it belongs to.
            inverse = invert(matrix) or IDENTITY
            paint = paint._replace(transform=multiply(inverse, paint.transform))
        return None if paint is None else ink._replace(paint=paint)
