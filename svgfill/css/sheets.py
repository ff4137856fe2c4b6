"""Finds a document's style sheets."""

from __future__ import annotations

import re
from functools import partial
from typing import TYPE_CHECKING

from svgfill.css.units import PIXELS_PER, Size, measure
from svgfill.geometry import parse_numbers

if TYPE_CHECKING:
    from collections.abc import Iterator, Mapping

    from svgfill._base.limits import Budget
    from svgfill._base.report import Reporter
    from svgfill._base.settings import Settings
    from svgfill.css.rules import Sheets
    from svgfill.markup import Element, Tree
    from svgfill.markup.resources import Resources

_PSEUDO_ATTRIBUTE = r"""([\w-]++)\s*+=\s*+(?:"([^"]*+)"|'([^']*+)')|[\w-]++"""


def read_sheets(
    tree: Tree, resources: Resources, settings: Settings, reporter: Reporter, budget: Budget
) -> Sheets | None:
    """Read the tree's own sheets and then the caller's. Return None if there is none."""
    elements = tree.with_tags("style", "html:style", "html:link")
    if not (elements or tree.instructions or settings.stylesheet):
        return None  # as for most small files, which need not start the generator
    holders = list(_holders(tree, elements))
    if not (holders or settings.stylesheet):
        return None
    from svgfill.css.rules import Sheets

    sheets = Sheets(tree, (*_nominal_size(tree.root, settings), settings.color_scheme), budget)
    for attributes, text, line in holders:
        warn = partial(reporter.warn, line=line)
        kind = attributes.get("type", "").partition(";")[0].strip().lower()
        media = attributes.get("media", "all")
        if kind not in ("", "text/css"):
            warn(f"a style sheet of type {kind[:40]!r} is ignored")
        elif media not in ("all", "screen") and not sheets.media_matches(media, warn):
            continue
        elif text is None:
            sheets.read_linked(attributes.get("href", ""), resources, warn)
        else:
            sheets.read(text, resources, warn)
    if settings.stylesheet:
        sheets.read(
            settings.stylesheet, resources, lambda text: reporter.warn(f"stylesheet option: {text}")
        )
    return sheets


def _holders(
    tree: Tree, elements: list[Element]
) -> Iterator[tuple[Mapping[str, str], str | None, int]]:
    """Yield each sheet's attributes, its text unless it is linked, and its line."""
    for target, content, line in tree.instructions:
        if target == "xml-stylesheet":
            attributes = {name: a or b for name, a, b in re.findall(_PSEUDO_ATTRIBUTE, content)}
            if attributes.get("alternate") != "yes":
                yield attributes, None, line
    for element in elements:
        if element.tag != "html:link":
            text = element.text + "".join(child.tail for child in element.children)
            yield element.attributes, text, element.line
        elif element.get("rel", "").lower() == "stylesheet":
            yield element.attributes, None, element.line


def _nominal_size(root: Element, settings: Settings) -> Size:
    """Return the size that the root's attributes alone give, which media queries test."""
    if settings.page_size is not None:
        return settings.page_size
    view_box = parse_numbers(root.get("viewBox", "")) or []
    width, height = view_box[2:] if len(view_box) == 4 else (300.0, 150.0)
    return (
        measure(root.get("width", ""), PIXELS_PER) or width,
        measure(root.get("height", ""), PIXELS_PER) or height,
    )
