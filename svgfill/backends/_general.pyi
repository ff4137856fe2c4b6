from svgfill.backends._kernel import Snapped

kernel: object

def trace(
    polygon: Snapped, top: int, bottom: int
) -> tuple[
    list[tuple[int, int, int, list[tuple[float, float]]]], list[list[tuple[int, float]]]
]: ...
