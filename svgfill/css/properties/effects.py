"""The properties that act on an element's content as a whole."""

from __future__ import annotations

from svgfill.css import values
from svgfill.css._computed import Computed, own
from svgfill.css.properties.masks import mask_images
from svgfill.css.units import SAMPLE_UNITS, parse_angle, split_values
from svgfill.css.values import keyword
from svgfill.geometry.affine import IDENTITY, Matrix
from svgfill.scene import BLEND_MODES


def _transform(text: str) -> str:
    if text != "none":
        from svgfill.css.transforms import parse_css_transform

        values.valid(parse_css_transform(text, SAMPLE_UNITS, SAMPLE_UNITS))
    return text


def _motion(text: str) -> Matrix:
    return values.valid(IDENTITY if text == "none" else None)


def _offset_rotate(text: str) -> tuple[bool, float]:
    """Return whether the element turns with the path, and the angle on top of that."""
    words = split_values(text.lower())
    angles = [word for word in words if word not in ("auto", "reverse")]
    if not words or len(angles) > 1 or len(words) - len(angles) > 1:
        raise ValueError
    angle = values.valid(parse_angle(angles[0])) if angles else 0.0
    return len(angles) < len(words), angle + 180 * ("reverse" in words)


class Effects(Computed):
    __slots__ = ()

    clip_path = own(values.unless_none, "none", attribute=True)
    filter = own(values.unless_none, "none", attribute=True)
    isolation = own(keyword("auto isolate"), "auto")
    mask_image = own(mask_images, "none")
    mix_blend_mode = own(keyword(" ".join(BLEND_MODES)), "normal")
    opacity = own(values.opacity, "1", attribute=True)


class Transforms(Computed):
    """`transform` is an attribute too, but with a grammar of its own, and is read apart."""

    __slots__ = ()

    motion_matrix = own(_motion, "none")
    """What `animateMotion` applies after all the others. No document can write it."""
    offset_anchor = own(str.lower, "auto")
    offset_distance = own(values.length, "0")
    offset_path = own(values.unless_none, "none")
    offset_rotate = own(_offset_rotate, "auto")
    rotate = own(str.lower, "none")
    scale = own(str.lower, "none")
    transform = own(_transform, "none")
    transform_box = own(keyword("view-box fill-box stroke-box content-box border-box"), "view-box")
    transform_origin = own(str.lower, "0 0", attribute=True)
    translate = own(str.lower, "none")
