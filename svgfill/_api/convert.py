"""The one-call functions: load a source and draw it."""

from __future__ import annotations

from collections.abc import Mapping
from time import perf_counter
from typing import TYPE_CHECKING, Any, Unpack, cast, overload

from svgfill._api import arguments
from svgfill._api.document import Document
from svgfill._api.loading import Source, load_scene
from svgfill._api.options import ConvertOptions, LoadOptions, RenderOptions, SaveOptions
from svgfill._base.stats import Stats
from svgfill._base.types import StrPath, Writable

if TYPE_CHECKING:
    from collections.abc import Iterator

    import numpy as np
    import PIL.Image
    from numpy.typing import NDArray

_LOAD_OPTIONS = LoadOptions.__optional_keys__


def load(source: Source, **options: Unpack[LoadOptions]) -> Document:
    """Parse a document once, to draw it many times.

    The source is bytes (always content), a path, a str (markup if its first visible character is
    `<`, else a path), an open file, or an svgelements object.
    """
    arguments.check_names(options, LoadOptions.__optional_keys__)
    return Document(load_scene(source, options))


def render(source: Source, **options: Unpack[RenderOptions]) -> NDArray[np.uint8]:
    """Return the picture as (height, width, 4) RGBA with straight alpha, or as `mode` says."""
    document, draw_options = _load_for_drawing(source, options, RenderOptions.__optional_keys__)
    return document.render(**draw_options)


def to_image(source: Source, **options: Unpack[RenderOptions]) -> PIL.Image.Image:
    """Return the picture as an image of Pillow's."""
    document, draw_options = _load_for_drawing(source, options, RenderOptions.__optional_keys__)
    return document.to_image(**draw_options)


def frames(
    source: Source,
    fps: float | None = 30,
    start: float | None = 0,
    end: float | None = None,
    **options: Unpack[RenderOptions],
) -> Iterator[NDArray[np.uint8]]:
    """Yield the animation as arrays like those of `render`, from `start` to `end` seconds."""
    _refuse_time(options)
    document, draw_options = _load_for_drawing(source, options, RenderOptions.__optional_keys__)
    return document.frames(fps, start, end, **draw_options)


@overload
def to_png(source: Source, output: None = None, **options: Unpack[ConvertOptions]) -> bytes: ...
@overload
def to_png(
    source: Source, output: StrPath | Writable, **options: Unpack[ConvertOptions]
) -> None: ...
def to_png(
    source: Source, output: StrPath | Writable | None = None, **options: Unpack[ConvertOptions]
) -> bytes | None:
    """Return the picture as a PNG file, or stream it band by band to a path or a binary file.

    A file at a path changes only once the picture is complete.
    """
    document, draw_options = _load_for_drawing(source, options, ConvertOptions.__optional_keys__)
    return document.to_png(output, **draw_options)


def save(source: Source, path: StrPath | Writable, **options: Unpack[SaveOptions]) -> None:
    """Write the picture in the format that the suffix names: PNG, GIF, JPEG, WebP or ICO.

    `sizes` draws a square of each size, into one ICO file or into a path that holds `{size}`.
    `fps` writes the animation, to a PNG, GIF or WebP file.
    """
    check_time(options)
    document, draw_options = _load_for_drawing(source, options, SaveOptions.__optional_keys__)
    document.save(path, **draw_options)


def check_time(options: Mapping[str, Any]) -> None:
    """Refuse options of `save` that ask both for one moment and for a run of frames."""
    if any(options.get(name) is not None for name in ("fps", "start", "end")):
        _refuse_time(options)


def _refuse_time(options: Mapping[str, Any]) -> None:
    if (time := options.get("time")) is not None and time is not False:
        raise ValueError("time chooses one picture; for a part of the animation give start and end")


def _load_for_drawing(
    source: Source, options: Mapping[str, Any], known: frozenset[str]
) -> tuple[Document, Any]:
    """Load with the load options, and return the document and the other options."""
    started = perf_counter()
    arguments.check_names(options, known)
    document = Document(load_scene(source, cast("LoadOptions", options)))
    if isinstance(stats := options.get("stats"), Stats):
        stats._add_time("load", started)
    if _LOAD_OPTIONS.isdisjoint(options):
        return document, options
    return document, {name: value for name, value in options.items() if name not in _LOAD_OPTIONS}
