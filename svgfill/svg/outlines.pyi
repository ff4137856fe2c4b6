from svgfill.geometry import Path
from svgfill.markup import Element
from svgfill.svg.context import Context

SHAPE_TAGS: frozenset[str]

def referenced_outline(element: Element, context: Context) -> Path | None:
    """Return the outline of a shape that is linked to, without its transform."""
