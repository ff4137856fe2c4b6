"""Decodes PNG, JPEG, GIF and WebP into upright, premultiplied sRGB pixels."""

from __future__ import annotations

import io
from importlib import import_module
from typing import TYPE_CHECKING

from svgfill._base.errors import LimitError
from svgfill.markup.resources import Unavailable
from svgfill.scene import Bitmap

if TYPE_CHECKING:
    from PIL.Image import Image
    from PIL.ImageCms import ImageCmsTransform

    from svgfill._base.limits import Budget

# Converting a strip at a time keeps the intermediate copies of a large image small.
_STRIP_PIXELS = 1 << 18
_ROW_PIXELS = 64  # a row takes at least as long as this many pixels
_FREE_ROWS = 1 << 16
_ORIENTATION_TAG = 0x0112
_TURNS = {
    2: "FLIP_LEFT_RIGHT",
    3: "ROTATE_180",
    4: "FLIP_TOP_BOTTOM",
    5: "TRANSPOSE",
    6: "ROTATE_270",
    7: "TRANSVERSE",
    8: "ROTATE_90",
}


def bitmap_format(data: bytes) -> str | None:
    """Which of the four formats `data` starts as, spelled as in Pillow's module names."""
    if data.startswith(b"\x89PNG\r\n\x1a\n"):
        return "Png"
    if data.startswith(b"\xff\xd8\xff"):
        return "Jpeg"
    if data.startswith((b"GIF87a", b"GIF89a")):
        return "Gif"
    if data.startswith(b"RIFF") and data[8:12] == b"WEBP":
        return "WebP"
    return None


def decode_bitmap(data: bytes, budget: Budget) -> Bitmap | None:
    """Decode the first frame. None means another format; a broken image is `Unavailable`."""
    kind = bitmap_format(data)
    if kind is None:
        return None
    # Naming the decoder keeps Pillow's other formats, and its process-wide size limit, out of it.
    decoder = getattr(import_module(f"PIL.{kind}ImagePlugin"), f"{kind}ImageFile")
    try:
        image = decoder(io.BytesIO(data))
        width, height = image.size
        pixels = max(width * height, _ROW_PIXELS * (height - _FREE_ROWS))
        budget.spend("image_pixels", pixels, f"an image of {width} x {height} pixels")
        _narrow_transparent_colour(image, data)
        image.load()
        image = _upright(image)
        return Bitmap(image.width, image.height, _premultiplied(image, budget))
    except (LimitError, MemoryError):
        raise
    except Exception as error:  # Pillow's decoders raise many unrelated types.
        raise Unavailable(f"the {kind.upper()} data is broken ({error})") from error


def _narrow_transparent_colour(image: Image, data: bytes) -> None:
    """Pillow keeps the high bytes of a 16-bit RGB PNG, but all of its transparent colour."""
    key = image.info.get("transparency")
    if image.format == "PNG" and isinstance(key, tuple) and data[24] == 16:
        image.info["transparency"] = tuple(channel >> 8 for channel in key)


def _upright(image: Image) -> Image:
    from PIL.Image import Exif, Transpose

    if "exif" not in image.info:
        return image
    try:
        exif = Exif()
        exif.load(image.info["exif"])
        turn = _TURNS.get(exif.get(_ORIENTATION_TAG, 1))
    except Exception:  # Browsers show an image with broken metadata as it is stored.
        return image
    return image if turn is None else image.transpose(Transpose[turn])


def _premultiplied(image: Image, budget: Budget) -> bytes:
    to_srgb = _profile_transform(image)
    width, height = image.size
    step = max(1, _STRIP_PIXELS // width)
    pixels = io.BytesIO()
    for top in range(0, height, step):
        budget.check_deadline()
        strip = _to_rgba(image.crop((0, top, width, min(top + step, height))), to_srgb)
        pixels.write((strip.convert("RGBa") if image.has_transparency_data else strip).tobytes())
    return pixels.getvalue()


def _to_rgba(strip: Image, to_srgb: ImageCmsTransform | None) -> Image:
    if strip.mode.startswith("I"):
        strip = _narrow_grey(strip)
    rgba = strip.convert("RGBA")
    if to_srgb is None:
        return rgba
    source = strip if strip.mode == "CMYK" else rgba.convert(to_srgb.input_mode)
    corrected = to_srgb.apply(source)
    corrected.putalpha(rgba.getchannel("A"))
    return corrected


def _narrow_grey(strip: Image) -> Image:
    """Scale 16-bit grey to 8 bits; Pillow's own conversion would clip it instead."""
    import numpy as np
    from PIL.Image import fromarray

    grey = np.asarray(strip).astype(np.int32)
    alpha = np.where(grey == strip.info.get("transparency", -1), 0, 255)
    return fromarray(np.dstack([(grey + 128) // 257, alpha]).astype(np.uint8))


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
