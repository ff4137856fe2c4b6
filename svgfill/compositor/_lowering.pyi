from collections.abc import Callable

from svgfill.compositor._display_list import DisplayList
from svgfill.compositor.job import Job
from svgfill.compositor.offscreen import Offscreen, Offscreens
from svgfill.geometry.affine import Matrix
from svgfill.scene import Node

class Lowering:
    uses: list[tuple[Offscreen, int]]
    blends_with_canvas: bool
    def __init__(
        self, display: DisplayList, new_offscreens: Callable[[Job], Offscreens], job: Job
    ) -> None: ...
    def add(self, node: Node, matrix: Matrix) -> None: ...
