"""What converting an element needs to know besides the element and its style."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Hashable
from typing import Any, Literal, TypeAlias

from svgfill._base.errors import ParseError, quoted
from svgfill._base.limits import Budget
from svgfill._base.report import Reporter
from svgfill._base.settings import Settings
from svgfill.css.units import PIXELS_PER, Size, length_units, measure, plain_number
from svgfill.geometry import Path
from svgfill.geometry.affine import Box, Matrix
from svgfill.markup.resources import Unavailable
from svgfill.scene import Fill, Node, Stroke
from svgfill.svg import effects, images, paint, shapes, structure, transforms
from svgfill.svg.cascade import Cascade
from svgfill.svg.expansion import Expanded, Expansion
from svgfill.svg.names import Element, attributes_of, href, line_of, local_name
from svgfill.svg.source import Source
from svgfill.svg.style import Style

Axis: TypeAlias = Literal["x", "y", "xy"] | float
"""The direction in the viewport that a percentage refers to, or else what 100% stands for."""

_FONT_UNIT = r"(?i)\dr?(?:ch|ic|cap|lh)\b"


class Context:
    """One place in the conversion of a document. `within` gives the context of a nested place."""

    viewport: Size = (100.0, 100.0)
    """The size, in user units, that percentages refer to."""
    clipping = False
    """Whether this is the content of a `clipPath`, where only geometry counts."""
    named = True
    """Whether nodes get their element's id. Copies made through a reference do not."""
    in_definition = False
    """Whether this is the content of a pattern, a marker, a mask or a clip path."""
    hosts: tuple[Element, ...] = ()
    """The `use` elements whose copies this lies in."""
    weight = 1
    """How much work each element is, as a multiple of sharing one."""

    def __init__(
        self, source: Source, settings: Settings, reporter: Reporter, expansion: Expansion
    ) -> None:
        self.source = source
        self.resources = source.resources
        self.font_faces = source.font_faces
        self.settings = settings
        self.reporter = reporter
        self.expansion = expansion
        self.budget: Budget = expansion.budget
        self.cascade = Cascade(settings, self.budget, _warner(reporter))
        self.shared: dict[Any, Any] = {}
        """Whatever a feature wants to work out once per document."""
        self._borrowed: dict[Element, Source] = {}
        self._home = source
        self._own_styles: dict[Element, Style] = {}

    def within(self, **changes: Any) -> Context:
        context = object.__new__(Context)
        context.__dict__ = {**self.__dict__, **changes}
        return context

    def inside(self, element: Element, **changes: Any) -> Context:
        """Return the context for what a referenced element holds, which may be in another file."""
        source = self._source_of(element)
        return self.within(source=source, resources=source.resources, named=False, **changes)

    def warn(self, element: Element, message: str) -> None:
        _warner(self.reporter)(element, message)

    def spend(self, elements: int) -> None:
        self.expansion.spend(elements, self.weight)

    # Styles and lengths.

    def style(self, element: Element, parent: Style) -> Style:
        matcher = (self._source_of(element) if self._borrowed else self._home).matcher
        return self.cascade.style(element, attributes_of(element), parent, matcher)

    def own_style(self, element: Element) -> Style:
        """Return an element's style where it stands in its file, whatever refers to it."""
        style = self._own_styles.get(element)
        if style is None:
            parent = element.getparent()
            inherited = self.cascade.initial if parent is None else self.own_style(parent)
            style = self._own_styles[element] = self.style(element, inherited)
        return style

    def length(self, text: str, style: Style, axis: Axis) -> float | None:
        """Return a length in user units, or None if it is invalid."""
        value = plain_number(text)
        if value is not None:
            return value
        if text.endswith("%"):
            return measure(text, {"%": self.whole(axis) / 100})
        value = measure(text, PIXELS_PER)
        if value is not None:
            return value
        units = self.units(style, axis)
        if re.search(_FONT_UNIT, text):
            from svgfill.svg.font_units import font_units

            units |= font_units(style, units, self)
        return measure(text, units)

    def units(self, style: Style, axis: Axis) -> dict[str, float]:
        """Return the size of each unit of length."""
        cascade = self.cascade
        return length_units(self.whole(axis), style.font_size, cascade.rem, cascade.window)

    def whole(self, axis: Axis) -> float:
        """Return what 100% stands for."""
        if not isinstance(axis, str):
            return axis
        width, height = self.viewport
        return (
            width if axis == "x" else height if axis == "y" else math.hypot(width, height) / 2**0.5
        )

    def attribute(
        self, element: Element, name: str, style: Style, axis: Axis, default: Any = 0.0
    ) -> Any:
        """Return an attribute as a length, or `default` if it is absent, `auto` or invalid."""
        return self.checked_length(element, name, element.get(name), style, axis, default)

    def checked_length(
        self, element: Element, name: str, text: str | None, style: Style, axis: Axis, default: Any
    ) -> Any:
        if text is None:
            return default
        value = self.length(text, style, axis)
        if value is None and text.strip() not in ("auto", ""):
            self.warn(element, f"invalid {name} {quoted(text)} is ignored")
        return default if value is None else value

    # References.

    def lookup(self, element: Element, url: str) -> Element | None:
        """Return the element that a URL on `element` names, or warn that there is none."""
        source = self._source_of(element) if self._borrowed else self.source
        target = source.links.get(url)
        if target is not None:
            return target
        address, _, name = url.partition("#")
        if address:
            try:
                source = self._borrow(source, address)
            except (Unavailable, ParseError) as reason:
                self.warn(element, f"the link to {quoted(url)} is ignored: {reason}")
                return None
            if not name:
                return source.root
        target = source.find("#" + name)
        if target is None and "%" in name:
            from urllib.parse import unquote

            target = source.find("#" + unquote(name))
        if target is None:
            self.warn(element, f"the link to {quoted(url)} leads to no element")
        return target

    def linked(self, element: Element) -> Element | None:
        url = href(element)
        return None if url is None else self.lookup(element, url)

    def _borrow(self, holder: Source, address: str) -> Source:
        """Return another SVG file, read once however many links lead to it."""
        resource = holder.resources.fetch(address)
        key = (Source, resource.data)
        if key not in self.shared:
            self.shared[key] = None
            stylesheet = self.settings.stylesheet
            source = Source(
                resource.data, resource.resources, self.reporter, self.budget, stylesheet
            )
            self.shared[key] = self._borrowed[source.root] = source
            self.font_faces += source.font_faces
        found: Source | None = self.shared[key]
        if found is None:
            raise Unavailable("it is not an SVG file")
        return found

    def _source_of(self, element: Element) -> Source:
        if not self._borrowed:
            return self._home
        return self._borrowed.get(element.getroottree().getroot(), self._home)

    def expand(
        self,
        key: Hashable,
        target: Element,
        convert: Callable[[], Node | None],
        drawn_again: bool = True,
    ) -> Expanded | None:
        """Convert a referenced element, once for each key. Warn and return None for a cycle."""
        if target in self.expansion.active:
            self.warn(target, "it refers to itself, so the inner reference is ignored")
            return None
        known = self.expansion.recall(key, drawn_again or self.in_definition)
        return known or self.expansion.build(key, target, convert)

    # What text, labels and filters need of the other features.

    def children(self, element: Element, style: Style) -> tuple[Node, ...]:
        return structure.convert_children(element, style, self)

    def convert(self, element: Element, parent: Style) -> Node | None:
        return structure.convert(element, parent, self)

    def referenced(self, element: Element) -> Node | None:
        """Convert an element that is drawn from elsewhere, with the style of its own place."""
        parent = element.getparent()
        inner = self.inside(element, in_definition=True, clipping=False)
        style = self.cascade.initial if parent is None else self.own_style(parent)
        key = ("element", element, self.viewport)
        expanded = self.expand(key, element, lambda: inner.convert(element, style))
        return expanded and expanded.node

    def passes(self, element: Element) -> bool:
        return structure.passes_conditions(attributes_of(element), self)

    def fill(self, element: Element, style: Style, bbox: Box | None) -> Fill | None:
        return paint.resolve_fill(element, style, bbox, self)

    def stroke(self, element: Element, style: Style, bbox: Box | None) -> Stroke | None:
        return paint.resolve_stroke(element, style, bbox, self)

    def path(self, element: Element) -> Path | None:
        """Return the outline of a shape, without its transform."""
        attributes = attributes_of(element)
        self.expansion.charge_reading(attributes)
        return shapes.outline(element, attributes, self.own_style(element), self.inside(element))

    def transform(self, element: Element, style: Style, bbox: Box | None = None) -> Matrix:
        text = element.get("transform")
        return transforms.resolve(element, text, style, self, lambda _: bbox)

    def image(self, element: Element, url: str, box: Box, style: Style) -> Node | None:
        """Return a linked image, fitted into `box` as the element's preserveAspectRatio says."""
        picture = images.load(element, url, self)
        return picture and images.place(picture, element, box, style, self)

    def wrap(self, element: Element, style: Style, node: Node, bbox: Box | None) -> Node | None:
        """Apply an element's opacity, clip path, mask and filters to a part of a text."""
        return effects.apply_to_part(node, bbox, element, style, self)


def _warner(reporter: Reporter) -> Callable[[Element, str], None]:
    def warn(element: Element, message: str) -> None:
        reporter.warn(f"<{local_name(element)[:40]}>: {message}", line_of(element))

    return warn
