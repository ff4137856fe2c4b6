"""Puts a batch of shapes in a display list, and gets that ready to be filled."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from svgfill._api.shapes.batch import Batch
from svgfill._api.shapes.placement import Placement
from svgfill._api.view import LONGEST_SIDE
from svgfill._base.limits import Budget, Limits
from svgfill._base.report import Reporter
from svgfill._base.types import Antialias
from svgfill.backends._kernel import Kernel
from svgfill.backends._selection import GENERAL
from svgfill.compositor._display_list import DisplayList
from svgfill.compositor._painter import Painter
from svgfill.compositor.drawing import Drawing, MakePainter
from svgfill.compositor.grids._gouraud import shade_by_vertices
from svgfill.compositor.grids._touching import any_meets_window, take_all_touched
from svgfill.compositor.grids._union import unite
from svgfill.compositor.job import Job
from svgfill.geometry._polygon import RingBuffer
from svgfill.geometry._turning import orient
from svgfill.geometry.affine import Matrix, invert, scaling
from svgfill.geometry.ragged import Points

if TYPE_CHECKING:
    from svgfill.backends import Backend, CompiledBackend

BackendChoice: TypeAlias = "str | Backend | CompiledBackend | None"

# The caller's own arrays are no untrusted document.
_NO_LIMITS = Limits(points=2**62, paint_work=2**62)
_DOUBLINGS = 3


class Listing(NamedTuple):
    display: DisplayList
    placement: Placement

    def drawing(
        self,
        kernel: Kernel,
        threads: int | None,
        painter: MakePainter = Painter,
        antialias: Antialias = "none",
        all_touched: bool = False,
    ) -> Drawing:
        job = Job(antialias, kernel, Budget(_NO_LIMITS))
        drawing = Drawing(self.display, self.placement.window, job, threads, painter=painter)
        if all_touched:
            take_all_touched(self.display)
        return drawing

    def united(self, threads: int | None) -> tuple[Listing, int]:
        """Return the union as one shape, and how often its width was doubled.

        Rounding a self-crossing to 1/256 pixel would tilt whole sides, so a union that has any is
        stretched, as far as the longest side allows.
        """
        self.drawing(GENERAL, threads)  # builds the polygons
        points, ring_ends, has_cuts = unite(self.display)
        ring_offsets = np.append(0, np.frombuffer(ring_ends, np.int64))
        all_rings = np.array([0, len(ring_offsets) - 1], np.int64)
        union = Batch(np.frombuffer(points).reshape(-1, 2), ring_offsets, all_rings, bytes(1))
        width, height = self.placement.width, self.placement.height
        doublings = min(_DOUBLINGS, (LONGEST_SIDE // width).bit_length() - 1) if has_cuts else 0
        stretched = Placement(width << doublings, height, scaling(1 << doublings, 1))
        return list_shapes(union, stretched), doublings


def list_shapes(
    batch: Batch,
    placement: Placement,
    colors: bytes | None = None,
    vertex_colors: NDArray[np.uint8] | None = None,
) -> Listing:
    """Turn the batch's rings and list its shapes. Warn of what will not be filled."""
    if batch.roles:
        orient(batch.points, batch.ring_offsets, batch.roles, vertex_colors)
    display = DisplayList(placement.window)
    rings, offsets = RingBuffer(batch.points, batch.ring_offsets), batch.shape_offsets.tobytes()
    display.add_polygons(rings, offsets, batch.evenodd, colors, placement.matrix)
    if vertex_colors is not None:
        shade_by_vertices(display, vertex_colors.tobytes())

    reporter = Reporter(None, strict=False)
    if batch.skipped:
        reporter.warn(_describe_skipped(batch))
    if placement.doubt:
        reporter.warn(placement.doubt)
    elif len(batch.points) and placement.advice:
        if not any_meets_window(display):
            reporter.warn(_describe_miss(batch, placement))
        elif _is_grid_reversed(batch, placement):
            reporter.warn(f"all the shapes together are smaller than a pixel; {placement.advice}")
    reporter.flush()
    return Listing(display, placement)


def _describe_skipped(batch: Batch) -> str:
    first, others = min(batch.skipped), len(batch.skipped) - 1
    return (
        f"lines and points have no area, and are skipped: a {batch.skipped[first]} in shape {first}"
        + (f", and more in {others} of the others" if others else "")
    )


def _describe_miss(batch: Batch, placement: Placement) -> str:
    x, y = _mapped(batch.points, placement.matrix)
    return (
        f"every shape misses the canvas of {placement.width} x {placement.height} pixels: they lie"
        f" at x = {x.min():g} to {x.max():g}, y = {y.min():g} to {y.max():g}; {placement.advice}"
    )


def _is_grid_reversed(batch: Batch, placement: Placement) -> bool:
    """A grid in degrees, taken for a transform, may shrink the shapes to a speck on the canvas."""
    a, b, c, d, _, _ = placement.matrix
    if not placement.may_be_grid or abs(a * d - b * c) >= 1:
        return False
    inverse = invert(placement.matrix)
    if inverse is None or not np.ptp(_mapped(batch.points, placement.matrix), axis=1).max() < 1:
        return False
    x, y = _mapped(batch.points, inverse)
    return bool(
        x.max() > 0 and x.min() < placement.width and y.max() > 0 and y.min() < placement.height
    )


def _mapped(points: Points, matrix: Matrix) -> NDArray[np.float64]:
    """Return a row of x and a row of y."""
    a, b, c, d, e, f = matrix
    x, y = points.T
    with np.errstate(all="ignore"):
        return np.array([a * x + c * y + e, b * x + d * y + f])
