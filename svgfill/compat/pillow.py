"""A plugin for Pillow: after `install()`, `Image.open` reads SVG."""

from __future__ import annotations

import math
import zlib
from typing import Any, ClassVar, Unpack

from PIL import Image, ImageFile, UnidentifiedImageError

import svgfill
from svgfill._api.arguments import check_names
from svgfill._api.options import LoadOptions

__all__ = ["SvgImageFile", "install"]

_DECODER = "svgfill"
_GZIP = b"\x1f\x8b"
_BEFORE_MARKUP = b"\xef\xbb\xbf\xfe\xff\0 \t\r\n"
"""The bytes of byte order marks, the other half of a UTF-16 character, and white space."""
_HEAD_BYTES = 1 << 16


def install(**options: Unpack[LoadOptions]) -> None:
    """Register the format with Pillow. The options hold for every file opened afterwards.

    Linked files are read only if `resources` says from where.
    """
    check_names(options, LoadOptions.__optional_keys__)
    SvgImageFile.options = options
    Image.register_open(SvgImageFile.format, SvgImageFile, _may_be_svg)
    Image.register_decoder(_DECODER, _Decoder)
    Image.register_extensions(SvgImageFile.format, [".svg", ".svgz"])
    Image.register_mime(SvgImageFile.format, "image/svg+xml")


class SvgImageFile(ImageFile.ImageFile):
    """Parsed when it is opened, and drawn when its pixels are first needed."""

    format = "SVG"
    format_description = "Scalable Vector Graphics"
    options: ClassVar[LoadOptions] = {}

    def _open(self) -> None:
        assert self.fp is not None
        start = self.fp.tell()
        is_svg = _names_svg(self.fp.read(_HEAD_BYTES))
        self.fp.seek(start)
        try:
            self._document = svgfill.load(self.fp, **self.options)
        except svgfill.ParseError as error:
            if not is_svg:
                raise SyntaxError("not an SVG file") from error  # Pillow then tries other formats.
            raise UnidentifiedImageError(f"cannot read the SVG file: {error}") from error
        self._mode = "RGBA"
        self._plan(self._size_at(1), {})

    def draft(
        self, mode: str | None, size: tuple[int, int] | None
    ) -> tuple[str, tuple[int, int, float, float]] | None:
        """Draw in `mode`, and just large enough to cover `size`. Drawn pixels stay as they are."""
        if not self.tile:
            return None
        if mode in ("RGBA", "RGB", "L"):
            self._mode = mode
        if size is not None:
            self._draw_at(max(self._zooms(size)))
        return self.mode, (0, 0, *self.size)

    def thumbnail(self, size: tuple[float, float], *args: Any, **kwargs: Any) -> None:
        """Draw as large as fits in `size`, which may be larger than the document's own size."""
        if self.tile:
            self._draw_at(min(self._zooms(size)))
            self.load()
        else:
            super().thumbnail(size, *args, **kwargs)

    def _zooms(self, size: tuple[float, float]) -> list[float]:
        if not min(size) >= 1:
            raise ValueError(f"the size must be at least 1 x 1, not {size!r}")
        sides = zip(size, self._document.size, strict=True)
        return [math.floor(asked) / own for asked, own in sides]

    def _size_at(self, zoom: float) -> tuple[int, int]:
        width, height = (max(math.floor(side * zoom + 0.5), 1) for side in self._document.size)
        return width, height

    def _draw_at(self, zoom: float) -> None:
        width, height = size = self._size_at(zoom)
        self._plan(size, {"width": width, "height": height, "fit": "fill"})

    def _plan(self, size: tuple[int, int], options: dict[str, Any]) -> None:
        self._size = size
        tile: Any = (_DECODER, (0, 0, *size), 0, (self._document, options))
        self.tile = [tile]


class _Decoder(ImageFile.PyDecoder):
    _pulls_fd = True

    def decode(self, buffer: object) -> tuple[int, int]:
        document, options = self.args
        self.set_as_raw(document.render(mode=self.mode, **options).data.cast("B"))
        return -1, 0


def _may_be_svg(prefix: bytes) -> bool:
    is_blank_so_far = len(prefix) > 4 and prefix.isspace()
    return prefix.startswith(_GZIP) or prefix.lstrip(_BEFORE_MARKUP)[:1] == b"<" or is_blank_so_far


def _names_svg(head: bytes) -> bool:
    """Tell a broken SVG file from a file of some other format."""
    if head.startswith(_GZIP):
        try:
            head = zlib.decompressobj(31).decompress(head, _HEAD_BYTES)
        except zlib.error:
            return False
    return b"<svg" in head.replace(b"\0", b"")
