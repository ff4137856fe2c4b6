from svgfill.compositor.grids._sweeper import Sweeper

class SpanCollector(Sweeper):
    def spans(self) -> bytearray: ...
