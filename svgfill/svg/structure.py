"""The walk over the tree: which elements draw, and the containers `g`, `a` and `switch`."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, TypeAlias

from svgfill.scene import Node
from svgfill.svg.effects import finish
from svgfill.svg.images import convert_image
from svgfill.svg.names import SVG, XHTML, Attributes, Element, attributes_of, local_name
from svgfill.svg.nested import convert_viewport
from svgfill.svg.shapes import SHAPE_TAGS, convert_shape
from svgfill.svg.style import Style
from svgfill.svg.use import convert_use

if TYPE_CHECKING:
    from svgfill.svg.context import Context

Converter: TypeAlias = Callable[[Element, Attributes, Style, "Context"], Node | None]

_CONDITIONS = frozenset({"requiredExtensions", "requiredFeatures", "systemLanguage"})
_SUPPORTED_EXTENSIONS = {XHTML[1:-1]}
_CLIP_PATH_CONTENT = SHAPE_TAGS | {SVG + "text", SVG + "use"}
_ANIMATIONS = {"animate", "animateColor", "animateMotion", "animateTransform", "set"}
# Elements that are read from elsewhere, or that have nothing to show.
_UNDRAWN = frozenset(
    SVG + name
    for names in (
        ("clipPath", "filter", "linearGradient", "marker", "mask", "pattern", "radialGradient"),
        ("color-profile", "cursor", "defs", "desc", "metadata", "script", "style", "symbol"),
        ("font", "font-face", "solidColor", "solidcolor", "stop", "title", "view"),
        ("namedview",),  # Inkscape's settings, which some tools strip of their prefix.
    )
    for name in names
)


def convert(element: Element, parent: Style, context: Context) -> Node | None:
    """Return what an element draws, given the style that it inherits from."""
    tag = element.tag
    converter = _CONVERTERS.get(tag)
    if converter is None or (context.clipping and tag not in _CLIP_PATH_CONTENT):
        if tag not in _UNDRAWN:
            _skip(element, context)
        return None
    attributes: Attributes = dict(element.items())  # type: ignore[arg-type]
    if not context.named:
        context.expansion.charge_reading(attributes)
    style = context.cascade.style(element, attributes, parent, context.source.matcher)
    if style.displayed and (
        _CONDITIONS.isdisjoint(attributes) or passes_conditions(attributes, context)
    ):
        return converter(element, attributes, style, context)
    return None


def convert_children(element: Element, style: Style, context: Context) -> tuple[Node, ...]:
    expansion = context.expansion
    expansion.depth += 1
    expansion.reach(expansion.depth)
    nodes, count = [], 0
    for child in element:
        node = convert(child, style, context)
        if node is not None:
            nodes.append(node)
        count += 1
        if count == 256:
            expansion.spend(count, context.weight)
            count = 0
    expansion.spend(count, context.weight)
    expansion.depth -= 1
    return tuple(nodes)


def _skip(element: Element, context: Context) -> None:
    if not element.tag.startswith(SVG):
        return  # Editors keep their own data in other namespaces.
    if local_name(element) in _ANIMATIONS:
        context.warn(element, "animations are not played")
    elif element.tag in _CONVERTERS:
        context.warn(element, "it is not allowed in a clip path and is skipped")
    else:
        context.warn(element, "this element is not supported here and is skipped")


def passes_conditions(attributes: Attributes, context: Context) -> bool:
    """Evaluate the conditional attributes. As in SVG 2, `requiredFeatures` is no longer one."""
    extensions = attributes.get("requiredExtensions")
    if extensions is not None and not set(extensions.split() or [""]) <= _SUPPORTED_EXTENSIONS:
        return False
    languages = attributes.get("systemLanguage")
    if languages is None:
        return True
    offered = [tag.strip().lower() + "-" for tag in languages.split(",") if tag.strip()]
    wanted = [tag.lower() + "-" for tag in context.settings.languages]
    return any(a.startswith(b) or b.startswith(a) for a in offered for b in wanted)


def _group(element: Element, attributes: Attributes, style: Style, context: Context) -> Node | None:
    return finish(convert_children(element, style, context), element, attributes, style, context)


def _switch(
    element: Element, attributes: Attributes, style: Style, context: Context
) -> Node | None:
    context.spend(len(element))
    choices = [
        child
        for child in element
        if child.tag in _CONVERTERS and passes_conditions(attributes_of(child), context)
    ]
    # HTML beyond a label gives way to a fallback, if there is one.
    while len(choices) > 1 and _is_beyond_labels(choices[0]):
        del choices[0]
    expansion = context.expansion
    expansion.depth += 1
    expansion.reach(expansion.depth)
    node = convert(choices[0], style, context) if choices else None
    expansion.depth -= 1
    return finish(() if node is None else (node,), element, attributes, style, context)


def _is_beyond_labels(element: Element) -> bool:
    if element.tag != SVG + "foreignObject":
        return False
    from svgfill.html import can_draw

    return not can_draw(element)


def _text(element: Element, attributes: Attributes, style: Style, context: Context) -> Node | None:
    if element.tag == SVG + "foreignObject":
        from svgfill.html import convert_label

        node = convert_label(element, style, context)
    else:
        from svgfill.svg.text import convert_text

        node = convert_text(element, style, context)
    return finish(() if node is None else (node,), element, attributes, style, context)


_CONVERTERS: dict[str, Converter] = {
    **dict.fromkeys(SHAPE_TAGS, convert_shape),
    SVG + "a": _group,
    SVG + "flowRoot": _text,
    SVG + "foreignObject": _text,
    SVG + "g": _group,
    SVG + "image": convert_image,
    SVG + "svg": convert_viewport,
    SVG + "switch": _switch,
    SVG + "text": _text,
    SVG + "use": convert_use,
}
