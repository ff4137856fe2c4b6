"""Choosing among the faces of a family, by section 5.2 of CSS Fonts 4."""

from __future__ import annotations

import functools
from typing import NamedTuple

from svgfill.css.families import Family
from svgfill.fonts.face import Face, Range
from svgfill.fonts.font import Font, Variations

_STYLE_ORDER = {
    "normal": {"normal": 0, "oblique": 1, "italic": 2},
    "italic": {"italic": 0, "oblique": 1, "normal": 2},
    "oblique": {"oblique": 0, "italic": 1, "normal": 2},
}
_WRONG_SIDE = 10_000
"""Added to a distance so that every face on the preferred side comes first."""
_OBLIQUE_DEGREES = 14.0


class FontRequest(NamedTuple):
    """The properties that choose a font."""

    families: tuple[Family, ...] = ()
    weight: float = 400.0
    stretch: float = 100.0
    style: str = "normal"
    variations: Variations = ()
    synthetic_bold: bool = True
    synthetic_slant: bool = True


def distance(face: Face, request: FontRequest) -> tuple[float, int, float]:
    """Return a key that sorts the best face first."""
    traits = face.traits
    return _distance(traits.weight, traits.stretch, traits.style, *request[1:4])


@functools.lru_cache(maxsize=1024)
def _distance(
    weights: Range, stretches: Range, own_style: str, weight: float, stretch: float, style: str
) -> tuple[float, int, float]:
    return (
        _stretch_distance(stretches, stretch),
        _STYLE_ORDER[style].get(own_style, 2),
        _weight_distance(weights, weight),
    )


def best_faces(faces: list[Face], request: FontRequest) -> list[Face]:
    """Return the closest faces. There are several where a family is split by `unicode-range`."""
    distances = [distance(face, request) for face in faces]
    least = min(distances)
    return [face for face, found in zip(faces, distances, strict=True) if found == least]


def instantiate(face: Face, request: FontRequest) -> Font:
    """Set the face's axes as close to the request as they go, and fake what is still lacking."""
    traits = face.traits
    axes = {axis.tag for axis in face.opened().axis_infos}
    weight = _clamp(request.weight, traits.weight)
    values = {"wght": weight, "wdth": _clamp(request.stretch, traits.stretch)}
    slant = request.style != "normal" and traits.style == "normal"
    if request.style != "normal" and axes & {"ital", "slnt"}:
        values |= {"ital": 1.0} if "ital" in axes else {"slnt": -_OBLIQUE_DEGREES}
        slant = False
    values.update(request.variations)
    return face.font(
        tuple((tag, value) for tag, value in values.items() if tag in axes),
        bold=request.synthetic_bold and weight < 600 <= request.weight,
        slant=request.synthetic_slant and slant,
    )


def _clamp(value: float, limits: Range) -> float:
    return min(max(value, limits[0]), limits[1])


def _stretch_distance(available: Range, wanted: float) -> float:
    excess = _clamp(wanted, available) - wanted
    preferred = excess <= 0 if wanted <= 100 else excess >= 0
    return abs(excess) + (0 if preferred else _WRONG_SIDE)


def _weight_distance(available: Range, wanted: float) -> float:
    nearest = _clamp(wanted, available)
    gap = abs(nearest - wanted)
    if wanted < 400:
        return gap if nearest <= wanted else gap + _WRONG_SIDE
    if wanted > 500:
        return gap if nearest >= wanted else gap + _WRONG_SIDE
    # Between the two: heavier up to 500, then lighter, then heavier than 500.
    if nearest > 500:
        return gap + 2 * _WRONG_SIDE
    return gap if nearest >= wanted else gap + _WRONG_SIDE
