"""Colours that still know their space and their missing components, and how they are mixed."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from svgfill.css.color_spaces import convert

HUE_METHODS = ("shorter", "longer", "increasing", "decreasing")

# Components with the same letter are analogous: one that is missing stays so in another space.
_KINDS = {"hsl": "HCL", "hwb": "HWK", "lab": "LAB", "oklab": "LAB", "lch": "LCH", "oklch": "LCH"}
# Below this chroma or saturation a colour is grey, and its hue means nothing.
_GREY_CHROMA = {"hsl": 1e-3, "lch": 1.5e-3, "oklch": 4e-6}


class SpaceColor(NamedTuple):
    """Three components and an alpha. None is CSS's `none`."""

    space: str
    components: Sequence[float | None]
    alpha: float | None

    def numbers(self, space: str) -> Sequence[float]:
        """The components in `space`, with zero for those that are missing."""
        return convert([value or 0.0 for value in self.components], self.space, space)


def has_hue(space: str) -> bool:
    return "H" in _kinds(space)


def mix(first: SpaceColor, second: SpaceColor, share: float, space: str, arc: str) -> SpaceColor:
    """Go `share` of the way from `first` to `second`, with premultiplied alpha."""
    alpha_a, alpha_b = _fill_in(first.alpha, second.alpha, 1.0)
    weight_a, weight_b = alpha_a * (1 - share), alpha_b * share
    alpha = weight_a + weight_b
    pull = weight_b / alpha if alpha else share
    components: list[float | None] = []
    for kind, a, b in zip(_kinds(space), _carry(first, space), _carry(second, space), strict=True):
        start, end = _fill_in(a, b, 0.0)
        if a is None and b is None:
            components.append(None)
        elif kind == "H":
            components.append((start + share * _turn(start, end, arc)) % 360)
        else:
            components.append(start + pull * (end - start))
    return SpaceColor(space, components, alpha)


def _kinds(space: str) -> str:
    return _KINDS.get(space, "rgb")


def _fill_in(a: float | None, b: float | None, default: float) -> tuple[float, float]:
    """A missing value takes the other colour's."""
    fallback = next((value for value in (a, b) if value is not None), default)
    return fallback if a is None else a, fallback if b is None else b


def _carry(color: SpaceColor, space: str) -> Sequence[float | None]:
    """The components in `space`, less those that were missing or have become powerless."""
    if color.space == space:
        return color.components
    values = color.numbers(space)
    kinds = zip(_kinds(color.space), color.components, strict=True)
    missing = {kind for kind, value in kinds if value is None}
    is_grey = values[1] <= _GREY_CHROMA.get(space, 0)
    if values[1] + values[2] >= 99.999 if space == "hwb" else is_grey:
        missing.add("H")
    return [None if k in missing else v for k, v in zip(_kinds(space), values, strict=True)]


def _turn(start: float, end: float, arc: str) -> float:
    """The signed angle from one hue to another, the way round that `arc` asks for."""
    turn = end % 360 - start % 360
    other_way = turn - 360 if turn > 0 else turn + 360
    keep = {
        "shorter": abs(turn) <= 180,
        "longer": abs(turn) >= 180,
        "increasing": turn >= 0,
        "decreasing": turn <= 0,
    }
    return turn if keep[arc] else other_way
