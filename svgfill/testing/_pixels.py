"""Turn anything that can be compared into RGBA pixels, and pixels into PNG."""

from __future__ import annotations

import io
import os
import re
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray
from PIL import Image

import svgfill
from svgfill._api.options import RenderOptions
from svgfill._api.support import whole_file

Pixels: TypeAlias = NDArray[np.uint8]

_FORMATS = ("PNG", "JPEG", "GIF", "WEBP")
_SIGNATURE = re.compile(rb"\x89PNG|\xff\xd8\xff|GIF8|RIFF....WEBP", re.DOTALL)


def read_pixels(source: Any, options: RenderOptions) -> Pixels:
    """A (height, width, 4) array with straight alpha. `options` apply if `source` is SVG."""
    if is_raster(source):
        return _from_raster(source)
    if isinstance(source, svgfill.Document):
        # It refuses load options itself.
        return _from_array(source.render(**options))  # type: ignore[misc]
    return _from_array(svgfill.render(source, **options))


def is_raster(source: object) -> bool:
    """Whether `source` is pixels already. Files are judged by their content, not their name."""
    if isinstance(source, np.ndarray | Image.Image):
        return True
    if isinstance(source, bytes):
        return _SIGNATURE.match(source) is not None
    if isinstance(source, io.BufferedIOBase) and source.seekable():
        start = source.tell()
        head = source.read(12)
        source.seek(start)
        return is_raster(head)
    if isinstance(source, str | os.PathLike) and os.path.isfile(source):
        with open(source, "rb") as file:
            return is_raster(file.read(12))
    return False


def refuse_unused(options: RenderOptions, *sources: object) -> None:
    """Options with no SVG to apply to are a mistake, often a misspelt tolerance."""
    if options and all(map(is_raster, sources)):
        raise TypeError(f"there is no SVG to draw, so {', '.join(options)} would have no effect")


def encode_png(pixels: Pixels) -> bytes:
    buffer = io.BytesIO()
    Image.fromarray(pixels).save(buffer, "PNG")
    return buffer.getvalue()


def write_png(path: Path, pixels: Pixels) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with whole_file(path) as file:
        file.write(encode_png(pixels))


def _from_raster(source: Any) -> Pixels:
    if isinstance(source, np.ndarray):
        return _from_array(source)
    if isinstance(source, Image.Image):
        return _from_image(source)
    file = io.BytesIO(source) if isinstance(source, bytes) else source
    try:
        with Image.open(file, formats=_FORMATS) as image:
            return _from_image(image)
    except (OSError, SyntaxError, Image.DecompressionBombError) as error:
        name = source if isinstance(source, str | os.PathLike) else "the image"
        raise ValueError(f"cannot decode {name}: {error}") from error


def _from_image(image: Image.Image) -> Pixels:
    # Pillow's conversion would clip these modes to 0..255, and unequal images would then match.
    if image.mode.startswith("I;16"):
        return _from_array(np.asarray(image) / 65535)
    if image.mode in ("I", "F"):
        return _from_array(np.asarray(image))
    return np.array(image.convert("RGBA"))


def _from_array(array: NDArray[Any]) -> Pixels:
    channels = array[..., None] if array.ndim == 2 else array
    if channels.ndim != 3 or channels.shape[2] not in (1, 3, 4) or not channels.size:
        raise ValueError(
            f"an image array has the shape (height, width) or (height, width, 1, 3 or 4) "
            f"and is not empty, but this one is {array.shape}"
        )
    levels = _to_levels(channels)
    pixels = np.full((*levels.shape[:2], 4), 255, np.uint8)
    pixels[..., : max(levels.shape[2], 3)] = levels
    return pixels


def _to_levels(array: NDArray[Any]) -> NDArray[Any]:
    if array.dtype.kind not in "biuf":
        raise TypeError(f"an image array holds numbers, not {array.dtype}")
    top = 255 if array.dtype.kind in "iu" else 1
    if not 0 <= array.min() <= array.max() <= top:
        raise ValueError(
            f"an image array of {array.dtype} holds values from 0 to {top}, "
            f"but this one runs from {array.min()} to {array.max()}"
        )
    return array if top == 255 else np.rint(array * 255.0)
