from svgfill.css.style import Style
from svgfill.markup import Element
from svgfill.scene import Node
from svgfill.svg.context import Context

def convert_text(element: Element, style: Style, context: Context) -> Node | None: ...
