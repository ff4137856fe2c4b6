"""`save`: which files a call stands for, and which pictures go into each."""

from __future__ import annotations

import os
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypeAlias

from svgfill._api import arguments
from svgfill._api.options import FileOptions
from svgfill._api.picture import Picture
from svgfill._base.types import StrPath, Writable
from svgfill.output import formats
from svgfill.output.files import make_folder_for, write_bytes

if TYPE_CHECKING:
    from svgfill._api.frames import Frames

SIZE_FIELD = "{size}"

Draw: TypeAlias = Callable[[Any, bool], Picture]
"""From draw options, and whether the whole picture will be held in memory, to the picture."""

_ICON_SIZES = (16, 32, 48, 256)
_ALWAYS_ANIMATED = ("apng", "gif")
_GIF_MOST_FPS = 50
"""Browsers take a shorter delay than 20 ms for a mistake, and wait 100 ms instead."""


def save(
    draw: Draw, animate: Callable[[Any], Frames], output: StrPath | Writable, options: FileOptions
) -> None:
    path = os.fsdecode(output) if isinstance(output, str | os.PathLike) else None
    format = _format(options.get("format"), path)
    quality = _quality(options.get("quality"))
    is_template = path is not None and SIZE_FIELD in path
    sizes = _sizes(options, format, is_template)

    if is_animated := format in _ALWAYS_ANIMATED or options.get("fps") is not None:
        options = _for_animation(options, format)
    elif options.get("start") is not None or options.get("end") is not None:
        raise ValueError("start and end need fps; for one moment give time")

    def sized(size: int | None) -> Any:
        return options if size is None else {**options, "width": size, "height": size}

    def write(sizes: list[int], output: StrPath | Writable) -> None:
        if is_animated:
            animate(sized(sizes[0] if sizes else None)).save(output, format, quality)
        else:
            _write([*map(picture, sizes)] or [picture()], output, format, quality)

    def picture(size: int | None = None) -> Picture:
        picture = draw(sized(size), format not in ("png", "apng"))
        formats.check_size(format, picture.view.width, picture.view.height)
        return picture

    if path is None or not is_template:
        write(sizes, output)
        return
    for size in sizes:  # so that a size that cannot be had leaves no part of the set
        if is_animated:
            animate(sized(size)).check_size(format)
        else:
            picture(size)
    for size in sizes:
        name = path.replace(SIZE_FIELD, str(size))
        make_folder_for(name)
        write([size], name)


def _for_animation(options: FileOptions, format: str) -> FileOptions:
    if format in ("jpg", "ico"):
        raise ValueError(
            f"fps needs a format that holds an animation: png, gif or webp, not {format}"
        )
    if format == "gif" and (fps := options.get("fps")) is not None:
        return {**options, "fps": min(arguments.positive("fps", fps), _GIF_MOST_FPS)}
    return options


def _write(
    pictures: list[Picture], output: StrPath | Writable, format: str, quality: int | None
) -> None:
    match format:
        case "png":
            pictures[0].png(output)
        case "jpg":
            write_bytes(output, formats.encode_jpeg(pictures[0].image(), quality))
        case "webp":
            write_bytes(output, formats.encode_webp(pictures[0].image(), quality))
        case "ico":
            write_bytes(output, formats.encode_ico([picture.image() for picture in pictures]))


def _format(name: object, path: str | None) -> str:
    if name is None:
        return "png" if path is None else formats.format_of(path)
    if not isinstance(name, str):
        raise TypeError(f"format must be a str, not {name!r}")
    names = tuple(suffix[1:] for suffix in formats.SUFFIXES)
    return formats.SUFFIXES["." + arguments.one_of("format", name.lower().lstrip("."), names)]


def _quality(value: object) -> int | None:
    quality = None if value is None else arguments.count("quality", value)
    if quality is not None and quality > 100:
        raise ValueError(f"quality must be from 1 to 100, not {quality}")
    return quality


def _sizes(options: FileOptions, format: str, is_template: bool) -> list[int]:
    """The sides of the squares to draw; none for one picture that the other options size."""
    given: Any = options.get("sizes")
    sides = [side for side in (options.get("width"), options.get("height")) if side is not None]
    if given is None:
        if is_template:
            raise ValueError(f"a path with {SIZE_FIELD} needs sizes, such as 16, 32 and 48")
        if format != "ico" or len(sides) == 2:
            return []
        return sides or list(_ICON_SIZES)
    if sides:
        raise ValueError("give either sizes or a width and a height, not both")
    if isinstance(given, str | bytes) or not hasattr(given, "__iter__"):
        raise TypeError(f"sizes takes a list of whole numbers, not {given!r}")
    sizes = list(dict.fromkeys(arguments.count("each of sizes", size) for size in given))
    if not sizes:
        raise ValueError("sizes is empty")
    if len(sizes) > 1 and format != "ico" and not is_template:
        raise ValueError(f"several sizes need an .ico file, or a path with {SIZE_FIELD} in it")
    return sizes
