"""What all the text of one document shares: its fonts and its resolved styles."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from svgfill import text
from svgfill._base.prices.text import EXPANDED_CHARACTER, LITERAL_CHARACTER
from svgfill.fonts.library import FontLibrary
from svgfill.svg.lengths import length
from svgfill.text.properties import TextStyle, derive

if TYPE_CHECKING:
    from svgfill.css.style import Style
    from svgfill.markup import Element
    from svgfill.svg.context import Context


class _Made(list["Typesetter"]):
    """Holds the document's typesetter."""


def _elements(element: Element) -> Iterator[Element]:
    yield from element.tree.root.subtree()


class Typesetter(text.Typesetter):
    def __init__(self, context: Context, element: Element) -> None:
        self.context = context
        self.element = element
        """The element being converted, which warnings about fonts point to."""
        written = (each.text + each.tail for each in _elements(element))
        super().__init__(
            FontLibrary(
                context.settings, context.links.font_faces, written, context.budget, self.warn
            )
        )
        self._styles: dict[Style, TextStyle] = {}

    @staticmethod
    @contextmanager
    def at(context: Context, element: Element) -> Iterator[Typesetter]:
        """Point the document's typesetter at an element, whose paint or mask may hold more text."""
        made = context.memo(_Made)
        if not made:
            made.append(Typesetter(context, element))
        typesetter = made[0]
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
            literal * LITERAL_CHARACTER + (characters - literal) * EXPANDED_CHARACTER
        )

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
            return length(text, style, "xy" if percent_of is None else percent_of, self.context)

        return derive(parent, style.declared, style.font_size, measure, self.warn)


def own_language(element: Element) -> str | None:
    language: str | None = element.get("xml:lang") or element.get("lang")
    return language


def language_of(element: Element) -> str:
    return next(filter(None, map(own_language, (element, *element.ancestors()))), "")
