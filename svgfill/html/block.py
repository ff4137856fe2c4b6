"""Blocks, one under another, with margins that collapse."""

from __future__ import annotations

from typing import TYPE_CHECKING

from svgfill._base._stack import check_stack
from svgfill.html.box import FILL, Around, Box
from svgfill.html.fragments import NO_MARGIN, Fragment, collapsed
from svgfill.html.model import BOTTOM, LEFT, RIGHT, TOP

if TYPE_CHECKING:
    from svgfill.html.floats import Flow
    from svgfill.html.model import Model
    from svgfill.html.page import Page
    from svgfill.markup import Element

_OLD_ALIGNMENTS = {"-webkit-left": 0.0, "-webkit-center": 0.5, "-webkit-right": 1.0}
"""What `center` and the attribute `align` ask for moves blocks too."""


def own_flow(page: Page) -> Flow:
    from svgfill.html.floats import Flow

    return Flow(page, [])


class Block(Box):
    def __init__(self, model: Model, element: Element, page: Page, children: list[Box]) -> None:
        super().__init__(model, element, page)
        self.children = children

    def measure(self, widest: bool) -> float:
        return max([0.0, *[child.outer_width(widest) for child in self.children]])

    def leading_margin(self, containing: float) -> float:
        check_stack()
        spacing = self.model.spacing(containing)
        if self.model.alone or spacing.edges[TOP] or not self.children:
            return spacing.margins[TOP]
        margins = (spacing.margins[TOP], self.children[0].leading_margin(containing), 0.0)
        return max(margins) + min(margins)

    def arrange(
        self,
        fragment: Fragment,
        width: float,
        height: float | None,
        around: Around,
        flow: Flow | None,
    ) -> float:
        model, edges = self.model, fragment.spacing.edges
        holds_floats = flow is None and self.page.has_floats
        if holds_floats:
            flow = own_flow(self.page)
        inside = (width, around[1] if model.anonymous and height is None else height)
        # While `at_top`, nothing has come between this box's top margin and those of its children.
        at_top = not (model.alone or edges[TOP])
        y, pending = 0.0, NO_MARGIN
        for child in self.children:
            pushed = None
            if flow is None:
                part = child.lay_out(child.used_width(inside, FILL), inside)
                x = self._indent(part, 0.0, width)
            else:
                margins = (*pending, child.leading_margin(width))
                expected = y if at_top else y + max(margins) + min(margins)
                part, x, top = self._among_floats(child, inside, expected, flow)
                pushed = top if top > expected else None
            if pushed is None:
                pending = collapsed(pending, part.margin_top)
                top = y if at_top else y + pending[0] + pending[1]
            else:
                top = pushed
            fragment.add(part, x, top)
            if part.is_void and pushed is None:
                pending = collapsed(pending, part.margin_bottom)
                continue
            if at_top:
                fragment.margin_top, at_top = collapsed(fragment.margin_top, pending), False
            y, pending = top + part.height, part.margin_bottom
        if at_top:
            fragment.margin_top, fragment.is_void = collapsed(fragment.margin_top, pending), True
        elif model.alone or edges[BOTTOM] or height is not None:
            y += pending[0] + pending[1]
        else:
            fragment.margin_bottom = collapsed(fragment.margin_bottom, pending)
        return max(y, flow.below("both") if holds_floats and flow else 0.0, 0.0)

    def _among_floats(
        self, child: Box, inside: Around, top: float, flow: Flow
    ) -> tuple[Fragment, float, float]:
        """Lay a child out at `top`, or lower if floats push it. Return it with its place."""
        model, width = child.model, inside[0]
        if model.clear != "none":
            top = max(top, flow.below(model.clear))
        spacing = model.spacing(width)
        if not (model.alone or child.ratio):  # Only its lines make way.
            inner = child.used_width(inside, FILL)
            x = self._indent(
                Fragment(model, self.element, spacing, inner + spacing.across), 0, width
            )
            within = flow.moved(x + spacing.edges[LEFT], top + spacing.edges[TOP])
            return child.lay_out(inner, inside, None, within), x, top
        left_margin, right_margin = spacing.margins[LEFT], spacing.margins[RIGHT]
        while True:
            band = flow.band(top, 0.0, width)
            # A float may lie in the child's margin.
            left, right = max(band.left - left_margin, 0.0), min(band.right + right_margin, width)
            part = child.lay_out(child.used_width(inside, FILL, right - left), inside)
            if not band.lacks_room_for(part.width):
                return part, self._indent(part, left, right), top
            top = band.bottom

    def _indent(self, part: Fragment, left: float, right: float) -> float:
        """Return where a child's border box begins. Margins of `auto` share what room is left."""
        margins, style = part.model.margins, self.model.style
        free = right - left - part.outer_width
        share = 1.0 if style.rtl else 0.0
        if free > 0:
            if margins[LEFT] == "auto":
                share = 0.5 if margins[RIGHT] == "auto" else 1.0
            else:
                share = (
                    0.0
                    if margins[RIGHT] == "auto"
                    else _OLD_ALIGNMENTS.get(style.text_align, share)
                )
        return left + part.spacing.margins[LEFT] + share * free
