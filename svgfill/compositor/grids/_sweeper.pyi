from collections.abc import Callable

from svgfill.compositor._display_list import DisplayList

class Sweeper:
    def __init__(
        self, display: DisplayList, antialias: str, rows: int, report: Callable[[int], None]
    ) -> None: ...
