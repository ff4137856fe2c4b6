from svgfill.css.style import Style
from svgfill.geometry.affine import Box, Matrix
from svgfill.markup import Element
from svgfill.svg.context import Context
from svgfill.svg.measuring import Bounds

def is_transformed(element: Element, style: Style) -> bool: ...
def resolve(
    element: Element,
    text: str | None,
    style: Style,
    context: Context,
    bounds: Bounds | None = None,
    origin: str | None = None,
) -> Matrix:
    """Return the whole transform. `text` is the attribute; `origin` replaces the initial one."""

def transform_of(element: Element, style: Style, box: Box | None, context: Context) -> Matrix:
    """Return the transform of an element whose bounding box is known."""

def unit_square_to(box: Box | None) -> Matrix | None:
    """Return the space that `objectBoundingBox` means, or None if the box has no area."""
