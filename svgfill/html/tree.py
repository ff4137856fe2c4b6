"""From elements to boxes, with the anonymous ones that CSS puts in between."""

from __future__ import annotations

import copy
from functools import partial
from itertools import groupby
from typing import TYPE_CHECKING

from svgfill._base._stack import check_stack
from svgfill._base.errors import quoted
from svgfill._base.prices.html import BOX_ELEMENTS, COMPARISON, HOISTED_ITEM, PSEUDO_ELEMENTS
from svgfill.html.block import Block
from svgfill.html.box import Box
from svgfill.html.defaults import Defaults, name_of
from svgfill.html.hints import integer
from svgfill.html.inline import Break, Inline, Item
from svgfill.html.model import DISPLAYS, Model
from svgfill.html.paragraph import Paragraph
from svgfill.markup.language import own_language

if TYPE_CHECKING:
    from svgfill.css.style import Style
    from svgfill.html.page import Host, Page
    from svgfill.markup import Element

_GENERATED = "::"
"""The name that `::before` and `::after` go by."""
_SPECIAL = frozenset(
    {"br", "wbr", "img", "svg", "ol", "ul", "menu", "q", "details", "input", "select", "|msqrt"}
    | {_GENERATED, "|mroot", "embed", "iframe", "meter", "object", "progress", "video"}
)
_ALWAYS_INLINE = ("br", "wbr")


class Styles:
    """The models of one document, each made once."""

    def __init__(self) -> None:
        self._defaults = Defaults()
        self._models: dict[tuple[Style, str], Model] = {}
        self._roots: dict[tuple[Style, str], Model] = {}

    def root(self, style: Style, language: str, host: Host) -> Model:
        """Return the model of a `foreignObject`. Lines that SVG asks for reach into it."""
        model = self._roots.get((style, language))
        if model is None:
            model = Model(style, language, (), host.cascade.scales, host.typesetter)
            model.alone = True
            model.add_background()
            source: Style | None = style
            while source is not None and not source.text_decoration_line:
                source = source.parent
            model.add_decorations(source or style)
            self._roots[style, language] = model
        return model

    def of(self, element: Element, name: str, parent: Model, host: Host) -> Model | None:
        """Return None if the element is not displayed."""
        defaults = self._defaults.of(element, name, parent.style)
        style = host.cascade.style(element, parent.style, defaults)
        language = own_language(element) or parent.language
        model = self._models.get((style, language))
        if model is None and style.displayed:
            if style.display not in DISPLAYS:
                host.warn(element, f"display {quoted(style.display)} is drawn as inline")
            model = self._models[style, language] = parent.child(style, language)
        return model


class Builder:
    def __init__(self, page: Page, styles: Styles) -> None:
        self._page, self._host, self._styles = page, page.host, styles
        self._depth, self._generates = 0, False
        self._number, self._step = 0, 1
        """Of the last list item, and what the next adds to that."""

    def root(self, element: Element, model: Model) -> Box:
        self._generates = self._host.cascade.has_pseudo_rules(element.tree)
        return self._container(model, element, self._items(element, model))

    def _items(self, element: Element, model: Model) -> list[Item]:
        """Return the content of an element."""
        check_stack()
        items: list[Item] = [text] if (text := element.text) else []
        characters = len(text)
        if children := element.children:
            self._depth += 1
            self._host.count(BOX_ELEMENTS * len(children), self._depth)
            for child in children:
                self._add(child, model, items)
                if text := child.tail:
                    items.append(text)
                    characters += len(text)
            self._depth -= 1
        if characters:
            self._page.typesetter.charge(characters)
        if self._generates and not model.anonymous:
            before: list[Item] = []
            self._add_generated(element, "before", model, before)
            self._add_generated(element, "after", model, items)
            return before + items
        return items

    def _add(self, element: Element, parent: Model, items: list[Item]) -> None:
        name = name_of(element)
        if not name and ":" not in element.tag and "}" not in element.tag:
            self._skip_svg(element)
            return
        model = self._styles.of(element, name, parent, self._host)
        if model is not None:
            self._add_box(element, name, model, items)

    def _add_generated(self, element: Element, name: str, parent: Model, items: list[Item]) -> None:
        style = self._host.cascade.pseudo_style(element, name, parent.style)
        if style and style.displayed and style.content.lower() not in ("normal", "none"):
            self._host.count(PSEUDO_ELEMENTS, self._depth + 1)
            self._add_box(element, _GENERATED, parent.child(style, parent.language), items)

    def _add_box(self, element: Element, name: str, model: Model, items: list[Item]) -> None:
        page = self._page
        page.has_floats |= model.side != "none"
        page.has_positions |= model.position != "static"
        page.has_height_shares |= isinstance(model.height, str) or isinstance(model.max_height, str)
        if model.kind == "list-item":
            self._number = number = integer(element.get("value"), self._number + self._step)
        content = (
            self._special(element, name, model) if name in _SPECIAL else self._items(element, model)
        )
        if not isinstance(content, list):
            items.append(content)
        elif model.kind == "inline":
            items += self._split(model, element, content)
        elif model.kind == "contents":
            page.spend(COMPARISON * len(content))
            items += [Inline(model, element, [e]) if isinstance(e, str) else e for e in content]
        elif model.kind == "list-item":
            items.append(self._list_item(model, element, content, number))
        else:
            items.append(self._container(model, element, content))

    def _skip_svg(self, element: Element) -> None:
        """As in a browser, SVG elements draw only inside `svg`."""
        if element.name in ("div", "p", "span", "body"):
            self._host.warn(element, "it is not in the XHTML namespace, and is skipped")

    def _special(self, element: Element, name: str, model: Model) -> Item | list[Item]:
        if name in _ALWAYS_INLINE:
            return Break(model.clear) if name == "br" else "\u200b"
        if name == _GENERATED:
            from svgfill.html.generated import generated

            return generated(element, model, self._number, self._page)
        if name in ("ol", "ul", "menu"):
            outer = self._number, self._step
            self._step = -1 if element.get("reversed") is not None else 1
            first = 1 if self._step > 0 else sum(each.name == "li" for each in element.children)
            self._number = integer(element.get("start"), first) - self._step
            items = self._items(element, model)
            self._number, self._step = outer
            return items
        if name == "q":
            return ["\u201c", *self._items(element, model), "\u201d"]
        if name in ("|msqrt", "|mroot"):
            return ["\u221a", *self._items(element, model)]
        if name == "details":
            items = self._items(element, model)
            summaries = [e for e in items if isinstance(e, Box) and e.element.name == "summary"]
            return items if element.get("open") is not None else [*summaries[:1]]
        from svgfill.html.embedded import embedded

        return embedded(element, name, model, self._page, self._depth)

    def _split(self, model: Model, element: Element, content: list[Item]) -> list[Item]:
        """Return an inline box, in pieces if there are blocks in it."""
        if not any(map(_is_block, content)):
            return [Inline(model, element, content)]
        self._page.spend(HOISTED_ITEM * len(content))
        pieces: list[Item] = []
        for are_blocks, group in groupby(content, _is_block):
            run = list(group)
            if not are_blocks:
                pieces.append(Inline(model, element, run))
            elif model.lifted:  # The inline box's effects and its position reach the blocks too.
                wrapper = copy.copy(model.inner)
                wrapper.lifted, wrapper.has_effects = True, model.has_effects
                wrapper.position, wrapper.z_index = model.position, model.z_index
                pieces.append(self._block(wrapper, element, run))
            else:
                pieces += run
        return pieces

    def _list_item(self, model: Model, element: Element, items: list[Item], number: int) -> Box:
        from svgfill.html.markers import hang, marker_box

        marker = marker_box(model, element, number, self._page)
        if marker is not None and model.style.list_style_position == "inside":
            return self._container(model, element, [marker, *items])
        box = self._container(model, element, items)
        box.marker = None if marker is None else partial(hang, marker)
        return box

    def _container(self, model: Model, element: Element, items: list[Item]) -> Box:
        kind, page = model.kind, self._page
        if kind.startswith("table-") and kind not in ("table-cell", "table-caption"):
            from svgfill.html.table_parts import Part

            return Part(model, element, page, items)
        if model.style.writing_mode != model.frame:
            from svgfill.html.vertical import Turned

            inner = copy.copy(model.inner)
            inner.kind, inner.alone = kind if kind in ("flex", "grid", "table") else "block", True
            return Turned(model, element, page, self._container(inner, element, items))
        if kind == "flex":
            from svgfill.html.flex import Flex

            return Flex(model, element, page, self._blocks(model, element, items))
        if kind == "grid":
            from svgfill.html.grid import Grid

            return Grid(model, element, page, self._blocks(model, element, items))
        if kind == "table" and (any(map(_is_table_part, items)) or any(model.style.border_spacing)):
            return self._table(model, element, items)
        return self._block(model, element, items)  # A table of one anonymous cell is no more.

    def _table(self, model: Model, element: Element, items: list[Item]) -> Box:
        from svgfill.html.table import make_table
        from svgfill.html.table_parts import Part

        return make_table(Part(model, element, self._page, items), self._cell)

    def _cell(self, model: Model, element: Element, items: list[Item]) -> Box | None:
        """Return an anonymous cell, unless there would be nothing in it."""
        check_stack()
        if _is_blank(items):
            return None
        model = copy.copy(model)
        model.kind, model.alone = "table-cell", True
        return self._block(model, element, items)

    def _block(self, model: Model, element: Element, items: list[Item]) -> Box:
        if any(map(_is_block, items)):
            return Block(model, element, self._page, self._blocks(model, element, items))
        if _is_blank(items):
            return Block(model, element, self._page, [])
        return Paragraph(model, element, self._page, items)

    def _blocks(self, model: Model, element: Element, items: list[Item]) -> list[Box]:
        """Gather what lies between blocks into paragraphs, and stray parts into tables."""
        boxes: list[Box] = []
        stray: list[Item] = []
        for are_blocks, group in groupby(items, _is_box if model.holds_items else _is_block):
            run = list(group)
            if not are_blocks:
                if _is_blank(run):
                    continue
                run = [Paragraph(model.inner, element, self._page, run, not (boxes or stray))]
            for item in run:
                if _is_table_part(item):
                    stray.append(item)
                elif isinstance(item, Box):
                    boxes += [self._stray_table(model, element, stray), item] if stray else [item]
                    stray = []
        return [*boxes, self._stray_table(model, element, stray)] if stray else boxes

    def _stray_table(self, model: Model, element: Element, parts: list[Item]) -> Box:
        first = parts[0]
        if len(parts) == 1 and isinstance(first, Box) and first.model.kind == "table-cell":
            return first  # On its own, a cell does all that a table around it would.
        table = copy.copy(model.inner)
        table.kind, table.alone = "table", True
        return self._table(table, element, parts)


def _is_box(item: Item) -> bool:
    return isinstance(item, Box)


def _is_block(item: Item) -> bool:
    if not isinstance(item, Box):
        return False
    model = item.model
    return not (model.in_line or model.absolute) and model.side == "none"


def _is_table_part(item: Item) -> bool:
    return isinstance(item, Box) and item.model.kind.startswith("table-")


def _is_blank(items: list[Item]) -> bool:
    return all(isinstance(item, str) and not item.strip(" \t\r\n") for item in items)
