"""Filling polygons without SVG: spans, colour pictures and label maps."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from svgfill._api import arguments
from svgfill._api.canvas import paint_array
from svgfill._api.kernels import choose_kernel
from svgfill._api.polygon import (
    ColorLike,
    GeoShape,
    Outline,
    Polygon,
    PolygonArray,
    joined,
    offsets_of,
    read_rings,
    rgba,
    snapped,
    span_array,
)
from svgfill._api.view import LONGEST_SIDE
from svgfill._base.limits import Budget, Limits
from svgfill._base.types import Antialias
from svgfill.backends._selection import GENERAL
from svgfill.compositor._display_list import DisplayList
from svgfill.compositor.drawing import Drawing, InPlace, premultiplied
from svgfill.compositor.job import Job
from svgfill.geometry._polygon import RingBuffer
from svgfill.geometry.affine import IDENTITY, Matrix

if TYPE_CHECKING:
    from svgfill.backends import Backend

Shapes: TypeAlias = Iterable[Polygon | Outline] | PolygonArray | Polygon | GeoShape

# The caller's own arrays are no untrusted document.
_NO_LIMITS = Limits(points=2**62, paint_work=2**62)
_NO_LABEL = 0xFFFFFFFF


class _Batch(NamedTuple):
    polygons: PolygonArray
    evenodd: bytes
    colors: Sequence[ColorLike] | str


def spans(
    shape: Polygon | Outline,
    *,
    width: int,
    height: int,
    transform: ArrayLike | None = None,
    backend: str | Backend | None = None,
) -> NDArray[np.int32]:
    """Return the pixels that a polygon owns, as rows (y, x0, x1): half-open, sorted and merged."""
    polygon = snapped(shape if isinstance(shape, Polygon) else Polygon(shape), _matrix(transform))
    kernel = choose_kernel(backend)
    window = (0, 0, _side("width", width), _side("height", height))
    return span_array((kernel if kernel.accepts(polygon) else GENERAL).spans(polygon, window))


def paint(
    shapes: Shapes,
    *,
    width: int,
    height: int,
    colors: ColorLike | Iterable[ColorLike] | None = None,
    background: ColorLike | None = None,
    transform: ArrayLike | None = None,
    antialias: Antialias | None = None,
    backend: str | Backend | None = None,
    threads: int | None = None,
) -> NDArray[np.uint8]:
    """Paint polygons, later ones on top, and return (height, width, 4) RGBA with straight alpha.

    `shapes` holds anything that `Polygon` takes, or is a `PolygonArray` or an (n, k, 2) array.
    `colors` is one colour, or one for each shape, in place of their own. `transform` maps their
    coordinates to pixels: (a, b, c, d, e, f) as in SVG, or a 2 x 3 or 3 x 3 matrix.
    """
    batch = _gather(shapes)
    table = _color_table(batch.colors if colors is None else colors, len(batch.polygons))
    red, green, blue, alpha = (level / 255 for level in rgba(_or_clear(background)))
    mode = arguments.antialias_mode(antialias)
    drawing = _drawing(batch, table, width, height, transform, mode, backend, threads)
    return paint_array(drawing, premultiplied((red, green, blue, alpha)))


def labels(
    shapes: Shapes,
    *,
    width: int,
    height: int,
    transform: ArrayLike | None = None,
    backend: str | Backend | None = None,
    threads: int | None = None,
) -> NDArray[np.int32]:
    """Return for each pixel the index of the top shape that owns it, or -1. See `paint`."""
    drawing = _drawing(_gather(shapes), None, width, height, transform, "none", backend, threads)
    indices = np.empty((drawing.height, drawing.width), np.int32)
    drawing.paint(InPlace(indices.data.cast("B"), drawing.width), _NO_LABEL)
    return indices


def _drawing(
    batch: _Batch,
    colors: bytes | None,
    width: int,
    height: int,
    transform: ArrayLike | None,
    antialias: Antialias,
    backend: str | Backend | None,
    threads: int | None,
) -> Drawing:
    window = (0, 0, _side("width", width), _side("height", height))
    polygons = batch.polygons
    display = DisplayList(window)
    rings = RingBuffer(polygons.points, polygons.ring_offsets)
    offsets = polygons.polygon_offsets.tobytes()
    display.add_polygons(rings, offsets, batch.evenodd, colors, _matrix(transform))
    job = Job(antialias, choose_kernel(backend), Budget(_NO_LIMITS))
    return Drawing(display, window, job, arguments.thread_count(threads))


def _gather(shapes: Any) -> _Batch:
    if isinstance(shapes, np.ndarray) and shapes.dtype != object:
        if shapes.ndim != 3 or shapes.shape[2] != 2:
            raise ValueError(f"an array of polygons has the shape (n, k, 2), not {shapes.shape}")
        offsets = np.arange(len(shapes) + 1) * shapes.shape[1]
        shapes = PolygonArray(shapes.reshape(-1, 2), offsets, fill_rule="nonzero")
    elif isinstance(shapes, list) and all(map(_is_plain_ring, shapes)):
        shapes = PolygonArray(joined(shapes), offsets_of(shapes), fill_rule="nonzero")
    if isinstance(shapes, PolygonArray):
        return _Batch(shapes, bytes([shapes.fill_rule == "evenodd"]) * len(shapes), "black")

    outlines, colors, evenodd = [], [], bytearray()
    for number, shape in enumerate(_members(shapes)):
        is_polygon = isinstance(shape, Polygon)
        outlines.append(shape.rings if is_polygon else read_rings(shape, f"polygon {number}"))
        colors.append(shape.color if is_polygon else "black")
        evenodd.append(is_polygon and shape.fill_rule == "evenodd")
    rings = [ring for outline in outlines for ring in outline]
    polygons = PolygonArray(joined(rings), offsets_of(rings), offsets_of(outlines))
    return _Batch(polygons, bytes(evenodd), colors)


def _is_plain_ring(shape: object) -> bool:
    return type(shape) is np.ndarray and shape.shape[1:] == (2,) and shape.dtype.kind in "fiu"


def _members(shapes: Any) -> Iterable[Any]:
    """A feature collection is a list of shapes, and a lone shape is a list of one."""
    geometry = getattr(shapes, "__geo_interface__", shapes)
    if isinstance(geometry, dict):
        members: Iterable[Any] = geometry.get("features", [geometry])
        return members
    if isinstance(shapes, Polygon):
        return [shapes]
    if not isinstance(shapes, Iterable):
        raise TypeError(f"shapes must be a list of polygons, not {type(shapes).__name__}")
    return shapes


def _color_table(colors: Any, count: int) -> bytes:
    """Return four bytes for each polygon."""
    if not isinstance(colors, Iterable):
        raise TypeError(f"colors must be a colour or a list of colours, not {colors!r}")
    if not isinstance(colors, Sequence | np.ndarray):
        colors = list(colors)
    if isinstance(colors, str) or (len(colors) and isinstance(colors[0], int | float | np.number)):
        return rgba(colors) * count
    if len(colors) != count:
        raise ValueError(f"there are {len(colors)} colours for {count} polygons")
    if isinstance(colors, np.ndarray) and colors.ndim == 2 and count:
        is_levels = colors.dtype.kind in "iu" and colors.min() >= 0 and colors.max() <= 255
        if not is_levels or colors.shape[1] not in (3, 4):
            raise ValueError("an array of colours has 3 or 4 columns of whole numbers up to 255")
        table = np.full((count, 4), 255, np.uint8)
        table[:, : colors.shape[1]] = colors
        return table.tobytes()
    named = {color: rgba(color) for color in {c for c in colors if isinstance(c, str)}}
    return b"".join([named[color] if isinstance(color, str) else rgba(color) for color in colors])


def _or_clear(color: ColorLike | None) -> ColorLike:
    return "transparent" if color is None else color


def _side(name: str, value: int) -> int:
    if (side := arguments.count(name, value)) > LONGEST_SIDE:
        raise ValueError(f"{name} can be at most {LONGEST_SIDE}, not {side}")
    return side


def _matrix(transform: ArrayLike | None) -> Matrix:
    if transform is None:
        return IDENTITY
    values = _numbers(transform)
    # rasterio's Affine is a 3 x 3 matrix that lists its nine numbers row by row.
    if values.shape in ((9,), (3, 3)) and values.ravel()[6:].tolist() == [0, 0, 1]:
        values = values.reshape(3, 3)[:2]
    if values.shape not in ((6,), (2, 3)) or not np.isfinite(values).all():
        raise ValueError(
            "transform must be finite and affine: (a, b, c, d, e, f) as in SVG, or a 2 x 3 or"
            f" 3 x 3 matrix, not {transform!r}"
        )
    a, b, c, d, e, f = values.T.ravel().tolist()
    return a, b, c, d, e, f


def _numbers(transform: Any) -> NDArray[np.float64]:
    """Return an empty array for what holds no numbers."""
    try:
        if not hasattr(transform, "__iter__") and not hasattr(transform, "__array__"):
            # svgelements' Matrix answers to every index, so NumPy would read it for ever.
            transform = [transform[index] for index in range(len(transform))]
        return np.asarray(transform, np.float64)
    except (TypeError, ValueError):
        return np.empty(0)
