"""Images and gradients as masks, and several masks combined into one."""

from __future__ import annotations

from itertools import cycle
from typing import TYPE_CHECKING

from svgfill.css.color import BLACK
from svgfill.css.corners import Rounded
from svgfill.css.images.layers import LayerPainter, Layers
from svgfill.geometry.affine import Box, union
from svgfill.scene import Color, Fill, Group, Mask, Node, Shape
from svgfill.scene.bounds import ink_bounds
from svgfill.svg.css_pictures import linked_picture

if TYPE_CHECKING:
    from collections.abc import Sequence

    from svgfill.css.image_values import Image
    from svgfill.css.style import Style
    from svgfill.markup import Element
    from svgfill.svg.context import Context
    from svgfill.svg.measuring import Bounds

_WHITE = (1.0, 1.0, 1.0, 1.0)
_FILL_BOXES = ("fill-box", "content-box", "padding-box")
_REACH = 4
"""How far a mask that is not clipped is drawn beyond its element, in sizes of that element."""


def image_masks(
    images: Sequence[Image | None], element: Element, style: Style, bounds: Bounds, context: Context
) -> list[Mask | None]:
    """Return a mask for each layer, from the top down. It is None where nothing is painted."""

    def area(name: str) -> Rounded:
        if name == "view-box":
            return Rounded(0.0, 0.0, *context.viewport)
        box = Rounded(*(bounds(name not in _FILL_BOXES) or (0.0, 0.0, 0.0, 0.0)))
        if name != "no-clip":
            return box
        outwards = -_REACH * max(box.right - box.left, box.bottom - box.top)
        return box.inset((outwards, outwards, outwards, outwards))

    painter = LayerPainter(
        style,
        context.cascade.scales,
        lambda url: linked_picture(element, url, style, context),
        context.budget,
    )
    places = (style.mask_size, style.mask_position, style.mask_repeat)
    origins = style.mask_origin
    if element.parent is not None:  # Chromium lays images out on the shape without its stroke.
        origins = tuple("fill-box" if name == "border-box" else name for name in origins)
    nodes = painter.paint(Layers(images, *places, origins, style.mask_clip), area)
    return [
        None if node is None else Mask(node, luminance=mode == "luminance")
        for node, mode in zip(nodes, cycle(style.mask_mode))
    ]


def combine(masks: Sequence[Mask | None], operators: Sequence[str], context: Context) -> Mask:
    """Apply `mask-composite`. Both lists run from the top layer down.

    The result so far is a grey picture, black where it hides. Each operator is then a way to
    paint the next layer over it: with `t` for that layer and `s` for what is there,

        add        white through the layer            t + (1 - t) s
        exclude    the same, blended by difference    t (1 - s) + (1 - t) s
        erase      black through the layer            (1 - t) s
        intersect  the layer's own grey, multiplied   t s
        subtract   the same, after inverting          t (1 - s)
    """
    extent: Box | None = None
    for layer in filter(None, masks):
        extent = union(extent, ink_bounds(layer.content, charge=context.budget.charge_measuring))
    if extent is None:
        return Mask(Group(()))
    # A margin keeps the soft edges of the sheet away from those of the layers.
    margin = -max(extent[2] - extent[0], extent[3] - extent[1]) / 8
    sheet = Rounded(*extent).inset((margin, margin, margin, margin)).path()

    def through(mask: Mask | None, color: Color, blend: str = "normal") -> Node:
        if mask is None:
            return Group(())
        return Group((Shape(sheet, Fill(color)),), mask=mask, blend=blend)

    black = Shape(sheet, Fill(BLACK))
    steps: list[Node] = [black, through(masks[-1], _WHITE)]
    for mask, operator in reversed(list(zip(masks[:-1], cycle(operators)))):
        if operator == "subtract":
            steps.append(Group((Shape(sheet, Fill(_WHITE)),), blend="difference"))
        if operator in ("subtract", "intersect"):
            steps.append(Group((black, through(mask, _WHITE)), blend="multiply"))
        else:
            color = BLACK if operator == "erase" else _WHITE
            steps.append(through(mask, color, "difference" if operator == "exclude" else "normal"))
    return Mask(Group(tuple(steps), isolate=True))
