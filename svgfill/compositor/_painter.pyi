from collections.abc import Callable

from svgfill._base.types import Antialias
from svgfill.compositor._display_list import DisplayList

def new_canvas(size: int) -> bytearray: ...

class Painter:
    def __init__(
        self, display: DisplayList, antialias: Antialias, rows: int, report: Callable[[int], None]
    ) -> None: ...
    def paint(self, top: int, bottom: int, canvas: object, background: int) -> None: ...
