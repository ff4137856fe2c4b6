"""A `filter` element: its region, and the wiring of its primitives."""

from __future__ import annotations

from typing import TYPE_CHECKING

from svgfill._errors import quoted
from svgfill.filters.primitives import SOURCE, SOURCE_ALPHA, Filter, Merge, Picture, Step
from svgfill.svg.filters import pictures
from svgfill.svg.filters.attributes import ELEMENT_WORK, Reader
from svgfill.svg.filters.matrices import ALPHA_ONLY
from svgfill.svg.filters.primitives import READERS
from svgfill.svg.names import SVG, attributes_of, href

if TYPE_CHECKING:
    from svgfill.geometry.affine import Box
    from svgfill.svg.context import Context
    from svgfill.svg.names import Element
    from svgfill.svg.style import Style

_UNITS = ("userSpaceOnUse", "objectBoundingBox")
_DEFAULT_REGION = ("-10%", "-10%", "120%", "120%")
_PRIMITIVES = frozenset({*READERS, SVG + "feImage", SVG + "feMerge"})


def convert_filter(
    element: Element, target: Element, style: Style, bbox: Box | None, context: Context
) -> Filter | None:
    """Return the filter as it applies to `target`, or None if it leaves nothing to draw."""
    reader = Reader(element, context.own_style(element), None, context)
    name = f"the filter {quoted(reader.values.get('id', ''))}"
    parent = element if href(reader.values) is None else _inherit(reader, name)
    region_is_relative = reader.keyword("filterUnits", _UNITS, _UNITS[1]) == _UNITS[1]
    steps_are_relative = reader.keyword("primitiveUnits", _UNITS, _UNITS[0]) == _UNITS[1]
    if bbox is None and (region_is_relative or steps_are_relative):
        return None
    reader.bbox = bbox if region_is_relative else None
    x, y, width, height = [reader.side(i, text) or 0.0 for i, text in enumerate(_DEFAULT_REGION)]
    if not (width > 0 and height > 0):
        reader.warn(f"{name} has an empty region, so what uses it is not drawn")
        return None
    region = (x, y, x + width, y + height)

    units = bbox if steps_are_relative else None
    key = (convert_filter, parent, context.viewport, units)
    steps = context.shared.get(key)
    if steps is None:
        wiring = _Wiring(name, region, pictures.Target(target, style, bbox), context)
        parent_style = reader.style if parent is element else context.own_style(parent)
        steps = wiring.read(parent, parent_style, units)
        if wiring.reusable:
            context.shared[key] = steps
    return Filter(steps, region, name) if steps else None


def _inherit(reader: Reader, name: str) -> Element:
    """Fill in attributes along the chain of links. Return the first filter with primitives."""
    context, chain = reader.context, {reader.element: None}
    link = context.linked(reader.element)
    while link is not None:
        if link.tag != SVG + "filter" or link in chain:
            reader.warn(f"{name} links to {'itself' if link in chain else 'what is not a filter'}")
            break
        context.budget.spend("filter_work", ELEMENT_WORK + 200 * len(link), name)
        chain[link] = None
        reader.values = {**attributes_of(link), **reader.values}
        link = context.linked(link)
    filled = (link for link in chain if any(child.tag in _PRIMITIVES for child in link))
    return next(filled, reader.element)


class _Wiring:
    """The steps of one filter, while they are being read."""

    def __init__(self, name: str, region: Box, target: pictures.Target, context: Context) -> None:
        self.name = name
        self.region = region
        self.target = target
        self.context = context
        self.steps: list[Step] = []
        self.sources = {"SourceGraphic": SOURCE, "SourceAlpha": SOURCE_ALPHA}
        self.results: dict[str, int] = {}
        self.previous = SOURCE
        self.reusable = True
        """Whether the steps are the same for any element that the filter is applied to."""

    def read(self, parent: Element, parent_style: Style, units: Box | None) -> tuple[Step, ...]:
        context = self.context
        context.budget.spend("filter_work", ELEMENT_WORK * len(parent), self.name)
        inherited = _is_linear(parent_style.inherited("color-interpolation-filters"), True)
        for element in parent:
            tag = element.tag
            if tag not in _PRIMITIVES:
                if tag.startswith(SVG + "fe"):
                    context.warn(element, "this is not a filter primitive, and is skipped")
                continue
            style = context.style(element, parent_style)
            reader = Reader(element, style, units, context)
            linear = _is_linear(style.declared.get("color-interpolation-filters"), inherited)
            self.steps.append(self._step(tag, reader, linear))
            self.previous = len(self.steps) - 1
            if result := reader.values.get("result"):
                self.results[result.strip()] = self.previous
        return tuple(self.steps)

    def _step(self, tag: str, reader: Reader, linear: bool) -> Step:
        subregion = reader.subregion()
        if tag == SVG + "feImage":
            self.reusable = False
            return Step(
                Picture(pictures.image(reader, subregion, self.region)), (), False, subregion
            )
        if tag == SVG + "feMerge":
            nodes = reader.children()
            inputs = [
                self._input(reader, n.get("in")) for n in nodes if n.tag == SVG + "feMergeNode"
            ]
            return Step(Merge(), tuple(inputs), linear, subregion)
        read, names = READERS[tag]
        inputs = [self._input(reader, reader.values.get(name)) for name in names]
        return Step(read(reader), tuple(inputs), linear, subregion)

    def _input(self, reader: Reader, name: str | None) -> int:
        if not name:
            return self.previous
        name = name.strip()
        if name in self.sources:
            return self.sources[name]
        if name == "BackgroundAlpha":
            return self._add_source(
                name, Step(ALPHA_ONLY, (self._input(reader, "BackgroundImage"),))
            )
        if name in pictures.SOURCES:
            node = pictures.SOURCES[name](self.target, self.region, self.context)
            return self._add_source(name, Step(Picture(node)))
        if name not in self.results:
            reader.warn(f"no earlier result is named {quoted(name)}; the previous one is used")
        return self.results.get(name, self.previous)

    def _add_source(self, name: str, step: Step) -> int:
        self.reusable = False
        self.sources[name] = len(self.steps)
        self.steps.append(step)
        return self.sources[name]


def _is_linear(text: str | None, inherited: bool) -> bool:
    if text is None:
        return inherited
    keyword = text.lower()
    return keyword in ("linearrgb", "initial") or (inherited and keyword not in ("srgb", "auto"))
