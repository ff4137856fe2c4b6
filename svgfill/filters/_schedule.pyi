from collections.abc import Callable

from svgfill._base.limits import Budget
from svgfill.filters._raster import Raster
from svgfill.filters._stages import Stage
from svgfill.geometry.affine import Matrix, PixelBox
from svgfill.scene import Node

class Schedule:
    def __init__(self, result: Stage, box: PixelBox) -> None: ...
    @property
    def work(self) -> float: ...
    def peak_memory(self, output: float) -> float: ...
    def run(
        self, draw: Callable[[Node, Matrix, PixelBox], bytearray], budget: Budget
    ) -> Raster: ...
