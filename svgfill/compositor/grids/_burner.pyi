from collections.abc import Callable
from typing import Any

from numpy.typing import NDArray

from svgfill.compositor._display_list import DisplayList
from svgfill.compositor.grids._sweeper import Sweeper

class Burner(Sweeper):
    def __init__(
        self,
        display: DisplayList,
        antialias: str,
        rows: int,
        report: Callable[[int], None],
        *,
        passes: list[tuple[str, NDArray[Any]]],
    ) -> None: ...
    def paint(self, top: int, bottom: int, canvas: memoryview, background: int, /) -> None: ...
