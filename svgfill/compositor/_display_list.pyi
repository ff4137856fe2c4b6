from svgfill.geometry._polygon import RingBuffer
from svgfill.geometry.affine import Matrix, PixelBox

class DisplayList:
    count: int
    surface_count: int
    weight: int
    def __init__(self, window: PixelBox) -> None: ...
    def add_polygons(
        self,
        rings: RingBuffer,
        offsets: bytes,
        evenodd: bytes,
        colors: bytes | None,
        matrix: Matrix,
    ) -> None: ...
    def arrange(self, band_height: int) -> None: ...
    def rows_of(self, index: int) -> tuple[int, int] | None: ...
