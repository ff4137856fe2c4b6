"""CairoSVG's `svg2png`: import this module in its place, or call `install()`."""

from __future__ import annotations

import io
import os
import sys
from collections.abc import Callable
from typing import IO, Any, BinaryIO, NoReturn

import svgfill
from svgfill._api.adapting import load_adapted
from svgfill._api.arguments import check_output
from svgfill._api.options import LoadOptions
from svgfill._api.support import write_bytes
from svgfill.compat._cairosvg_errors import as_cairosvg_raises
from svgfill.compat._cairosvg_input import read_input
from svgfill.compat._cairosvg_sizes import Sizing

__all__ = ["install", "svg2eps", "svg2pdf", "svg2png", "svg2ps", "svg2svg"]

VERSION = __version__ = "2.9.1"
"""Of the CairoSVG whose interface this is, since callers test it for features."""

_BLANK = b'<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>'


def install() -> None:
    """Make `import cairosvg` give this module. Call it before other libraries import that."""
    sys.modules["cairosvg"] = sys.modules[__name__]


@as_cairosvg_raises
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
    if write_to is not None:
        check_output(write_to)
    data, path = read_input(bytestring, file_obj, url)
    sizing = Sizing(dpi, parent_width, parent_height, scale, output_width, output_height)
    sizing.check()
    loading: LoadOptions = {
        "resources": os.path.dirname(os.path.abspath(path or "_")) if unsafe else False,
        "font_family": "sans-serif",
        "font_size": dpi / 6,
    }
    # Negating the whole picture negates its images too, so those are inverted beforehand.
    invert_images = bool(invert_images) != bool(negate_colors)
    refusal = (
        "it is outside the SVG's folder"
        if unsafe
        else "linked files are not read without unsafe=True"
    )
    document, page = load_adapted(data, loading, sizing.page, dpi, invert_images, refusal)
    options: dict[str, Any] = {}
    if page is not None:
        size = round(page.size[0]), round(page.size[1])
        options["crop"] = (0, 0, *size)
        if output_width or output_height:
            # Named by the caller, the size is not held to the limit on a document's own choice.
            options["width"], options["height"] = size
    elif output_width or output_height:
        options["width"] = round(output_width) if output_width else None
        options["height"] = round(output_height) if output_height else None
    else:
        options["scale"] = scale
    is_clear = not background_color or str(background_color).strip().lower() == "none"
    background = None if is_clear else background_color
    if negate_colors:
        png = _negated(document, options, background)
    else:
        png = document._png_without_needless_alpha({"background": background, **options})
    if write_to is None:
        return png
    write_bytes(write_to, png)
    return None


def _negated(document: svgfill.Document, options: dict[str, Any], background: str | None) -> bytes:
    """A PNG of the drawing's complement, over a background that keeps its colour."""
    from PIL import Image

    drawing = document.to_image(**options).point([*range(255, -1, -1)] * 3 + [*range(256)])
    backdrop = svgfill.to_image(_BLANK, background=background).resize(drawing.size)
    image = Image.alpha_composite(backdrop, drawing)
    if image.getchannel("A").getextrema() == (255, 255):
        image = image.convert("RGB")
    png = io.BytesIO()
    image.save(png, "PNG")
    return png.getvalue()


def _vector_output(name: str, advice: str) -> Callable[..., NoReturn]:
    def refuse(*arguments: object, **keywords: object) -> NoReturn:
        raise NotImplementedError(
            f"svgfill draws only pixels, so it has no {name}. Use svg2png, or {advice}"
        )

    refuse.__name__ = refuse.__qualname__ = name
    return refuse


svg2pdf = _vector_output("svg2pdf", "for PDF, CairoSVG itself or rsvg-convert -f pdf")
svg2ps = _vector_output("svg2ps", "for PostScript, CairoSVG itself or rsvg-convert -f ps")
svg2eps = _vector_output("svg2eps", "for EPS, CairoSVG itself or rsvg-convert -f eps")
svg2svg = _vector_output("svg2svg", "for SVG, CairoSVG itself or rsvg-convert -f svg")
