from svgfill.filters._raster import Raster
from svgfill.geometry.affine import PixelBox
from svgfill.scene import Color
from svgfill.scene.filters import Point3

class Lamp:
    def __init__(
        self,
        place: Point3,
        distant: bool = False,
        aim: Point3 | None = None,
        exponent: float = 1,
        cone_cosine: float = -1,
    ) -> None: ...

def illuminate(
    out: Raster,
    source: Raster,
    lamp: Lamp,
    color: Color,
    frame: PixelBox,
    spacing: tuple[int, int],
    surface_scale: float,
    constant: float,
    shininess: float | None,
) -> None: ...
