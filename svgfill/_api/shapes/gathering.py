"""Brings the many forms that shapes come in to one `Batch`."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

import numpy as np

from svgfill._api.shapes.batch import Batch, require_finite
from svgfill._api.shapes.geometries import read_geometries
from svgfill._api.shapes.polygon import GeoShape, Outline, Polygon, PolygonArray
from svgfill._api.shapes.rings import Ring, read_rings
from svgfill.geometry._turning import AS_GIVEN, HOLE, SHELL
from svgfill.geometry.ragged import joined, offsets_of

Shape: TypeAlias = Polygon | Outline | None
Shapes: TypeAlias = Iterable[Shape] | PolygonArray | Polygon | GeoShape | Mapping[str, Any]


def gather(shapes: Any) -> Batch:
    if isinstance(shapes, PolygonArray):
        return _from_ragged(shapes)
    if isinstance(shapes, np.ndarray) and shapes.dtype != object:
        if shapes.ndim != 3 or shapes.shape[2] != 2:
            raise ValueError(f"an array of polygons has the shape (n, k, 2), not {shapes.shape}")
        offsets = np.arange(len(shapes) + 1) * shapes.shape[1]
        return _from_ragged(PolygonArray(shapes.reshape(-1, 2), offsets, fill_rule="nonzero"))
    members = _members(shapes)
    if all(map(_is_plain_ring, members)):
        return _from_ragged(PolygonArray(joined(members), offsets_of(members), fill_rule="nonzero"))
    batch = read_geometries(members) or _one_by_one(members)
    require_finite(batch.points, batch.ring_offsets, batch.shape_offsets)
    return batch


def _members(shapes: Any) -> list[Any]:
    """A feature collection is a list of shapes, and a lone shape is a list of one."""
    if hasattr(shapes, "__array__"):  # a GeoSeries, or a GeoDataFrame or one of its rows
        if hasattr(shapes, "columns") and not hasattr(shapes, "geometry"):
            raise TypeError("shapes is a table without an active geometry column")
        shapes = np.atleast_1d(np.asarray(getattr(shapes, "geometry", shapes)))
        if shapes.dtype != object:
            return list(shapes)
        if shapes.ndim == 1:
            listed: list[Any] = shapes.tolist()
            return listed
    if isinstance(shapes, Polygon) or hasattr(shapes, "geom_type"):
        return [shapes]
    geometry = getattr(shapes, "__geo_interface__", shapes)
    if isinstance(geometry, Mapping):
        shapes = geometry.get("features", [geometry])
    if isinstance(shapes, str | bytes) or not isinstance(shapes, Iterable):
        raise TypeError(f"shapes must be a list of polygons, not {type(shapes).__name__}")
    return list(shapes)


def _is_plain_ring(shape: object) -> bool:
    return type(shape) is np.ndarray and shape.shape[1:] == (2,) and shape.dtype.kind in "fiu"


def _from_ragged(array: PolygonArray) -> Batch:
    evenodd = np.full(len(array), array.fill_rule == "evenodd")
    polygons, groups = array.polygon_offsets, array.multipolygon_offsets
    if groups is None:
        return Batch(array.points, array.ring_offsets, polygons, evenodd.tobytes())
    # The parts of a multipolygon unite, which takes `nonzero` and rings turned by their roles.
    shape_offsets, has_parts = polygons[groups], np.diff(groups) > 1
    roles = np.full(len(array.ring_offsets), HOLE, np.uint8)
    roles[polygons] = SHELL
    roles = np.where(np.repeat(has_parts, np.diff(shape_offsets)), roles[:-1], np.uint8(AS_GIVEN))
    flags = (evenodd & ~has_parts).tobytes()
    return Batch(array.points.copy(), array.ring_offsets, shape_offsets, flags, roles.tobytes())


def _one_by_one(shapes: list[Any]) -> Batch:
    outlines: list[list[Ring]] = []
    skipped: dict[int, str] = {}
    for number, shape in enumerate(shapes):
        kinds: list[str] = []
        if isinstance(shape, Polygon):
            outlines.append([Ring(points, AS_GIVEN) for points in shape.rings])
        else:
            outlines.append([] if shape is None else read_rings(shape, f"polygon {number}", kinds))
        if kinds:
            skipped[number] = kinds[-1]
    rings = [ring.points for outline in outlines for ring in outline]
    return Batch(
        joined(rings),
        offsets_of(rings),
        offsets_of(outlines),
        bytes(isinstance(shape, Polygon) and shape.fill_rule == "evenodd" for shape in shapes),
        bytes(ring.role for outline in outlines for ring in outline),
        [shape.color if isinstance(shape, Polygon) else "black" for shape in shapes],
        skipped,
    )
