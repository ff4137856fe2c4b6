"""What all the text of one document shares: its fonts, its looks and its colour glyphs."""

from __future__ import annotations

from svgfill.fonts.font import Font
from svgfill.fonts.library import FontLibrary
from svgfill.fonts.matching import FontRequest
from svgfill.fonts.stack import FontStack
from svgfill.scene import Color, Node
from svgfill.text._outlines import Outliner
from svgfill.text.looks import Look
from svgfill.text.properties import TextStyle


class Typesetter:
    def __init__(self, library: FontLibrary) -> None:
        self.library = library
        self.budget = library.budget
        self.draw = Outliner(self.budget, self._picture).draw
        self._stacks: dict[tuple[FontRequest, str], FontStack] = {}
        self._looks: dict[tuple[TextStyle, str], Look] = {}
        self._pictures: dict[tuple[Font, int, Color], Node | None] = {}

    def look(self, style: TextStyle, language: str = "") -> Look:
        look = self._looks.get((style, language))
        if look is None:
            look = self._looks[style, language] = Look(style, language, self.budget, self._stack)
        return look

    def _stack(self, request: FontRequest, language: str) -> FontStack:
        stack = self._stacks.get((request, language))
        if stack is None:
            stack = self._stacks[request, language] = FontStack(self.library, request, language)
        return stack

    def _picture(self, font: Font, glyph: int, foreground: Color) -> Node | None:
        """Return a glyph's colour picture, or None if it only has an outline."""
        key = (font, glyph, foreground)
        if key not in self._pictures:
            from svgfill.fonts.color import paint_glyph

            self._pictures[key] = paint_glyph(*key, self.budget, self.library.warn)
        return self._pictures[key]
