"""Find the size at which an SVG was drawn for its reference."""

from __future__ import annotations

from collections.abc import Iterator

from svgfill import Document, LimitError
from svgfill._api.options import DrawOptions

_SIZE_OPTIONS = ("width", "height", "scale", "dpi")


def ways_to_size(
    document: Document, options: DrawOptions, width: int, height: int
) -> Iterator[DrawOptions]:
    """Yield `options` with each size that gives such a canvas, unless they have a size already.

    A file does not say how its size was asked for, and the ways differ by fractions of a pixel:
    a page 10.3 wide comes out 21 wide both at `scale=2` and at `width=21`.
    """
    if any(name in options for name in _SIZE_OPTIONS):
        yield options
        return
    ratio = width / _own_width(document, options)
    sizes: list[DrawOptions] = [{}, {"width": width}, {"height": height}]
    sizes += [{"scale": scale} for digits in range(3) if (scale := round(ratio, digits))]
    seen = set()
    for size in sizes:
        try:
            view = document._view(options | size)
        except LimitError:
            continue
        if (view.width, view.height) == (width, height) and view.matrix not in seen:
            seen.add(view.matrix)
            yield options | size
    yield options | {"width": width, "height": height}


def _own_width(document: Document, options: DrawOptions) -> float:
    if "crop" in options or "element" in options:
        return document._view(options).width
    return document.size[0]
