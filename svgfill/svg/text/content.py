"""The characters of a `text` or `flowRoot` element, and the spans that style them."""

from __future__ import annotations

from typing import TYPE_CHECKING

from svgfill._base.errors import quoted
from svgfill._base.prices.text import COPY_SURCHARGE
from svgfill.markup._tree import SVG_NAMESPACE
from svgfill.svg import lengths
from svgfill.svg.conditions import passes_conditions
from svgfill.svg.effects import has_effects
from svgfill.svg.text._spans import Content, Span
from svgfill.svg.text.tracks import read_track
from svgfill.svg.text.typesetter import Typesetter, language_of, own_language
from svgfill.text import PRESERVE, Look, TextBuffer
from svgfill.text.baselines import baseline_height, script_shift
from svgfill.text.decorations import Decoration, declares_decoration, parse_decorations

if TYPE_CHECKING:
    from svgfill.css.style import Style
    from svgfill.markup import Element

_PARAGRAPHS = {"flowPara", "flowDiv", "flowLine"}
_CONTAINERS = {"tspan", "tref", "textPath", "a", "altGlyph", "flowSpan", *_PARAGRAPHS}
_UNDRAWN = {"title", "desc", "metadata", "style", "script", "flowRegion", "flowRegionExclude"}


def collect(element: Element, style: Style, typesetter: Typesetter) -> Content:
    return _Collector(typesetter, style).collect(element, style)


class _Collector:
    def __init__(self, typesetter: Typesetter, style: Style) -> None:
        self._typesetter = typesetter
        self._context = typesetter.context
        self._buffer: TextBuffer[Span] = TextBuffer()
        self._spans: list[Span] = []
        self._vertical = typesetter.text_style(style).writing_mode != "horizontal-tb"

    def collect(self, element: Element, style: Style) -> Content:
        spaces = (each.get("xml:space") for each in (element, *element.ancestors()))
        preserves = next(filter(None, spaces), None) == "preserve"
        root = Span(element, style, self._look(style, language_of(element)), 0)
        root.preserves_space = preserves
        root.drop = self._baseline(root)
        self._inherit_decorations(root)
        self._fill(root)
        self._buffer.trim()
        length = len(self._buffer)
        for span in self._spans:
            span.end = min(span.end, length)
        return Content(self._buffer.text(), self._buffer.owners, self._spans, self._vertical)

    def _look(self, style: Style, language: str) -> Look:
        return self._typesetter.look(self._typesetter.text_style(style), language)

    def _fill(self, span: Span) -> None:
        self._spans.append(span)
        span.bidi_mode = span.style.declared.get("unicode-bidi")
        span.is_path = span.element.name == "textPath"
        span.has_length = span.element.get("textLength") is not None
        if span.element.name == "tref":
            self._copy_text(span)
        else:
            self._append(span.element.text, span)
            for child in span.element.children:
                if child.namespace == SVG_NAMESPACE:
                    self._add_child(child, span)
                self._append(child.tail, span)
        span.end = len(self._buffer)

    def _append(self, text: str | None, span: Span) -> None:
        if not text:
            return
        if text.isspace() and span.element.name in ("flowRoot", "flowDiv"):
            return
        self._typesetter.charge(len(text))
        style = span.look.style
        white_space = style.white_space or (PRESERVE if span.preserves_space else "normal")
        self._buffer.append(text, span, white_space, style.transform)

    def _copy_text(self, span: Span) -> None:
        target = self._context.links.linked(span.element)
        if target is not None:
            text = target.all_text()
            self._typesetter.charge(COPY_SURCHARGE * len(text) + target.subtree_size)
            self._append(text, span)
        elif span.element.href() is None:
            self._context.warn(span.element, "skipped a tref that has no href")

    def _add_child(self, element: Element, parent: Span) -> None:
        name = element.name
        if not self._belongs(name, element) or not passes_conditions(element, self._context):
            return
        style = self._context.cascade.style(element, parent.style)
        if not style.displayed:
            return
        self._typesetter.charge(1)
        span = self._open_span(element, style, parent)
        span.track = (
            read_track(element, style, self._context) if name == "textPath" else parent.track
        )
        if name == "textPath" and span.track is None:
            # It is not drawn, but it still parts the spaces on its two sides.
            self._buffer.append_verbatim("\u200b", parent)
            return
        self._fill(span)
        if name in _PARAGRAPHS and not (name == "flowDiv" and self._buffer.ends_with("\n")):
            self._buffer.break_line(span)

    def _belongs(self, name: str, element: Element) -> bool:
        if name == "textPath":
            around = (each.name for each in element.ancestors())
            allowed = next(each for each in around if each != "a") == "text"
        else:
            allowed = name in _CONTAINERS
        if not (allowed or name in _UNDRAWN or name.startswith(("animate", "set"))):
            self._context.warn(element, f"skipped a {name} that is out of place inside text")
        return allowed

    def _open_span(self, element: Element, style: Style, parent: Span) -> Span:
        space = element.get("xml:space")
        preserves = space == "preserve" if space else parent.preserves_space
        look = self._look(style, own_language(element) or parent.look.language)
        span = Span(element, style, look, len(self._buffer))
        span.preserves_space = preserves
        span.raised = parent.raised + self._baseline_shift(span, parent)
        span.drop = self._baseline(span) - span.raised
        span.decorations = parent.decorations + self._decorations(style, span)
        span.layers = (*parent.layers, span) if has_effects(style) else parent.layers
        return span

    def _baseline(self, span: Span) -> float:
        name = span.style.declared.get("alignment-baseline", "auto").lower()
        if name in ("auto", "baseline", "inherit", "initial"):
            name = span.look.style.baseline
        if name == "auto":
            if not self._vertical or span.look.style.orientation == "sideways":
                return 0.0
            name = "central"
        height = baseline_height(name, span.look)
        if height is None:
            self._reject(span.element, span.style, "alignment-baseline")
        return height or 0.0

    def _baseline_shift(self, span: Span, parent: Span) -> float:
        text = span.style.declared.get("baseline-shift", "baseline").lower()
        if text in ("baseline", "inherit", "initial"):
            return 0.0
        if text in ("sub", "super"):
            return script_shift(text, parent.look)
        shift = lengths.length(text, span.style, span.style.font_size, self._context)
        if shift is None:
            self._reject(span.element, span.style, "baseline-shift")
        return shift or 0.0

    def _inherit_decorations(self, root: Span) -> None:
        """Lines asked for outside the text element are drawn as if it had asked for them."""
        lines: dict[str, tuple[Decoration, Span]] = {}
        style: Style | None = root.style
        while style is not None:
            for decoration, span in self._decorations(style, root):
                lines.setdefault(decoration.line, (decoration, span))
            style = style.parent
        root.decorations = tuple(lines.values())

    def _decorations(self, style: Style, span: Span) -> tuple[tuple[Decoration, Span], ...]:
        if not declares_decoration(style.declared):
            return ()
        found = parse_decorations(
            style.declared,
            span.look,
            style.color,
            lambda text, percent_of: lengths.length(text, style, percent_of or 0.0, self._context),
            lambda name: self._reject(span.element, style, name),
        )
        return tuple((decoration, span) for decoration in found)

    def _reject(self, element: Element, style: Style, name: str) -> None:
        value = quoted(style.declared[name])
        self._context.warn(element, f"ignored {name}: {value} is not a supported value")
