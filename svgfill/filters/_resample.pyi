from svgfill.filters._raster import Raster
from svgfill.geometry.affine import Box

def extend(out: Raster, source: Raster, frame: Box, wrap: bool) -> None: ...
def displace(
    out: Raster,
    source: Raster,
    shifts: Raster,
    x_scale: float,
    y_scale: float,
    x_channel: int,
    y_channel: int,
) -> None: ...
def convolve(
    out: Raster, source: Raster, taps: list[tuple[int, int, float]], bias: float, keep_alpha: bool
) -> None: ...
