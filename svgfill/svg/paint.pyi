from svgfill.css.style import Style
from svgfill.css.values import PaintValue
from svgfill.geometry import Path
from svgfill.geometry.affine import Box
from svgfill.markup import Element
from svgfill.scene import Color, Fill, Paint, Stroke
from svgfill.svg.context import Context

CONTEXT_FILL: Color
CONTEXT_STROKE: Color

def resolve_fill(
    element: Element, style: Style, bbox: Box | None, context: Context
) -> Fill | None: ...
def resolve_stroke(
    element: Element, style: Style, bbox: Box | None, context: Context
) -> Stroke | None: ...
def resolve_paint(
    value: PaintValue, element: Element, style: Style, bbox: Box | None, context: Context
) -> Paint | None: ...
def stroke_width(style: Style, context: Context) -> float: ...
def calibrate_dashes(stroke: Stroke, path: Path, element: Element, context: Context) -> Stroke:
    """Scale the dashes from the length that `pathLength` claims to the path's real length."""
