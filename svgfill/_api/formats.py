"""Writes PNG, or JPEG and WebP through Pillow."""

from __future__ import annotations

import io
import os
from typing import TYPE_CHECKING, Any, BinaryIO

import svgfill
from svgfill.output.files import whole_file, write_all

if TYPE_CHECKING:
    from svgfill._base.types import StrPath

SUFFIXES = {".png": "png", ".jpg": "jpg", ".jpeg": "jpg", ".webp": "webp"}

_LONGEST_SIDE = {"jpg": 65_500, "webp": 16_383}
_JPEG_QUALITY = 90
_JPEG_MOST_DPI = 65_535


def format_of(path: StrPath) -> str:
    return SUFFIXES.get(os.path.splitext(path)[1].lower(), "png")


def write_image(
    source: Any,
    output: StrPath | BinaryIO,
    kind: str,
    options: dict[str, Any],
    quality: int | None = None,
) -> None:
    """Convert `source`. JPEG goes on white; WebP is lossless unless it is given a `quality`."""
    if kind == "png":
        svgfill.to_png(source, output, **options)
        return
    from PIL import Image

    image = svgfill.to_image(source, **{k: v for k, v in options.items() if k != "compression"})
    if max(image.size) > _LONGEST_SIDE[kind]:
        raise ValueError(
            f"{image.width} x {image.height} pixels is too large for .{kind}, "
            f"which stops at {_LONGEST_SIDE[kind]} a side; PNG has no such limit"
        )
    settings: dict[str, Any] = {"format": "WEBP", "quality": quality or 80, "lossless": not quality}
    if kind == "jpg":
        image = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image).convert("RGB")
        # Subsampled chroma would smear the sharp colour edges of vector art.
        settings = {"format": "JPEG", "quality": quality or _JPEG_QUALITY, "subsampling": 0}
        if 1 <= (dpi := options.get("dpi") or 0) <= _JPEG_MOST_DPI:
            settings["dpi"] = (dpi, dpi)
    # Given a real file, Pillow would not notice that a full disk took only part of a write.
    encoded = io.BytesIO()
    image.save(encoded, **settings)
    write_bytes(output, encoded.getvalue())


def write_bytes(output: StrPath | BinaryIO, data: bytes) -> None:
    if isinstance(output, str | os.PathLike):
        with whole_file(output) as file:
            file.write(data)
    else:
        write_all(output, data)
