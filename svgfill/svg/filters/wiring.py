"""Read the children of a filter in order, and connect each to its inputs."""

from __future__ import annotations

from collections.abc import Hashable
from typing import TYPE_CHECKING, NamedTuple

from svgfill._base.errors import quoted
from svgfill._base.prices import loading as prices
from svgfill.scene.filters import (
    SOURCE,
    SOURCE_ALPHA,
    Merge,
    Picture,
    Primitive,
    Step,
    Subregion,
)
from svgfill.svg.filters import pictures
from svgfill.svg.filters.attributes import Reader
from svgfill.svg.filters.matrices import ALPHA_ONLY
from svgfill.svg.filters.primitives import READERS

if TYPE_CHECKING:
    from svgfill.css.style import Style
    from svgfill.geometry.affine import Box
    from svgfill.markup import Element
    from svgfill.svg.context import Context

_IMAGE, _MERGE, _MERGE_NODE = "feImage", "feMerge", "feMergeNode"
PRIMITIVE_TAGS = frozenset({*READERS, _IMAGE, _MERGE})
_KEYWORDS = frozenset({"SourceGraphic", "SourceAlpha", "BackgroundAlpha", *pictures.SOURCES})


class _Unwired(NamedTuple):
    """A step that still knows its inputs only by name."""

    primitive: Primitive
    inputs: list[str | None]
    linear: bool
    subregion: Subregion | None
    result: str


class _Known(dict[Hashable, dict[Hashable, _Unwired]]):
    """For a filter's style and viewport, the step that each tag and its attributes make."""


class Wiring:
    """The steps of one filter, while they are being read."""

    def __init__(self, name: str, region: Box, target: pictures.Target, context: Context) -> None:
        self.name = name
        self.region = region
        self.target = target
        self.context = context
        self.steps: list[Step] = []
        self.indices: dict[str | None, int] = {"SourceGraphic": SOURCE, "SourceAlpha": SOURCE_ALPHA}
        """Where each name leads. No name, None, leads to the previous result."""
        self.reusable = True
        """Whether the steps are the same for any element that the filter is applied to."""

    def read(self, parent: Element, style: Style, units: Box | None) -> tuple[Step, ...]:
        children = parent.children
        self.context.budget.spend("filter_work", prices.FILTER_ELEMENT * len(children), self.name)
        known = self._known_steps(parent, style) if units is None else None
        indices = self.indices
        indices[None] = SOURCE
        for element in children:
            tag = element.tag
            if tag not in PRIMITIVE_TAGS:
                if tag.startswith("fe"):
                    self.context.warn(element, "it is not a filter primitive, and is skipped")
                continue
            if known is None or tag == _IMAGE or element.subtree_size > 1:
                unwired = self._read_step(element, style, units)
            else:
                key = (tag, *element.attributes.items())
                unwired = known[key] = known.get(key) or self._read_step(element, style, units)
            primitive, names, linear, subregion, result = unwired
            inputs = [indices[n] if n in indices else self._new_input(element, n) for n in names]
            indices[None] = len(self.steps)
            if result and result not in _KEYWORDS:
                indices[result] = len(self.steps)
            self.steps.append(Step(primitive, tuple(inputs), linear, subregion))
        return tuple(self.steps)

    def _known_steps(self, parent: Element, style: Style) -> dict[Hashable, _Unwired] | None:
        """Design tools repeat the same primitives in every filter.

        Unless a style sheet could tell them apart, equal attributes mean an equal step.
        """
        context = self.context
        if context.cascade.has_rules(parent):
            return None
        return context.memo(_Known).setdefault((style, context.viewport), {})

    def _read_step(self, element: Element, parent_style: Style, units: Box | None) -> _Unwired:
        reader = Reader(
            element, self.context.cascade.style(element, parent_style), units, self.context
        )
        subregion = reader.subregion()
        tag = element.tag
        primitive: Primitive
        if tag == _IMAGE:
            self.reusable = False
            primitive, names = Picture(pictures.image(reader, subregion, self.region)), []
        elif tag == _MERGE:
            primitive = Merge()
            names = [node.get("in") for node in reader.children() if node.tag == _MERGE_NODE]
        else:
            read, attributes = READERS[tag]
            primitive, names = read(reader), [reader.values.get(name) for name in attributes]
        names = [(name and name.strip()) or None for name in names]
        result = reader.values.get("result", "").strip()
        linear = reader.style.color_interpolation_filters == "linearrgb"
        return _Unwired(primitive, names, linear, subregion, result)

    def _new_input(self, element: Element, name: str | None) -> int:
        """Add a step for a standard input that is drawn from the document."""
        if name == "BackgroundAlpha":
            image = self.indices.get("BackgroundImage")
            if image is None:
                image = self._new_input(element, "BackgroundImage")
            step = Step(ALPHA_ONLY, (image,))
        elif name in pictures.SOURCES:
            step = Step(Picture(pictures.SOURCES[name](self.target, self.region, self.context)))
        else:
            message = f"no earlier result is named {quoted(name or '')}; the previous one is used"
            self.context.warn(element, message)
            return self.indices[None]
        self.reusable = False
        self.indices[name] = len(self.steps)
        self.steps.append(step)
        return self.indices[name]
