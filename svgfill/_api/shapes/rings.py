"""Reads one shape into rings: from points, arrays, COCO's flat lists or GeoJSON."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from svgfill.geometry._turning import AS_GIVEN, HOLE, SHELL
from svgfill.geometry.ragged import Points

_Number = int | float | np.number
_CONTOUR = (1, 2)
"""OpenCV gives a ring the shape (n, 1, 2)."""
_SHORTEST_FLAT_LIST = 6
"""Anything shorter than a triangle is taken for a point."""
_TWO_POINTS = 4
_WITHOUT_AREA = ("Point", "MultiPoint", "LineString", "LinearRing", "MultiLineString")


class Ring(NamedTuple):
    points: Points
    role: int


def read_rings(outline: Any, name: str, skipped: list[str]) -> list[Ring]:
    """Return the rings of anything that can stand for a polygon. Errors begin with `name`.

    The type of each line and point is added to `skipped`.
    """
    is_array = isinstance(outline, np.ndarray) and outline.dtype != object
    if is_array and (outline.ndim == 0 or outline.shape[1:] in ((2,), _CONTOUR)):
        return [Ring(read_points(outline, name), AS_GIVEN)]
    geometry = getattr(outline, "__geo_interface__", outline)
    if isinstance(geometry, Mapping):
        return _read_geojson(geometry, name, skipped)
    if isinstance(outline, str | bytes) or not isinstance(outline, Iterable):
        raise TypeError(f"{name} must be rings of points, not {type(outline).__name__}")
    items = list(outline)
    if not items:
        return []
    if isinstance(items[0], _Number):
        if len(items) < _SHORTEST_FLAT_LIST:
            hint = "; a lone ring must be put in a list" if len(items) == 2 else ""
            raise ValueError(f"{name} is a flat list of {len(items)} numbers, not a ring{hint}")
        return [_read_flat_list(items, name)]
    if len(items) == 2 and isinstance(items[1], _Number) and not _holds_numbers(items[0]):
        raise TypeError(f"{name} is a (shape, value) pair; burn takes the numbers as values=")
    if _has_flat_list(items):
        return [_read_flat_list(part, f"{name}: part {i}") for i, part in enumerate(items)]
    if _holds_numbers(items[0]):
        return [Ring(read_points(items, name), AS_GIVEN)]
    return [Ring(read_points(r, f"{name}: ring {i}"), AS_GIVEN) for i, r in enumerate(items)]


def read_points(ring: Any, name: str, may_have_z: bool = False) -> Points:
    points = _numbers(ring, name)
    if points.shape[1:] == _CONTOUR:
        return points[:, 0]
    if points.ndim == 2 and (points.shape[1] == 2 or (may_have_z and points.shape[1] > 2)):
        return points if points.shape[1] == 2 else points[:, :2]
    if points.shape == (0,):
        return points.reshape(0, 2)
    raise ValueError(f"{name} has the shape {points.shape}, not (n, 2)")


def _numbers(ring: Any, name: str) -> Points:
    try:
        return np.asarray(ring, np.float64)
    except (TypeError, ValueError, OverflowError) as error:
        raise ValueError(f"{name} is no array of (x, y) points: {error}") from error


def _holds_numbers(item: Any) -> bool:
    if isinstance(item, np.ndarray):
        return item.ndim == 1 and item.size > 0
    # Asking for a Sequence would leave out the points of svgelements.
    if isinstance(item, Mapping) or not (hasattr(item, "__len__") and hasattr(item, "__getitem__")):
        return False
    return len(item) > 0 and not hasattr(item[0], "__len__")


def _has_flat_list(items: list[Any]) -> bool:
    """COCO has stray parts of a point or two: before a proper part, or alone."""
    try:
        longest = max(items, key=len)
    except TypeError:
        return False
    # Three items or more could be a ring whose points have too many coordinates.
    only_strays = len(longest) == _TWO_POINTS and len(items) < 3
    return (only_strays or len(longest) >= _SHORTEST_FLAT_LIST) and _holds_numbers(longest)


def _read_flat_list(part: Any, name: str) -> Ring:
    numbers = _numbers(part, name)
    if numbers.ndim != 1 or len(numbers) % 2:
        raise ValueError(f"{name} must be x and y in turn, but has the shape {numbers.shape}")
    return Ring(numbers.reshape(-1, 2), SHELL)


def _read_geojson(geometry: Mapping[str, Any], name: str, skipped: list[str]) -> list[Ring]:
    if "counts" in geometry and "type" not in geometry:
        raise ValueError(f"{name} is a run-length mask, not a polygon")
    if "segmentation" in geometry and "type" not in geometry:
        raise ValueError(f"{name} is a whole COCO annotation; give its 'segmentation'")
    try:
        return list(_geo_rings(geometry, name, skipped))
    except KeyError as error:
        raise ValueError(f"{name} is not valid GeoJSON: {error} is missing") from error
    except (TypeError, AttributeError, RecursionError) as error:
        raise ValueError(f"{name} is not valid GeoJSON: {error}") from error


def _geo_rings(member: Any, name: str, skipped: list[str]) -> Iterator[Ring]:
    if member is None:
        return
    geometry = getattr(member, "__geo_interface__", member)
    kind = geometry["type"]
    if kind in ("Polygon", "MultiPolygon"):
        parts = [geometry["coordinates"]] if kind == "Polygon" else geometry["coordinates"]
        for part in parts:
            for number, coordinates in enumerate(part):
                points = read_points(coordinates, f"{name}: ring {number}", may_have_z=True)
                yield Ring(points, HOLE if number else SHELL)
    elif kind == "Feature":
        yield from _geo_rings(geometry["geometry"], name, skipped)
    elif kind in ("GeometryCollection", "FeatureCollection"):
        for part in geometry["geometries" if kind == "GeometryCollection" else "features"]:
            yield from _geo_rings(part, name, skipped)
    elif kind not in _WITHOUT_AREA:
        raise ValueError(f"{name} is not valid GeoJSON: there is no type {kind!r}")
    elif len(geometry["coordinates"]):
        skipped.append(kind)
