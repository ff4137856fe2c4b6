"""The page of a document: its size, and the part of the drawing that is fitted onto it."""

from __future__ import annotations

from typing import TYPE_CHECKING

from svgfill._base.records import NamedTuple
from svgfill.css.units import PIXELS_PER, Size, measure
from svgfill.geometry.affine import IDENTITY, Matrix, multiply
from svgfill.scene import Group, Node
from svgfill.scene.bounds import ink_bounds
from svgfill.svg.lengths import HEIGHT, WIDTH, checked_length, length
from svgfill.svg.viewports import PageSpace, ViewBox, alignment, fit, is_empty, parse_view_box

if TYPE_CHECKING:
    from svgfill._base.types import Room
    from svgfill.css.style import Style
    from svgfill.markup import Element
    from svgfill.svg.context import Context
    from svgfill.svg.views import View

UNKNOWN_SIDE = 100.0
"""What percentages refer to when the root gives no size, and the side of an empty document."""
_DEFAULT_ROOM = (300.0, 150.0)
"""What browsers give a picture when neither it nor its place has a size."""


class Page(NamedTuple):
    """A side is None while only the content can tell it, which is never so with a view box."""

    width: float | None
    height: float | None
    view_box: ViewBox | None
    ratio: str | None
    """The text of `preserveAspectRatio`."""
    transform: Matrix = IDENTITY
    """Applies inside the view box."""
    is_blank: bool = False

    @property
    def size(self) -> Size:
        return self.width or UNKNOWN_SIDE, self.height or UNKNOWN_SIDE

    @property
    def viewport(self) -> Size:
        """What the content's percentages refer to."""
        return self.size if self.view_box is None else self.view_box[2:]

    @property
    def anchor(self) -> tuple[float, float] | None:
        return None if self.view_box is None else alignment(self.ratio)

    def matrix(self, element: Element, context: Context) -> Matrix:
        if self.view_box is None:
            return self.transform
        fitted = fit(self.view_box, self.size, element, self.ratio, context)
        return fitted if self.transform is IDENTITY else multiply(fitted, self.transform)

    def content(self, element: Element, style: Style, context: Context) -> Group:
        """Convert the children of the element whose page this is, and fit them onto it."""
        space = context.memo(PageSpace)
        matrix = space.from_user = self.matrix(element, context)
        children = context.converter.children(element, style, context.in_viewport(self.viewport))
        if space.has_unsized_markers:
            from svgfill.svg.non_scaling import size_markers

            children = size_markers(children, matrix, context)
        return Group(children, matrix, element.get("id") if context.named else None)

    def size_with(self, content: tuple[Node, ...], context: Context) -> Size:
        """A side that is still open reaches as far as the content does."""
        if self.width is not None and self.height is not None:
            return self.size
        ink = ink_bounds(Group(content), charge=context.budget.charge_measuring)
        _, _, right, bottom = ink or (0, 0, 0, 0)
        return self.width or _side(right), self.height or _side(bottom)


def page_of(root: Element, style: Style, context: Context) -> Page:
    """Return the page of the root, or of a symbol that stands in for it."""
    settings = context.settings
    view_box = settings.view_box or parse_view_box(root, root.get("viewBox"), context)
    width, height = settings.page_size or _declared_size(root, style, context)
    page = Page(width, height, view_box, root.get("preserveAspectRatio"))
    if settings.fragment is not None and root.parent is None:
        from svgfill.svg.views import named_view

        if (view := named_view(root, settings.fragment, context)) is not None:
            page = _through(view, page, root, context)
    if page.width == 0 or page.height == 0 or is_empty(page.view_box):
        view_box = None if is_empty(page.view_box) else page.view_box
        page = page._replace(is_blank=True, view_box=view_box)
    if page.view_box is not None:
        return _completed(page, page.view_box)
    if settings.room is not None and (page.width is None or page.height is None):
        return _stretched(page, settings.room, root, style, context)
    return page


def has_own_page(root: Element) -> bool:
    """Tell whether the attributes settle the page, so that it is the same in any room."""
    if root.get("viewBox") is not None:
        return True
    return all(measure(root.get(name, ""), PIXELS_PER) for name in ("width", "height"))


def _side(extent: float) -> float:
    return extent if 0 < extent < float("inf") else UNKNOWN_SIDE


def _completed(page: Page, view_box: ViewBox) -> Page:
    """A side that is left open follows from the view box."""
    width, height, ratio = page.width, page.height, view_box[2] / view_box[3]
    if width is None and height is None:
        width, height = view_box[2:]
    elif width is None:
        assert height is not None
        width = _side(height * ratio)
    elif height is None:
        height = _side(width / ratio if ratio else 0)
    return Page(width, height, *page[2:])


def _through(view: View, page: Page, root: Element, context: Context) -> Page:
    """In an image, a view is fitted to the room. On its own it is cut from the whole page."""
    room, size = context.settings.room, page[:2]
    if room is not None and None not in room:
        size = room
    elif room is None and view.box is not None:
        across = down = 1.0
        if page.view_box is not None and not is_empty(page.view_box):
            across, _, _, down, _, _ = _completed(page, page.view_box).matrix(root, context)
        size = _side(view.box[2] * across), _side(view.box[3] * down)
    return Page(*size, view.box or page.view_box, view.ratio or page.ratio, view.transform)


def _stretched(page: Page, room: Room, root: Element, style: Style, context: Context) -> Page:
    """A picture without a shape of its own fills its room, and its percentages are of that."""
    width = room[0] or page.width or _DEFAULT_ROOM[0]
    height = room[1] or page.height or _DEFAULT_ROOM[1]

    def share(name: str, whole: float) -> float:
        value = length(root.get(name, "100%"), style, whole, context)
        return value if value is not None and value > 0 else whole

    shown = (page.width or share("width", width), page.height or share("height", height))
    return page._replace(width=width, height=height, view_box=(0.0, 0.0, *shown), ratio="none")


def _declared_size(
    root: Element, style: Style, context: Context
) -> tuple[float | None, float | None]:
    width = _given(root, "width", WIDTH.text(root, style, context), style, context)
    height = _given(root, "height", HEIGHT.text(root, style, context), style, context)
    if width is None and height is None:
        width = _given(root, "width", root.get("width"), style, context)
        height = _given(root, "height", root.get("height"), style, context)
    return width, height


def _given(
    root: Element, name: str, text: str | None, style: Style, context: Context
) -> float | None:
    # A share of the page says nothing here, where there is no page.
    if text is None or "%" in text or "v" in text or text.lower() in ("auto", "initial"):
        return None
    value = checked_length(root, name, text, style, 0.0, context)
    # A size of 0 is a usual way to hide a sheet of symbols, and no fault of theirs.
    if value is not None and value <= 0 and (root.parent or not root.tree.with_tags("symbol")):
        context.warn(root, f"a {name} of {value:g} leaves the picture empty")
    return value and max(value, 0.0)
