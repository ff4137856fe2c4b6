from collections.abc import Callable
from typing import Final

from svgfill.geometry.affine import Box, Matrix, PixelBox
from svgfill.scene import Color, Node

BLACK: Color
NOTHING: Stage
STRIP_WORK: int

class Stage:
    box: Final[PixelBox]
    tint: Final[Color | None]
    linear: Final[bool]

class Solid(Stage):
    def __init__(self, color: Color, linear: bool) -> None: ...

class Drawing(Stage):
    def __init__(self, box: PixelBox, tint: Color | None, node: Node, matrix: Matrix) -> None: ...

class View(Stage):
    def __init__(
        self,
        source: Stage,
        box: PixelBox,
        tint: Color | None,
        linear: bool,
        dx: int = 0,
        dy: int = 0,
    ) -> None: ...

class Kernel(Stage):
    def __init__(
        self,
        box: PixelBox,
        tint: Color | None,
        linear: bool,
        inputs: tuple[Stage, ...],
        cost: float,
        function: Callable[..., None],
        arguments: tuple[object, ...],
        margin: PixelBox | None = None,
    ) -> None: ...

class Swept(Kernel): ...

class Extended(Kernel):
    def __init__(self, source: Stage, frame: Box, wrap: bool) -> None: ...

def cut(stage: Stage, box: PixelBox) -> Stage: ...
def moved(stage: Stage, dx: int, dy: int) -> Stage: ...
def tinted(stage: Stage, color: Color, linear: bool) -> Stage: ...
