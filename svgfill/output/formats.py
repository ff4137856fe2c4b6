"""The formats of output files, and the encoding of those that go through Pillow."""

from __future__ import annotations

import io
import os
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from PIL.Image import Image

    from svgfill._base.types import StrPath

SUFFIXES = {".png": "png", ".jpg": "jpg", ".jpeg": "jpg", ".webp": "webp", ".ico": "ico"}
SUFFIXES |= {".apng": "apng", ".gif": "gif"}

# PNG data under one of these names would only mislead.
_OTHER_SUFFIXES = ".avif .bmp .eps .heic .icns .jxl .pdf .ps .svg .svgz .tif .tiff"
_LONGEST_SIDE = {"jpg": 65_500, "webp": 16_383, "ico": 256, "gif": 65_535}
_JPEG_QUALITY = 90
_JPEG_MOST_DPI = 65_535
_LOSSLESS_EFFORT = 80


def format_of(path: StrPath, default: str | None = None) -> str:
    """The format that a path's suffix names. `default` is for a suffix that names none at all."""
    suffix = os.path.splitext(os.fsdecode(path))[1].lower()
    if suffix in SUFFIXES:
        return SUFFIXES[suffix]
    if default is not None and suffix not in _OTHER_SUFFIXES.split():
        return default
    what = f"{suffix} files" if suffix else "a file without a suffix"
    raise ValueError(f"cannot write {what}; use one of {', '.join(SUFFIXES)}")


def check_size(format: str, width: int, height: int) -> None:
    if format in _LONGEST_SIDE and max(width, height) > _LONGEST_SIDE[format]:
        raise ValueError(
            f"{width} x {height} pixels is too large for .{format}, "
            f"which stops at {_LONGEST_SIDE[format]} a side; PNG has no such limit"
        )


def encode_jpeg(image: Image, quality: int | None) -> bytes:
    """What is transparent goes on white."""
    import PIL.Image

    # Subsampled chroma would smear the sharp colour edges of vector art.
    settings: dict[str, Any] = {"quality": quality or _JPEG_QUALITY, "subsampling": 0}
    if "dpi" in image.info and 1 <= image.info["dpi"][0] <= _JPEG_MOST_DPI:
        settings["dpi"] = image.info["dpi"]
    if image.mode == "RGBA":
        white = PIL.Image.new("RGBA", image.size, "white")
        image = PIL.Image.alpha_composite(white, image).convert("RGB")
    return _encoded(image, "JPEG", **settings)


def encode_webp(image: Image, quality: int | None) -> bytes:
    return _encoded(image, "WEBP", **webp_settings(quality))


def webp_settings(quality: int | None) -> dict[str, Any]:
    """Lossless, unless there is a `quality`."""
    return {"quality": quality or _LOSSLESS_EFFORT, "lossless": not quality}


def encode_ico(images: Sequence[Image]) -> bytes:
    """Each image is stored as it is: Pillow scales one only for a size that it was not given."""
    by_size = {image.size: image.convert("RGBA") for image in images}
    largest, *others = (by_size[size] for size in sorted(by_size, reverse=True))
    return _encoded(largest, "ICO", sizes=list(by_size), append_images=others)


def _encoded(image: Image, format: str, **settings: Any) -> bytes:
    # Given a real file, Pillow would not notice that a full disk took only part of a write.
    file = io.BytesIO()
    image.save(file, format, **settings)
    return file.getvalue()
