from svgfill.compositor.grids._sweeper import Sweeper

class ShareWriter(Sweeper):
    def paint(self, top: int, bottom: int, canvas: memoryview, background: int, /) -> None: ...
