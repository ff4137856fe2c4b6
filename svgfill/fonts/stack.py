"""The search for a font that has a character."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable, Iterator
from functools import cached_property

from svgfill._base.errors import quoted
from svgfill.css.families import Family
from svgfill.fonts import index
from svgfill.fonts.face import PAGE_BITS, Face
from svgfill.fonts.families import FONTCONFIG_NAMES, GENERIC_SYNONYMS, is_system_stack, name_key
from svgfill.fonts.font import Font
from svgfill.fonts.library import FontLibrary
from svgfill.fonts.matching import FontRequest, best_faces, distance, instantiate

# Han characters have regional forms. Families that hold one region's forms say so in their names.
_REGION_MARKS = {
    "ja": (" JP", "Hiragino", "Yu Gothic", "Meiryo"),
    "ko": (" KR", "Malgun", "Apple SD Gothic"),
    "zh": (" SC", "YaHei"),
    "zh-hant": (" TC", "JhengHei"),
    "zh-tw": (" TC", "JhengHei"),
    "zh-hk": (" HK", "JhengHei"),
}


class FontStacks(dict[tuple[FontRequest, str], "FontStack"]):
    """The stack for each request and language, made when it is first looked up."""

    def __init__(self, library: FontLibrary) -> None:
        self.library = library

    def __missing__(self, key: tuple[FontRequest, str]) -> FontStack:
        stack = self[key] = FontStack(self.library, *key)
        return stack


class FontStack:
    """The fonts for one request, in the order in which they are tried."""

    def __init__(self, library: FontLibrary, request: FontRequest, language: str) -> None:
        self._library = library
        self._request = request
        self._region_marks = _region_marks(language)
        self._fonts: dict[Face, Font] = {}
        self._chosen: dict[tuple[str, bool], Font] = {}
        self._by_page: dict[tuple[index.Collection, int], list[Face]] = {}
        self._families = request.families or library.default_families
        self.primary = self._font(self._first_face())

    def _first_face(self) -> Face:
        """Find the face that gives the metrics, and warn if it is not one that was asked for."""
        library = self._library
        found = next(filter(None, map(library.family, self._families)), None)
        faces = best_faces(found or library.last_resort(self._families), self._request)
        face = next((each for each in faces if self._font(each).covers(" ")), faces[0])
        # A generic family at the end of a list is a last resort, unless it stands alone or
        # ends a system font stack.
        asked = [family for family in self._families if not family.generic] or self._families
        if any(map(library.family, asked)):
            return face
        if is_system_stack(self._families):
            asked = [] if found else [family for family in self._families if family.generic]
        if asked and not _is_sans_serif(asked[0]):
            used = quoted(next(iter(face.traits.families), face.origin))
            library.warn(f"the font {quoted(asked[0].name)} is not available; using {used}")
        return face

    def _font(self, face: Face) -> Font:
        if face not in self._fonts:
            self._fonts[face] = instantiate(face, self._request)
        return self._fonts[face]

    def font_for(self, cluster: str, emoji: bool = False) -> Font:
        """Return the first font that has all of a cluster, or else its first character."""
        font = self._chosen.get((cluster, emoji))
        if font is None:
            font = self._search(cluster, emoji) or self._search(cluster[0], emoji)
            if font is None:
                self._library.report_missing(cluster[0])
            font = self._chosen[cluster, emoji] = font or self.primary
        return font

    def _search(self, cluster: str, emoji: bool) -> Font | None:
        # HarfBuzz composes and decomposes to suit the font, so any equivalent form will do.
        forms = {cluster, *(unicodedata.normalize(form, cluster) for form in ("NFC", "NFD"))}

        def first_covering(faces: Iterable[Face]) -> Font | None:
            fonts = map(self._font, faces)
            return next((font for font in fonts if any(map(font.covers, forms))), None)

        others = self._others(cluster[0])
        colored = (face for face in self._others(cluster[0]) if face.traits.color)
        return (
            first_covering(self._listed)
            or (first_covering(colored) if emoji else None)
            or first_covering(self._default)
            or first_covering(others)
        )

    def color_font_for(self, cluster: str) -> Font | None:
        """Return a colour font that has the cluster, for text that insists on an emoji."""
        faces = (*self._listed, *self._others(cluster[0]))
        fonts = (self._font(face) for face in faces if face.traits.color)
        return next((font for font in fonts if font.covers(cluster)), None)

    @cached_property
    def _listed(self) -> list[Face]:
        families = filter(None, map(self._library.family, self._families))
        return [face for faces in families for face in best_faces(faces, self._request)]

    @cached_property
    def _default(self) -> list[Face]:
        return best_faces(self._library.last_resort(), self._request)

    def _others(self, char: str) -> Iterator[Face]:
        """Yield every face that may have `char`, the most suitable of each collection first."""
        for collection in self._library.collections():
            key = (collection, ord(char) >> PAGE_BITS)
            if key not in self._by_page:
                faces = (face for face in collection.faces if face.may_have(char))
                self._by_page[key] = sorted(faces, key=self._unsuitability)
            yield from self._by_page[key]

    def _unsuitability(self, face: Face) -> tuple[object, ...]:
        name = next(iter(face.traits.families), "")
        return (
            "LastResort" in name or "Unifont" in name,
            face.traits.color,
            not any(mark in name for mark in self._region_marks),
            distance(face, self._request),
            "Mono" in name,
            "Sans" not in name,
        )


def _is_sans_serif(family: Family) -> bool:
    """Tell whether the family only asks for what the bundled font is."""
    name = name_key(family.name)
    return "sans-serif" in (FONTCONFIG_NAMES.get(name), GENERIC_SYNONYMS.get(name))


def _region_marks(language: str) -> tuple[str, ...]:
    tags = language.lower().split("-")
    return _REGION_MARKS.get("-".join(tags[:2])) or _REGION_MARKS.get(tags[0], ())
