from svgfill.scene import Node
from svgfill.svg.context import Context
from svgfill.svg.names import Element
from svgfill.svg.style import Style

def convert_text(element: Element, style: Style, context: Context) -> Node | None: ...
