import numpy as np
from numpy.typing import NDArray

from svgfill.geometry.ragged import Offsets, Points

AS_GIVEN: int
SHELL: int
HOLE: int

def orient(
    points: Points,
    ring_offsets: Offsets,
    roles: bytes,
    colors: NDArray[np.uint8] | None = None,
) -> None: ...
