"""Turns a decoded image upright, and its pixels into premultiplied sRGB."""

from __future__ import annotations

import io
from collections.abc import Callable
from typing import TYPE_CHECKING, TypeAlias

from PIL.Image import Exif, Image, Transpose, fromarray, new

from svgfill._base.prices.bitmaps import COLOR_TABLES
from svgfill.markup.bitmaps.decoded import Decoded, Space
from svgfill.scene import Bitmap

if TYPE_CHECKING:
    from PIL.ImageCms import ImageCmsTransform

    from svgfill._base.limits import Budget

_Correction: TypeAlias = tuple[str, Callable[[Image], Image]]
"""A mode, and the way from an image in that mode to sRGB."""

# Converting a strip at a time keeps the intermediate copies of a large image small.
_STRIP_PIXELS = 1 << 18
_ORIENTATION_TAG = 0x0112
_TURNS = {
    2: Transpose.FLIP_LEFT_RIGHT,
    3: Transpose.ROTATE_180,
    4: Transpose.FLIP_TOP_BOTTOM,
    5: Transpose.TRANSPOSE,
    6: Transpose.ROTATE_270,
    7: Transpose.TRANSVERSE,
    8: Transpose.ROTATE_90,
}


def to_bitmap(decoded: Decoded, budget: Budget) -> Bitmap:
    image, missing = decoded.image, _missing_part(decoded)
    correction = _correction(decoded, budget)
    if (turn := _turn(image)) is not None:
        image, missing = image.transpose(turn), missing and missing.transpose(turn)
    width, height = image.size
    step = max(1, _STRIP_PIXELS // width)
    pixels = io.BytesIO()
    for top in range(0, height, step):
        budget.check_deadline()
        box = (0, top, width, min(top + step, height))
        strip = _to_rgba(image.crop(box), correction)
        if missing is not None:
            strip.paste((0, 0, 0, 0), mask=missing.crop(box))
        pixels.write((strip.convert("RGBa") if image.has_transparency_data else strip).tobytes())
    return Bitmap(width, height, pixels.getvalue())


def _missing_part(decoded: Decoded) -> Image | None:
    if decoded.whole_rows is None:
        return None
    mask = new("L", decoded.image.size, 255)
    mask.paste(0, (0, 0, mask.width, decoded.whole_rows))
    return mask


def _turn(image: Image) -> Transpose | None:
    if "exif" not in image.info:
        return None
    try:
        exif = Exif()
        exif.load(image.info["exif"])
        return _TURNS.get(exif.get(_ORIENTATION_TAG, 1))
    except Exception:  # Browsers show an image with broken metadata as it is stored.
        return None


def _to_rgba(strip: Image, correction: _Correction | None) -> Image:
    if strip.mode.startswith("I"):
        strip = _narrow_grey(strip)
    rgba = strip.convert("RGBA")
    if correction is None:
        return rgba
    mode, to_srgb = correction
    corrected = to_srgb(strip if mode == "CMYK" else rgba.convert(mode))
    corrected.putalpha(rgba.getchannel("A"))
    return corrected


def _narrow_grey(strip: Image) -> Image:
    """Scale 16-bit grey to 8 bits; Pillow's own conversion would clip it instead."""
    import numpy as np

    grey = np.asarray(strip).astype(np.int32)
    alpha = np.where(grey == strip.info.get("transparency", -1), 0, 255)
    return fromarray(np.dstack([(grey + 128) // 257, alpha]).astype(np.uint8))


def _correction(decoded: Decoded, budget: Budget) -> _Correction | None:
    if (transform := _profile_transform(decoded.image)) is not None:
        return transform.input_mode, transform.apply
    if decoded.space is None or decoded.space == Space("sRGB"):
        return None
    from svgfill.markup.bitmaps.spaces import conversion

    budget.spend("load_work", COLOR_TABLES, "reading an image")
    to_srgb = conversion(decoded.space)
    return None if to_srgb is None else ("RGB", to_srgb)


def _profile_transform(image: Image) -> ImageCmsTransform | None:
    """The way from the embedded ICC profile to sRGB. Browsers ignore a profile that is unfit."""
    profile = image.info.get("icc_profile")
    if not profile:
        return None
    from PIL import ImageCms

    is_grey = image.mode[0] in "1LI"
    space = profile[16:20]
    if (space == b"CMYK") != (image.mode == "CMYK") or (space == b"GRAY" and not is_grey):
        return None
    mode = {b"CMYK": "CMYK", b"GRAY": "L"}.get(space, "RGB")
    try:
        source = ImageCms.ImageCmsProfile(io.BytesIO(profile))
        return ImageCms.ImageCmsTransform(
            source, ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")), mode, "RGB"
        )
    except (OSError, ValueError, ImageCms.PyCMSError):
        return None
