"""The HTML of a label as a tree of boxes."""

from __future__ import annotations

import functools
from dataclasses import dataclass, field

from svgfill.css._computed import Declaration
from svgfill.css.declarations import declare
from svgfill.css.style import Style
from svgfill.html import html
from svgfill.html.appearance import Appearance
from svgfill.markup import Element
from svgfill.markup.language import language_of, own_language
from svgfill.svg.context import Context
from svgfill.text import Typesetter

LINE_BREAK = None
_ELEMENTS_PER_BOX = 2


@dataclass(eq=False, slots=True)
class Box:
    appearance: Appearance
    children: list[Box | str | None] = field(default_factory=list)
    """Boxes, text, and `LINE_BREAK` for each `br`."""
    holds_blocks: bool = False
    number: int = 1
    """That of a list item."""

    @property
    def is_block(self) -> bool:
        """Tell whether it interrupts lines. An inline box around blocks is laid out as a block."""
        appearance = self.appearance
        return not appearance.inline_level or (appearance.display == "inline" and self.holds_blocks)


class _Appearances(dict[object, Appearance]):
    """For each parent, style, language and defaults."""


@functools.lru_cache(maxsize=256)
def _parsed(defaults: tuple[tuple[str, str], ...]) -> tuple[Declaration, ...]:
    return tuple(declare(name, text) for name, text in defaults)


def build_tree(element: Element, style: Style, typesetter: Typesetter, context: Context) -> Box:
    root = Box(_appearance(None, style, language_of(element), typesetter, context))
    _fill(root, element, typesetter, context)
    return root


def _appearance(
    parent: Appearance | None,
    style: Style,
    language: str,
    typesetter: Typesetter,
    context: Context,
) -> Appearance:
    known = context.memo(_Appearances)
    key = (parent, style, language)
    if key not in known:
        known[key] = Appearance(parent, style, language, context, typesetter)
    appearance: Appearance = known[key]
    return appearance


def _fill(box: Box, element: Element, typesetter: Typesetter, context: Context) -> None:
    start = element.get("start", "1")
    number = int(start) if start.isdecimal() and len(start) < 10 else 1
    _add_text(box, element.text, typesetter)
    for child in element.children:
        if inner := _add_element(box, child, typesetter, context):
            box.holds_blocks |= inner.is_block
            inner.number = number
            number += inner.appearance.display == "list-item"
        _add_text(box, child.tail, typesetter)


def _add_text(box: Box, text: str | None, typesetter: Typesetter) -> None:
    if text:
        typesetter.charge(len(text))
        box.children.append(text)


def _add_element(
    parent: Box, element: Element, typesetter: Typesetter, context: Context
) -> Box | None:
    name, outer = element.name, parent.appearance
    typesetter.charge(_ELEMENTS_PER_BOX)
    if not html.is_supported(element):
        context.warn(element, f"a label cannot lay out the element {name}")
        if not element.tag.startswith("html:"):
            return None
    defaults = _parsed(tuple(html.default_declarations(element).items()))
    style = context.cascade.style(element, outer.style, defaults)
    language = own_language(element) or outer.look.language
    box = Box(_appearance(outer, style, language, typesetter, context))
    if box.appearance.display == "none":
        return None
    if name in ("br", "wbr"):
        parent.children.append(LINE_BREAK if name == "br" else "\u200b")
        return None
    _fill(box, element, typesetter, context)
    parent.children.append(box)
    return box
