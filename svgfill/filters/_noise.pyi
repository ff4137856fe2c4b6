from svgfill.filters._raster import Raster

MOST_OCTAVES: int

class Noise:
    def __init__(
        self,
        seed: int,
        octaves: int,
        fractal: bool,
        x: tuple[float, float, float, float],
        y: tuple[float, float, float, float],
    ) -> None: ...

def turbulence(out: Raster, noise: Noise) -> None: ...
