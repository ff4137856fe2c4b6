"""Text: collect the characters, shape them, lay them out and paint their outlines."""

from __future__ import annotations

from typing import TYPE_CHECKING

from svgfill.scene import Node
from svgfill.svg.text.content import collect
from svgfill.svg.text.layout import lay_out
from svgfill.svg.text.painting import paint_text
from svgfill.svg.text.typesetter import Typesetter

if TYPE_CHECKING:
    from svgfill.svg.context import Context
    from svgfill.svg.names import Element
    from svgfill.svg.style import Style


def convert_text(element: Element, style: Style, context: Context) -> Node | None:
    """Convert a `text` or `flowRoot` element."""
    with Typesetter.at(context, element) as typesetter:
        content = collect(element, style, typesetter)
        if not content.text.strip("\n"):
            return None
        return paint_text(content, lay_out(content, context), typesetter)
