from collections.abc import Iterable

from svgfill.geometry._path import Path
from svgfill.geometry.affine import Box, Matrix

CAPS: tuple[str, ...]
JOINS: tuple[str, ...]

class Pen:
    def __init__(
        self,
        width: float,
        cap: str = "butt",
        join: str = "miter",
        miter_limit: float = 4.0,
        dashes: Iterable[float] = (),
        dash_offset: float = 0.0,
    ) -> None: ...
    @property
    def width(self) -> float: ...
    @property
    def cap(self) -> str: ...
    @property
    def join(self) -> str: ...
    @property
    def miter_limit(self) -> float: ...
    @property
    def dashes(self) -> tuple[float, ...]: ...
    @property
    def dash_offset(self) -> float: ...

def stroke_path(path: Path, pen: Pen, matrix: Matrix = ..., limit: int | None = None) -> Path: ...
def stroke_bounds(path: Path, pen: Pen, matrix: Matrix = ...) -> Box | None: ...
