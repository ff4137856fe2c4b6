"""CairoSVG's `svg2png`: replace `import cairosvg` by `from svgfill.compat import cairosvg`."""

from __future__ import annotations

import io
import os
import re
from typing import IO, Any, BinaryIO

import svgfill
from svgfill._api.formats import write_bytes
from svgfill.compat._rewrite import Sizing, rewrite

__all__ = ["svg2png"]

_BLANK = b'<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>'


def svg2png(
    bytestring: bytes | str | None = None,
    *,
    file_obj: IO[bytes] | IO[str] | None = None,
    url: str | os.PathLike[str] | None = None,
    dpi: float = 96,
    parent_width: float | None = None,
    parent_height: float | None = None,
    scale: float = 1,
    unsafe: bool = False,
    background_color: str | None = None,
    negate_colors: bool = False,
    invert_images: bool = False,
    write_to: str | os.PathLike[str] | BinaryIO | None = None,
    output_width: float | None = None,
    output_height: float | None = None,
) -> bytes | None:
    """Convert `bytestring`, `file_obj` or the file at `url`; return the PNG, or write it.

    As in CairoSVG, `dpi` is the number of pixels in an inch, so it changes only lengths in physical
    units; the parent's size is what the root's percentages refer to; an output size overrides
    `scale`; and linked files are read only if `unsafe` is true. Unlike there, they must lie in
    the SVG's folder, and nothing comes from the network.
    """
    data, path = _read(bytestring, file_obj, url)
    sizing = Sizing(dpi, parent_width, parent_height, scale, output_width, output_height)
    # Negating the whole picture negates its images too, so those are inverted beforehand.
    markup, size = rewrite(data, path, sizing, bool(invert_images) != bool(negate_colors))
    options: dict[str, Any] = {
        "resources": os.path.dirname(os.path.abspath(path or "_")) if unsafe else False,
        "font_size": dpi / 6,
    }
    if size is not None:
        options["crop"] = (0, 0, *size)
        if output_width or output_height:
            # Named by the caller, the size is not held to the limit on a document's own choice.
            options["width"], options["height"] = size
    elif output_width or output_height:
        options["width"] = round(output_width) if output_width else None
        options["height"] = round(output_height) if output_height else None
    else:
        options["scale"] = scale
    background = background_color or None
    if not negate_colors:
        return svgfill.to_png(markup, write_to, background=background, **options)
    png = _negated(markup, options, background)
    if write_to is None:
        return png
    write_bytes(write_to, png)
    return None


def _read(
    bytestring: bytes | str | None,
    file_obj: IO[bytes] | IO[str] | None,
    url: str | os.PathLike[str] | None,
) -> tuple[bytes | str, str | None]:
    """The document, and the path that its links start from."""
    location = None if url is None else os.fspath(url)
    if bytestring is None and file_obj is not None:
        bytestring = file_obj.read()
        if location is None and isinstance(name := getattr(file_obj, "name", None), str):
            location = name
    if bytestring is not None:
        data = bytestring if isinstance(bytestring, str) else bytes(bytestring)
        return data, None if location is None else _local_path(location)
    if location is None:
        raise TypeError("No input. Use one of bytestring, file_obj or url.")
    if location.lower().startswith("data:"):
        from urllib.request import DataHandler, Request

        return DataHandler().data_open(Request(location)).read(), None
    path = _local_path(location)
    if path is None:
        raise ValueError(
            f"cannot read {location!r}: svgfill never uses the network; "
            "download the file and pass it as bytestring"
        )
    with open(path, "rb") as file:
        return file.read(svgfill.Limits().input_bytes + 1), path


def _local_path(location: str) -> str | None:
    """The path for a file name or a `file:` URL; None for a remote URL."""
    if match := re.match(r"(?i)file:(?://(?:localhost)?(?=/)|(?!//))", location):
        from urllib.request import url2pathname

        return url2pathname(location[match.end() :])
    return None if re.match(r"[a-zA-Z][a-zA-Z0-9+.-]+://", location) else location


def _negated(markup: bytes, options: dict[str, Any], background: str | None) -> bytes:
    """A PNG of the drawing's complement, over a background that keeps its colour."""
    from PIL import Image

    drawing = svgfill.to_image(markup, **options).point([*range(255, -1, -1)] * 3 + [*range(256)])
    backdrop = svgfill.to_image(_BLANK, background=background).resize(drawing.size)
    png = io.BytesIO()
    Image.alpha_composite(backdrop, drawing).save(png, "PNG")
    return png.getvalue()
