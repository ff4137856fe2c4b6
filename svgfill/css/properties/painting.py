"""The properties of fills, strokes and markers."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from svgfill.css import values
from svgfill.css._computed import Computed, inherited, own
from svgfill.css.color import parse_color
from svgfill.css.units import split_values
from svgfill.css.values import choice, keyword

if TYPE_CHECKING:
    from svgfill._base.types import Color
    from svgfill.css.scales import Scales
    from svgfill.css.values import Length
    from svgfill.scene import FillRule

NORMAL_ORDER: tuple[str, ...] = ("fill", "stroke", "markers")
_RULES: dict[str, FillRule] = {"nonzero": "nonzero", "evenodd": "evenodd"}
_IS_CRISP = {"auto": False, "geometricprecision": False, "optimizespeed": True, "crispedges": True}
_IS_SMOOTH = dict.fromkeys(("auto", "smooth", "high-quality", "optimizequality"), True)
_IS_SMOOTH |= dict.fromkeys(("optimizespeed", "pixelated", "crisp-edges"), False)


def _from_parent_color(text: str, style: Any, scales: Scales) -> Color:
    around: Color = style.parent.color
    return parse_color(text, around) or around


def _dashes(text: str) -> tuple[Length, ...]:
    if text.lower() == "none":
        return ()
    return tuple(map(values.positive_length, values.valid(split_values(text) or None)))


def _miter_limit(text: str) -> float:
    limit = values.number(text)
    if limit < 0:
        raise ValueError
    return max(limit, 1.0)


def _paint_order(text: str) -> tuple[str, ...]:
    names = text.lower().split()
    if names == ["normal"]:
        return NORMAL_ORDER
    if not names or len(set(names)) < len(names) or not set(names) <= set(NORMAL_ORDER):
        raise ValueError
    return (*names, *(name for name in NORMAL_ORDER if name not in names))


def _schemes(text: str) -> frozenset[str]:
    return frozenset(values.as_written(text).lower().split()) & {"light", "dark"}


def _overflow(text: str) -> str:
    """Where the two axes differ, both are cut."""
    across, *down = map(_overflowing, text.split(None, 1) or [""])
    return across if down in ([], [across]) else "hidden"


_overflowing = keyword("visible auto hidden scroll clip")
_light = keyword("auto srgb linearrgb")
_join = keyword("miter miter-clip round bevel arcs")


class Painting(Computed):
    __slots__ = ()

    color = inherited(values.color, "black", attribute=True, compute=_from_parent_color)
    color_interpolation = inherited(_light, "srgb", attribute=True)
    color_interpolation_filters = inherited(_light, "linearrgb", attribute=True)
    color_scheme = inherited(_schemes, "normal")
    clip_rule = inherited(choice(_RULES), "nonzero", attribute=True)
    fill = inherited(values.paint, "black", attribute=True)
    fill_opacity = inherited(values.opacity, "1", attribute=True)
    fill_rule = inherited(choice(_RULES), "nonzero", attribute=True)
    image_rendering = inherited(choice(_IS_SMOOTH), "auto", attribute=True)
    """True to interpolate between an image's pixels."""
    marker_end = inherited(values.link, "none", attribute=True)
    marker_mid = inherited(values.link, "none", attribute=True)
    marker_start = inherited(values.link, "none", attribute=True)
    paint_order = inherited(_paint_order, "normal", attribute=True)
    shape_rendering = inherited(choice(_IS_CRISP), "auto", attribute=True)
    """True for crisp edges."""
    stroke = inherited(values.paint, "none", attribute=True)
    stroke_dasharray = inherited(_dashes, "none", attribute=True)
    stroke_dashoffset = inherited(values.length, "0", attribute=True)
    stroke_linecap = inherited(keyword("butt round square"), "butt", attribute=True)
    stroke_linejoin = inherited(_join, "miter", attribute=True)
    stroke_miterlimit = inherited(_miter_limit, "4", attribute=True)
    stroke_opacity = inherited(values.opacity, "1", attribute=True)
    stroke_width = inherited(values.positive_length, "1", attribute=True)
    visibility = inherited(keyword("visible hidden collapse"), "visible", attribute=True)

    clip = own(values.as_written, "auto", attribute=True)
    display = own(str.lower, "inline", attribute=True)
    enable_background = own(values.as_written, "accumulate", attribute=True)
    flood_color = own(values.color, "black", attribute=True)
    flood_opacity = own(values.opacity, "1", attribute=True)
    lighting_color = own(values.color, "white", attribute=True)
    mask_type = own(keyword("luminance alpha"), "luminance", attribute=True)
    overflow = own(_overflow, "visible", attribute=True)
    stop_color = own(values.color, "black", attribute=True)
    stop_opacity = own(values.opacity, "1", attribute=True)
    vector_effect = own(keyword("none non-scaling-stroke"), "none", attribute=True)

    @property
    def displayed(self) -> bool:
        return self.display != "none"

    @property
    def visible(self) -> bool:
        return self.visibility == "visible"

    @property
    def overflows(self) -> bool:
        """Whether content shows beyond a viewport, which hides it unless it says otherwise."""
        return self.declares(Painting.overflow) and self.overflow in ("visible", "auto")
