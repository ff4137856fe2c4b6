"""Reads shapely's geometries with a few calls for all of them."""

from __future__ import annotations

import sys
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from svgfill._api.shapes.batch import Batch
from svgfill.geometry._turning import HOLE, SHELL
from svgfill.geometry.ragged import offsets_from

Objects: TypeAlias = NDArray[np.object_]
Indices: TypeAlias = NDArray[np.intp]


def read_geometries(shapes: list[Any]) -> Batch | None:
    """Return None unless each shape is a geometry or None."""
    shapely: Any = sys.modules.get("shapely")  # whoever has geometries has imported it
    if not hasattr(shapely, "is_valid_input"):
        return None
    geometries = np.fromiter(shapes, object, len(shapes))
    if not shapely.is_valid_input(geometries).all():
        return None
    parts, owners, kinds = _single_parts(shapely, geometries)
    is_polygon = kinds == shapely.GeometryType.POLYGON
    others = np.flatnonzero(~is_polygon)
    others = others[shapely.get_num_coordinates(parts[others]) > 0]
    names = {kind: parts[others[i]].geom_type for kind, i in _first_of_each(kinds[others])}
    skipped = zip(owners[others].tolist(), map(names.__getitem__, kinds[others]), strict=True)

    polygons, owners = parts[is_polygon], owners[is_polygon]
    ring_counts = shapely.get_num_interior_rings(polygons) + 1
    first_rings = offsets_from(ring_counts)
    # Rings are costly to take out as geometries, so only those of polygons with holes are.
    lengths = np.repeat(shapely.get_num_coordinates(polygons), ring_counts)
    has_holes = ring_counts > 1
    rings = shapely.get_rings(polygons[has_holes])
    lengths[np.repeat(has_holes, ring_counts)] = shapely.get_num_coordinates(rings)
    roles = np.full(len(lengths), HOLE, np.uint8)
    roles[first_rings[:-1]] = SHELL
    return Batch(
        shapely.get_coordinates(polygons),
        offsets_from(lengths),
        first_rings[offsets_from(np.bincount(owners, minlength=len(shapes)))],
        bytes(len(shapes)),
        roles.tobytes(),
        skipped=dict(skipped),
    )


def _single_parts(shapely: Any, parts: Objects) -> tuple[Objects, Indices, NDArray[np.intc]]:
    """Open collections at any depth. Return the parts in order, their shapes and their types."""
    owners = np.arange(len(parts))
    while True:
        kinds = shapely.get_type_id(parts)
        is_collection = kinds >= shapely.GeometryType.MULTIPOINT
        if not is_collection.any():
            return parts, owners, kinds
        collections = parts[is_collection]
        counts = np.ones(len(parts), np.intp)
        counts[is_collection] = shapely.get_num_geometries(collections)
        parts, owners = np.repeat(parts, counts), np.repeat(owners, counts)
        parts[np.repeat(is_collection, counts)] = shapely.get_parts(collections)


def _first_of_each(kinds: NDArray[np.intc]) -> zip[tuple[np.intc, np.intp]]:
    return zip(*np.unique(kinds, return_index=True), strict=True)
