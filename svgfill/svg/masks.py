"""The `mask` property and the `mask` element."""

from __future__ import annotations

from itertools import cycle
from typing import TYPE_CHECKING

from svgfill._base.errors import quoted
from svgfill.css.style import Style
from svgfill.geometry.affine import IDENTITY
from svgfill.markup import Element
from svgfill.scene import Group, Mask, Node
from svgfill.svg import transforms
from svgfill.svg.templates import in_box_units, region
from svgfill.svg.viewports import box_clip

if TYPE_CHECKING:
    from svgfill.svg.context import Context
    from svgfill.svg.measuring import Bounds

_NOTHING = Mask(Group(()))
_DEFAULT_REGION = ("-10%", "-10%", "120%", "120%")


def resolve_mask(element: Element, style: Style, bounds: Bounds, context: Context) -> Mask | None:
    """Return the mask for an element. None if it has none, or its only one leads nowhere."""
    links = [_link_in(image) for image in style.mask_image]
    masks: list[Mask | None] = [None] * len(links)
    if None in links:
        from svgfill.svg.mask_layers import image_masks

        images = [None if url else each for url, each in zip(links, style.mask_image, strict=True)]
        masks = image_masks(images, element, style, bounds, context)
    for index, (url, mode) in enumerate(zip(links, cycle(style.mask_mode))):
        if url is not None:
            masks[index] = _linked_mask(element, url, mode, bounds, context)
    if len(masks) == 1:
        return masks[0] or (None if links[0] else _NOTHING)
    from svgfill.svg.mask_layers import combine

    return combine(masks, style.mask_composite, context)


def _link_in(image: object) -> str | None:
    """Return a layer's URL if that names an element rather than a picture."""
    if isinstance(image, str) and "#" in image and image[:5].lower() != "data:":
        return image
    return None


def _linked_mask(
    element: Element, url: str, mode: str, bounds: Bounds, context: Context
) -> Mask | None:
    target = context.links.lookup(element, url)
    if target is None:
        return None
    if target.tag != "mask":
        context.warn(element, f"mask {quoted(url)} is not a mask element and is ignored")
        return None
    return _mask_of(target, mode, bounds, context)


def _mask_of(target: Element, mode: str, bounds: Bounds, context: Context) -> Mask | None:
    style, attributes = context.cascade.own_style(target), target.attributes

    def convert() -> Node:
        return Group(context.converter.children(target, style, context.definition()))

    expanded = context.expand((target, context.viewport), target, convert)
    if expanded is None or expanded.node is None:
        return None
    region_in_box = in_box_units(target, attributes, "maskUnits", True, context)
    content_in_box = in_box_units(target, attributes, "maskContentUnits", False, context)
    bbox = bounds(False) if region_in_box or content_in_box else None
    space = transforms.unit_square_to(bbox) if region_in_box or content_in_box else IDENTITY
    if space is None:
        return _NOTHING
    box = bbox if region_in_box else None
    x, y, width, height = region(target, attributes, _DEFAULT_REGION, box, style, context)
    if width <= 0 or height <= 0:
        return _NOTHING
    outer = None
    if style.mask_image and _masks_itself(target, context):
        context.warn(target, "its own mask leads back to itself and is ignored")
    elif style.mask_image:
        outer = context.expansion.through(
            target, lambda: resolve_mask(target, style, bounds, context)
        )
    content = Group((expanded.node,), space) if content_in_box else expanded.node
    content = Group((content,), clip=box_clip((x, y, x + width, y + height)), mask=outer)
    kind = style.mask_type if mode == "match-source" else mode
    return Mask(content, kind == "luminance", style.color_interpolation == "linearrgb")


def _masks_itself(start: Element, context: Context) -> bool:
    """Tell whether following the `mask` property from mask to mask comes back to `start`."""
    current: Element | None = start
    seen = set()
    while current is not None and current not in seen:
        seen.add(current)
        context.spend(1)
        images = context.cascade.own_style(current).mask_image
        url = _link_in(images[0]) if images else None
        current = None if url is None else context.links.lookup(current, url)
    return current == start
