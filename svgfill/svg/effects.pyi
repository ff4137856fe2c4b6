from svgfill.css.style import Style
from svgfill.geometry.affine import Box, Matrix
from svgfill.markup import Element
from svgfill.scene import Group, Node
from svgfill.svg.context import Context
from svgfill.svg.measuring import Bounds

def has_effects(style: Style) -> bool:
    """Tell whether the element is faded, clipped, masked, filtered, blended or isolated."""

def finish(
    children: tuple[Node, ...],
    element: Element,
    style: Style,
    context: Context,
    shift: Matrix = ...,
) -> Node | None:
    """Make an element's node from its content. `shift` comes after the element's own transform."""

def apply(
    group: Group, bounds: Bounds, element: Element, style: Style, context: Context
) -> Node | None:
    """Give a plain group the effects of a style."""

def apply_to_part(
    node: Node, bbox: Box | None, element: Element, style: Style, context: Context
) -> Node | None:
    """Apply an element's effects, if it has any, to a part of a text."""
