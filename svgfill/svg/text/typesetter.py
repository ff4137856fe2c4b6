"""What all the text of one document shares: its fonts and its resolved styles."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from svgfill.fonts.font import Font
from svgfill.fonts.library import FontLibrary
from svgfill.scene import Color, Node
from svgfill.svg.names import XML
from svgfill.text.properties import TextStyle, derive
from svgfill.text.shaping import Look

if TYPE_CHECKING:
    from svgfill.svg.context import Context
    from svgfill.svg.names import Element
    from svgfill.svg.style import Style


_ELEMENTS_PER_CHARACTER = 25
"""A character is laid out in Python and held whole, so it is charged like several elements."""
_ELEMENTS_PER_LITERAL = 2
"""The price while there is no more text than the source has bytes: such work is in proportion."""
_POINTS_BEFORE_SHARING = 2_000_000


class Typesetter:
    def __init__(self, context: Context, element: Element) -> None:
        self.context = context
        self.element = element
        """The element being converted, which warnings about fonts point to."""
        text = map(str, element.getroottree().getroot().itertext())
        self._library = FontLibrary(
            context.settings, context.font_faces, text, context.budget, self.warn
        )
        self._points = 0
        self._styles: dict[Style, TextStyle] = {}
        self._looks: dict[tuple[TextStyle, str], Look] = {}
        self._pictures: dict[tuple[Font, int, Color], Node | None] = {}

    @staticmethod
    @contextmanager
    def at(context: Context, element: Element) -> Iterator[Typesetter]:
        """Point the document's typesetter at an element, whose paint or mask may hold more text."""
        typesetter: Typesetter | None = context.shared.get(Typesetter)
        if typesetter is None:
            typesetter = context.shared[Typesetter] = Typesetter(context, element)
        outer = typesetter.context, typesetter.element
        typesetter.context, typesetter.element = context, element
        try:
            yield typesetter
        finally:
            typesetter.context, typesetter.element = outer

    def warn(self, message: str) -> None:
        self.context.warn(self.element, message)

    def charge(self, characters: int) -> None:
        expansion = self.context.expansion
        literal = min(characters, expansion.literal_characters)
        expansion.literal_characters -= literal
        self.context.spend(
            literal * _ELEMENTS_PER_LITERAL + (characters - literal) * _ELEMENTS_PER_CHARACTER
        )

    def charge_points(self, points: int) -> None:
        self._points += points
        self.context.budget.spend("points", points, "the outlines of the text")

    @property
    def shares_outlines(self) -> bool:
        """Whether there is so much text that a shape for each glyph should replace copying."""
        return self._points > _POINTS_BEFORE_SHARING

    def text_style(self, style: Style) -> TextStyle:
        unresolved = []
        ancestor: Style | None = style
        while ancestor is not None and ancestor not in self._styles:
            unresolved.append(ancestor)
            ancestor = ancestor.parent
        resolved = TextStyle(style.font_size) if ancestor is None else self._styles[ancestor]
        for each in reversed(unresolved):
            resolved = self._styles[each] = self._derive(resolved, each)
        return resolved

    def _derive(self, parent: TextStyle, style: Style) -> TextStyle:
        def measure(text: str, percent_of: float | None) -> float | None:
            return self.context.length(text, style, "xy" if percent_of is None else percent_of)

        return derive(parent, style.declared, style.font_size, measure, self.warn)

    def look(self, style: TextStyle, language: str = "") -> Look:
        look = self._looks.get((style, language))
        if look is None:
            look = self._looks[style, language] = Look(style, language, self._library)
        return look

    def picture(self, font: Font, glyph: int, foreground: Color) -> Node | None:
        """Return a glyph's colour picture, or None if it only has an outline."""
        from svgfill.fonts.color import paint_glyph

        key = (font, glyph, foreground)
        if key not in self._pictures:
            self._pictures[key] = paint_glyph(*key, self.context.budget, self.warn)
        return self._pictures[key]


def own_language(element: Element) -> str | None:
    language: str | None = element.get(XML + "lang") or element.get("lang")
    return language


def language_of(element: Element) -> str:
    return next(filter(None, map(own_language, (element, *element.iterancestors()))), "")
