"""The properties that act on an element's content as a whole."""

from __future__ import annotations

from svgfill.css import values
from svgfill.css._computed import Computed, own
from svgfill.css.units import SAMPLE_UNITS
from svgfill.css.values import keyword
from svgfill.scene import BLEND_MODES


def _transform(text: str) -> str:
    if text != "none":
        from svgfill.css.transforms import parse_css_transform

        values.valid(parse_css_transform(text, SAMPLE_UNITS, SAMPLE_UNITS))
    return text


class Effects(Computed):
    __slots__ = ()

    clip_path = own(values.unless_none, "none", attribute=True)
    filter = own(values.unless_none, "none", attribute=True)
    isolation = own(keyword("auto isolate"), "auto")
    mask = own(values.unless_none, "none", attribute=True)
    mask_mode = own(keyword("match-source alpha luminance"), "match-source")
    mix_blend_mode = own(keyword(" ".join(BLEND_MODES)), "normal")
    opacity = own(values.opacity, "1", attribute=True)


class Transforms(Computed):
    """`transform` is an attribute too, but with a grammar of its own, and is read apart."""

    __slots__ = ()

    rotate = own(str.lower, "none")
    scale = own(str.lower, "none")
    transform = own(_transform, "none")
    transform_box = own(keyword("view-box fill-box stroke-box content-box border-box"), "view-box")
    transform_origin = own(str.lower, "0 0", attribute=True)
    translate = own(str.lower, "none")
