"""Shows how polygons are filled: the edge table, and the active edges and spans row by row."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Unpack

from svgfill._api import arguments, convert
from svgfill._api.document import Document
from svgfill._api.explain import diagram, table
from svgfill._api.explain.filling import Filling, Recorder
from svgfill._api.kernels import choose_kernel
from svgfill._api.options import DrawOptions
from svgfill._api.outlines import outlines
from svgfill._api.shapes.polygon import Polygon
from svgfill._base.limits import Budget, Limits, within_stack

_FAR = 2**30


class Explanation:
    """The result of `explain`. Printing it gives the text, and a notebook shows the picture."""

    def __init__(self, fillings: Iterable[Filling]) -> None:
        self._fillings = list(fillings)

    def text(self) -> str:
        """Return each polygon's edge table, and its active edges and spans on each row."""
        return "\n\n".join("\n".join(table.lines(filling)) for filling in self._fillings)

    def picture(self) -> bytes:
        """Return a PNG of the enlarged pixel grid, with the edges and the pixels that are owned."""
        markup = diagram.markup(self._fillings)
        return convert.to_png(markup, background="white", system_fonts=False)

    __str__ = text
    _repr_png_ = picture


@within_stack
def explain(
    subject: Polygon | Document, which: str | int | None = None, **options: Unpack[DrawOptions]
) -> Explanation:
    """Fill a polygon, or those of a document, and record how it went.

    In a document, `which` is an element's id or an index into `polygons()`; the default is every
    polygon. `options` place them on the canvas and name the backend. A lone polygon is explained
    whole, unless `width` or `height` cuts it to a canvas.
    """
    if isinstance(subject, Polygon):
        if which is not None:
            raise TypeError(f"a Polygon has no parts to choose from, but {which!r} was given")
        found, fault = [_fill_polygon(subject, options)], "the polygon touches no pixel"
    elif isinstance(subject, Document):
        which = _id_or_index(subject, which)
        found = list(_fill_document(subject, which, options))
        kind = "the element" if isinstance(which, str) else "polygon"
        name = "the document" if which is None else f"{kind} {which!r}"
        fault = f"{name} has no fill or stroke on the canvas"
    else:
        raise TypeError(
            f"explain takes a Polygon, or a Document from load(), not {type(subject).__name__}"
        )
    if not any(found):
        raise ValueError(fault)
    return Explanation(filter(None, found))


def _fill_polygon(polygon: Polygon, options: DrawOptions) -> Filling | None:
    arguments.check_names(options, frozenset(("width", "height", "backend")))
    left, right = _extent("width", options.get("width"))
    top, bottom = _extent("height", options.get("height"))
    kernel = choose_kernel(options.get("backend"))
    title = "polygon" if polygon.id is None else f"polygon {polygon.id!r}"
    return Recorder(kernel, (left, top, right, bottom), Budget(Limits())).fill(title, polygon)


def _extent(name: str, size: int | None) -> tuple[int, int]:
    return (-_FAR, _FAR) if size is None else (0, arguments.count(name, size))


def _id_or_index(document: Document, which: str | int | None) -> str | int | None:
    """The command line has only text, so digits that are no element's id count as an index."""
    if not isinstance(which, str | int | None):
        raise TypeError(f"which must be an id or an index, not {which!r}")
    is_index = isinstance(which, str) and which.isdecimal() and which not in document.ids()
    return int(str(which)) if is_index else which


def _fill_document(
    document: Document, which: str | int | None, options: DrawOptions
) -> Iterator[Filling | None]:
    arguments.check_names(options, DrawOptions.__optional_keys__)
    if isinstance(which, str):
        options["element"], options["crop"] = which, options.get("crop") or False
    view = document._view(options)
    budget = document._budget(view.asked_pixels)
    kernel = choose_kernel(options.get("backend"))
    recorder = Recorder(kernel, (0, 0, view.width, view.height), budget)
    index = -1
    for index, (polygon, is_stroke) in enumerate(outlines(view, budget)):
        part = "stroke" if is_stroke else "fill"
        if isinstance(which, str):
            yield recorder.fill(f"{part} of {which!r}", polygon, is_stroke)
        elif which in (None, index):
            yield recorder.fill(f"polygon {index}, a {part}", polygon, is_stroke)
            if which == index:
                return
    if isinstance(which, int):
        raise ValueError(
            f"there is no polygon {which}: the document has {index + 1}, counted from 0"
        )
