"""The content of one `foreignObject`, from its elements to scene nodes."""

from __future__ import annotations

from typing import TYPE_CHECKING

from svgfill.html.fragments import Fragment
from svgfill.html.page import STICKING_OUT, Host, Page
from svgfill.html.painting import Painter
from svgfill.html.tree import Builder, Styles
from svgfill.markup.language import language_of

if TYPE_CHECKING:
    from svgfill.css.style import Style
    from svgfill.css.units import Size
    from svgfill.html.model import Model
    from svgfill.markup import Element
    from svgfill.scene import Node


def draw(element: Element, style: Style, size: Size, host: Host, styles: Styles) -> list[Node]:
    """Return what is in a `foreignObject` whose corner is at the origin, not yet clipped."""
    model = styles.root(style, language_of(element), host)
    page = Page(host, size)
    root = _lay_out(element, model, page, styles)
    # Browsers on coarse screens advance each glyph by whole pixels. A label that was measured
    # there has a whole width, and its text may fit only if it is set the same way.
    if page.on_pixels and page.has_text and not _fits(root, page):
        coarse = Page(host, size, whole_advances=True)
        if _fits(other := _lay_out(element, model, coarse, styles), coarse):
            page, root = coarse, other
    if page.has_positions:
        from svgfill.html.positioned import settle

        settle(root)
    return Painter(page).stack(root)


def _lay_out(element: Element, model: Model, page: Page, styles: Styles) -> Fragment:
    return Builder(page, styles).root(element, model).fragment(*page.size, page.size)


def _fits(root: Fragment, page: Page) -> bool:
    if page.overflows and not root.model.style.overflows:
        return False
    return all(
        x + child.width <= root.width + STICKING_OUT
        and y + child.height <= root.height + STICKING_OUT
        for x, y, child in root.children
        if isinstance(child, Fragment)
    )
