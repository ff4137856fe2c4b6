"""Relative and absolute positions. They move nothing else, so they come after all other layout."""

from __future__ import annotations

from svgfill._base._stack import check_stack
from svgfill._base.records import NamedTuple
from svgfill.geometry.affine import Box as Rectangle
from svgfill.geometry.affine import invert, map_box
from svgfill.html.box import FILL, FIT, Placeholder
from svgfill.html.fragments import Fragment
from svgfill.html.model import BOTTOM, LEFT, RIGHT, TOP, Model


def settle(root: Fragment) -> None:
    """Shift the relative boxes in a tree, and put absolute ones in place of their placeholders."""
    page = (0.0, 0.0, root.width, root.height)
    _visit(root, page, page, (root.width, root.height))


def _visit(
    fragment: Fragment, absolute: Rectangle, fixed: Rectangle, block: tuple[float, float]
) -> None:
    """`absolute` and `fixed` are the containing blocks, from the corner of the border box."""
    check_stack()
    model, spacing = fragment.model, fragment.spacing
    top, right, bottom, left = spacing.borders
    padding_box = (left, top, fragment.width - right, fragment.height - bottom)
    if model.transformed or (model.has_effects and model.style.filter):
        absolute = fixed = padding_box
    elif model.position != "static":
        absolute = padding_box
    absolute, fixed = (_moved(box, fragment.left, fragment.top) for box in (absolute, fixed))
    if not fragment.is_text:
        block = (fragment.width - spacing.across, fragment.content_height)
    if fragment.turn and (back := invert(fragment.turn)):
        absolute, fixed = map_box(back, absolute), map_box(back, fixed)
    for index, (x, y, child) in enumerate(fragment.children):
        if not isinstance(child, Fragment):
            continue
        if isinstance(child, Placeholder):
            x, y, child = _place(
                child, x, y, fixed if child.model.position == "fixed" else absolute
            )
        elif child.model.position == "relative":
            x, y = _shifted(child.model, x, y, block)
        fragment.children[index] = (x, y, child)
        _visit(child, _moved(absolute, x, y), _moved(fixed, x, y), block)


def _moved(box: Rectangle, x: float, y: float) -> Rectangle:
    return box[0] - x, box[1] - y, box[2] - x, box[3] - y


def _insets(model: Model, width: float, height: float) -> list[float | None]:
    style = model.style
    insets = model.in_frame(style.top, style.right, style.bottom, style.left)
    return [
        model.length(each, whole) for each, whole in zip(insets, (height, width) * 2, strict=True)
    ]


def _shifted(model: Model, x: float, y: float, block: tuple[float, float]) -> tuple[float, float]:
    top, right, bottom, left = _insets(model, *block)
    return x + (-(right or 0.0) if left is None else left), y + (
        -(bottom or 0.0) if top is None else top
    )


class _Axis(NamedTuple):
    """What decides an absolute box's place in one direction."""

    low: float
    high: float
    """The ends of the containing block."""
    start: float | None
    end: float | None
    """The insets."""
    static_low: float
    static_high: float
    static_share: float

    @property
    def is_pinned(self) -> bool:
        return self.start is not None and self.end is not None

    @property
    def room(self) -> float:
        if self.start is None and self.end is None and self.static_share in (0, 1):
            return self.static_high - self.low if self.static_share else self.high - self.static_low
        return self.high - self.low - (self.start or 0.0) - (self.end or 0.0)

    def place(self, size: float, auto_before: bool, auto_after: bool) -> float:
        """Return where a margin box begins."""
        if self.start is None:
            if self.end is not None:
                return self.high - self.end - size
            return self.static_low + self.static_share * (self.static_high - self.static_low - size)
        share = (0.5 if auto_after else 1.0) if auto_before and self.is_pinned else 0.0
        return self.low + self.start + share * (self.room - size)


def _place(
    static: Placeholder, x: float, y: float, containing: Rectangle
) -> tuple[float, float, Fragment]:
    box, model = static.box, static.model
    around = (max(containing[2] - containing[0], 0.0), max(containing[3] - containing[1], 0.0))
    top, right, bottom, left = _insets(model, *around)
    across = _Axis(containing[0], containing[2], left, right, x, x + static.width, static.shares[0])
    down = _Axis(containing[1], containing[3], top, bottom, y, y + static.height, static.shares[1])
    spacing, height = model.spacing(around[0]), None
    if down.is_pinned and model.height is None and not box.ratio:
        height = down.room - spacing.down - spacing.margins[TOP] - spacing.margins[BOTTOM]
        height = box.clamp_height(max(height, 0.0), around, spacing)
    width = box.used_width(around, FILL if across.is_pinned else FIT, across.room)
    part = box.lay_out(width, around, height)
    auto = [margin == "auto" for margin in model.margins]
    x = across.place(part.outer_width, auto[LEFT], auto[RIGHT]) + spacing.margins[LEFT]
    y = down.place(part.outer_height, auto[TOP], auto[BOTTOM]) + spacing.margins[TOP]
    return x, y, part
