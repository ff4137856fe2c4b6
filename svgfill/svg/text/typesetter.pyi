from typing import Self

from svgfill.markup import Element
from svgfill.svg.context import Context
from svgfill.text import Typesetter

class SvgTypesetter(Typesetter):
    def __enter__(self) -> Self: ...
    def __exit__(self, *raised: object) -> None: ...

def typesetter_at(context: Context, element: Element) -> SvgTypesetter:
    """Point the document's typesetter at an element, until the end of a `with` block."""
