"""A face: one design in a font file, described well enough to be chosen without being opened."""

from __future__ import annotations

import os
from typing import Any, NamedTuple, TypeAlias

import uharfbuzz as hb

from svgfill._base.limits import Budget
from svgfill.fonts.errors import BrokenFont, UnreadableFont
from svgfill.fonts.font import Font, Variations

Range: TypeAlias = tuple[float, float]
CodeRanges: TypeAlias = tuple[tuple[int, int], ...]

PAGE_BITS = 7
"""Coverage is summed up by pages of 128 code points."""
WOFF_SIGNATURES = (b"wOFF", b"wOF2")
_OUTLINE_TABLES = {"glyf", "CFF ", "CFF2", "CBDT", "sbix"}
_FAMILY, _FULL_NAME, _POSTSCRIPT_NAME, _TYPOGRAPHIC_FAMILY = 1, 4, 6, 16
_MOST_FACES = 256
_MOST_INSTANCES = 64


class Traits(NamedTuple):
    """What matching knows of a face. It is stored in the index as JSON."""

    families: tuple[str, ...]
    """The preferred name first, then legacy and translated ones."""
    names: tuple[str, ...]
    """The full name and the PostScript name, which stand for this face alone."""
    weight: Range
    stretch: Range
    style: str
    color: bool
    pages: int
    """Bit n is set if the face has a character in page n."""


class Face:
    """One face of a file or of bytes. Threads may share it: a race only repeats some work."""

    __slots__ = ("_fonts", "_opened", "_variants", "index", "origin", "ranges", "traits")

    def __init__(self, origin: str, index: int, traits: Traits, opened: Any = None) -> None:
        self.origin = origin
        self.index = index
        self.traits = traits
        self.ranges: CodeRanges = ()
        """The code points that `unicode-range` allows; empty for all."""
        self._opened = opened
        self._fonts: dict[tuple[Variations, bool, bool], Font] = {}
        self._variants: dict[tuple[Traits, CodeRanges], Face] = {}

    def opened(self) -> Any:
        """Return the HarfBuzz face. While its file cannot be read, it has no glyphs."""
        if self._opened is None:
            try:
                self._opened = hb.Face(hb.Blob.from_file_path(self.origin), self.index)
            except hb.HarfBuzzError:
                return hb.Face(hb.Blob(b""))
        return self._opened

    def font(self, variations: Variations = (), bold: bool = False, slant: bool = False) -> Font:
        """Return an instance at these axis values, emboldened or slanted if asked."""
        key = (variations, bold, slant)
        font = self._fonts.get(key)
        if font is None:
            if len(self._fonts) >= _MOST_INSTANCES:
                self._fonts.clear()
            opened = self.opened()
            font = Font(opened, variations, bold, slant, self.ranges)
            if opened is self._opened:
                self._fonts[key] = font
        return font

    def variant(self, traits: Traits, ranges: CodeRanges) -> Face:
        """Return the same design as a `@font-face` rule describes it."""
        face = self._variants.get((traits, ranges))
        if face is None:
            if len(self._variants) >= _MOST_INSTANCES:
                self._variants.clear()
            face = Face(self.origin, self.index, traits, self._opened)
            face.ranges = ranges
            self._variants[traits, ranges] = face
        return face

    def may_have(self, char: str) -> bool:
        return bool(self.traits.pages >> (ord(char) >> PAGE_BITS) & 1)


def faces_in_file(path: str, budget: Budget) -> list[Face]:
    try:
        with open(path, "rb") as file:
            signature = file.read(4)
            if not signature:
                raise BrokenFont("it is empty")
            if signature in WOFF_SIGNATURES:
                budget.require("input_bytes", os.fstat(file.fileno()).st_size, "a font file")
                file.seek(0)
                return faces_in_bytes(file.read(), path, budget)
        blob = hb.Blob.from_file_path(path)
    except OSError as error:
        raise UnreadableFont(error.strerror or "it cannot be read") from error
    except hb.HarfBuzzError as error:
        raise UnreadableFont("it cannot be read") from error
    # Few of the faces in a folder are ever used, so they do not keep their files mapped.
    return [Face(path, index, _describe(face)) for index, face in enumerate(_open_all(blob))]


def faces_in_bytes(data: bytes, origin: str, budget: Budget) -> list[Face]:
    if data.startswith(WOFF_SIGNATURES):
        from svgfill.fonts.woff import unpack

        data = unpack(data, budget)
    opened = _open_all(hb.Blob(data))
    return [Face(origin, index, _describe(face), face) for index, face in enumerate(opened)]


def _open_all(blob: Any) -> list[Any]:
    count = hb.Face(blob).count
    if not 0 < count <= _MOST_FACES:
        raise BrokenFont("it is not a TrueType, OpenType or WOFF font")
    return [hb.Face(blob, index) for index in range(count)]


def _describe(face: Any) -> Traits:
    try:
        return _read_traits(face)
    except UnicodeError as error:
        raise BrokenFont("its tags or names are damaged") from error


def _read_traits(face: Any) -> Traits:
    tables = _OUTLINE_TABLES.intersection(face.table_tags)
    if not face.glyph_count or not any(face.reference_table(tag) for tag in tables):
        raise BrokenFont("it has no glyphs that can be drawn")
    pages = sum(1 << page for page in {code >> PAGE_BITS for code in face.unicodes})
    if not pages:
        raise BrokenFont("it maps no characters")
    font = hb.Font(face)
    axes = {axis.tag: (axis.min_value, axis.max_value) for axis in face.axis_infos}
    weight = font.get_style_value(hb.StyleTag.WEIGHT)
    stretch = font.get_style_value(hb.StyleTag.WIDTH)
    return Traits(
        families=_names(face, _TYPOGRAPHIC_FAMILY, _FAMILY),
        names=_names(face, _FULL_NAME, _POSTSCRIPT_NAME),
        weight=axes.get("wght", (weight, weight)),
        stretch=axes.get("wdth", (stretch, stretch)),
        style=_style(font),
        color=face.has_color_layers or face.has_color_paint or face.has_color_png,
        pages=pages,
    )


def _style(font: Any) -> str:
    if font.get_style_value(hb.StyleTag.ITALIC):
        return "italic"
    # Some upright fonts record an angle of a degree or so.
    return "oblique" if abs(font.get_style_value(hb.StyleTag.SLANT_ANGLE)) > 4 else "normal"


def _names(face: Any, *name_ids: int) -> tuple[str, ...]:
    entries = face.list_names()
    found = []
    for name_id in name_ids:
        languages = [entry.language for entry in entries if entry.name_id == name_id]
        found += [face.get_name(name_id, language) for language in (None, *languages)]
    return tuple(dict.fromkeys(filter(None, found)))
