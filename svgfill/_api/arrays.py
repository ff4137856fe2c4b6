"""Filling polygons without SVG: spans, pictures, label maps, burned values and coverage."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from svgfill._api import arguments
from svgfill._api.canvas import paint_array
from svgfill._api.kernels import choose_kernel
from svgfill._api.shapes.colors import ColorLike, color_table, rgba, vertex_table
from svgfill._api.shapes.filling import BackendChoice, list_shapes
from svgfill._api.shapes.gathering import Shape, Shapes, gather
from svgfill._api.shapes.placement import place
from svgfill._api.shapes.values import Numbers, check_out, natural_type, number_type
from svgfill._base.types import Antialias
from svgfill.backends._regions import span_array
from svgfill.compositor.drawing import Receiver, premultiplied
from svgfill.compositor.grids._burner import Burner
from svgfill.compositor.grids._collector import SpanCollector
from svgfill.compositor.grids._shares import ShareWriter
from svgfill.compositor.grids.raster import Narrowing, Raster, working_type

Merge: TypeAlias = Literal["replace", "add", "min", "max"]

_MERGES: tuple[Merge, ...] = ("replace", "add", "min", "max")


def spans(
    shape: Shape,
    *,
    width: int,
    height: int,
    all_touched: bool = False,
    transform: ArrayLike | None = None,
    grid: ArrayLike | None = None,
    backend: BackendChoice = None,
) -> NDArray[np.int32]:
    """Return the pixels that a polygon owns, as rows (y, x0, x1): half-open, sorted and merged."""
    listing = list_shapes(gather([shape]), place(width, height, transform, grid))
    job = listing.drawing(choose_kernel(backend), 1, all_touched=all_touched).job
    return span_array(SpanCollector(listing.display, job.antialias, 1, job.report).spans())


def paint(
    shapes: Shapes,
    *,
    width: int,
    height: int,
    colors: ColorLike | Iterable[ColorLike] | None = None,
    vertex_colors: ArrayLike | Iterable[Iterable[ColorLike]] | None = None,
    background: ColorLike | None = None,
    transform: ArrayLike | None = None,
    grid: ArrayLike | None = None,
    antialias: Antialias | None = None,
    backend: BackendChoice = None,
    threads: int | None = None,
) -> NDArray[np.uint8]:
    """Paint polygons, later ones on top, and return (height, width, 4) RGBA with straight alpha.

    `shapes` holds anything that `Polygon` takes, or is a `PolygonArray`, an (n, k, 2) array, a
    GeoSeries or a feature collection. `colors` is one colour, or one for each shape, in place of
    their own. `vertex_colors` is (n, k, 4), and is interpolated over each shape.

    `transform` maps their coordinates to pixels: (a, b, c, d, e, f) as in SVG, or a 2 x 3 or
    3 x 3 matrix. `grid`, in its place, is a raster's `Affine` from pixels to coordinates.
    """
    if colors is not None and vertex_colors is not None:
        raise ValueError("give either colors or vertex_colors, not both")
    batch, placement = gather(shapes), place(width, height, transform, grid)
    table = color_table(batch.colors if colors is None else colors, batch.shape_count)
    shades = None
    if vertex_colors is not None:
        shades = vertex_table(vertex_colors, batch.ring_offsets[batch.shape_offsets])
    levels = bytes(4) if background is None else rgba(background)
    red, green, blue, alpha = (level / 255 for level in levels)
    mode, workers = arguments.antialias_mode(antialias), arguments.thread_count(threads)
    listing = list_shapes(batch, placement, table, shades)
    drawing = listing.drawing(choose_kernel(backend), workers, antialias=mode)
    return paint_array(drawing, premultiplied((red, green, blue, alpha)))


def labels(
    shapes: Shapes,
    *,
    width: int,
    height: int,
    all_touched: bool = False,
    transform: ArrayLike | None = None,
    grid: ArrayLike | None = None,
    backend: BackendChoice = None,
    threads: int | None = None,
) -> NDArray[np.int32]:
    """Return for each pixel the index of the top shape that owns it, or -1. See `burn`."""
    batch, placement = gather(shapes), place(width, height, transform, grid)
    burner = partial(Burner, passes=[("replace", np.arange(batch.shape_count, dtype=np.int32))])
    kernel, workers = choose_kernel(backend), arguments.thread_count(threads)
    indices = np.empty((placement.height, placement.width), np.int32)
    drawing = list_shapes(batch, placement).drawing(kernel, workers, burner, "none", all_touched)
    drawing.paint(Raster(indices, np.array(-1, np.int32)))
    return indices


def burn(
    shapes: Shapes,
    *,
    width: int | None = None,
    height: int | None = None,
    values: ArrayLike | Iterable[float] = 1,
    fill: float = 0,
    dtype: DTypeLike | None = None,
    out: NDArray[Any] | None = None,
    merge: Merge = "replace",
    all_touched: bool = False,
    transform: ArrayLike | None = None,
    grid: ArrayLike | None = None,
    backend: BackendChoice = None,
    threads: int | None = None,
) -> NDArray[Any]:
    """Write one value, or one for each shape, into the pixels that the shapes own.

    The array is a new one that starts as `fill`, or `out`, which starts as it is. `merge` says
    what a shape does to a pixel. A shape owns the pixels whose centres it holds, or with
    `all_touched` all that it shares area with. See `paint` for the rest.
    """
    if out is not None:
        height, width = check_out(out, width, height, dtype).shape
        dtype, fill = out.dtype, 0
    batch, placement = gather(shapes), place(width, height, transform, grid)
    merge = arguments.one_of("merge", merge, _MERGES)
    numbers, empty = Numbers("values", values, batch.shape_count), Numbers("fill", fill)
    dtype = natural_type(numbers, empty) if dtype is None else number_type(dtype)
    burned = np.full(batch.shape_count, numbers.cast(dtype), working_type(dtype))
    start = empty.cast(dtype)

    passes: list[tuple[str, NDArray[Any]]] = [(merge, burned)]
    # Where a new array's fill is to have no part in the result, a first pass takes it away.
    if out is None and merge in ("min", "max"):
        passes.insert(0, ("replace", burned))
    elif merge == "add" and np.isnan(start):
        passes.insert(0, ("replace", np.zeros_like(burned)))
    kernel, workers = choose_kernel(backend), arguments.thread_count(threads)
    burner = partial(Burner, passes=passes)
    drawing = list_shapes(batch, placement).drawing(kernel, workers, burner, "none", all_touched)
    if out is None:
        out = np.zeros((placement.height, placement.width), dtype)
    drawing.paint(Raster(np.asarray(out), start if start or np.signbit(start) else None))
    return out


def coverage(
    shapes: Shapes,
    *,
    width: int,
    height: int,
    transform: ArrayLike | None = None,
    grid: ArrayLike | None = None,
    backend: BackendChoice = None,
    threads: int | None = None,
) -> NDArray[np.float32]:
    """Return the share of each pixel, from 0 to 1, that the shapes' union covers. See `paint`."""
    batch, placement = gather(shapes), place(width, height, transform, grid)
    kernel, workers = choose_kernel(backend), arguments.thread_count(threads)
    listing = list_shapes(batch, placement)
    shares = np.zeros((placement.height, placement.width), np.float32)
    receiver: Receiver = Raster(shares)
    if batch.shape_count > 1:
        listing, doublings = listing.united(workers)
        if doublings:
            receiver = Narrowing(shares, doublings)
    listing.drawing(kernel, workers, ShareWriter).paint(receiver)
    return shares
