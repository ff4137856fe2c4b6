from collections.abc import Callable

from svgfill.backends._kernel import Kernel
from svgfill.compositor._display_list import DisplayList

POINT_PRICE: int

def build_polygons(
    display: DisplayList,
    operations: range,
    kernel: Kernel,
    fallback: Kernel,
    most_points: int,
    report: Callable[[int], None],
) -> tuple[int, int, int]: ...
