"""The characters of a `text` or `flowRoot` element, and the spans that style them."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from svgfill._base.errors import quoted
from svgfill.svg.names import SVG, XML, href, local_name
from svgfill.svg.text.tracks import Track, read_track
from svgfill.svg.text.typesetter import Typesetter, language_of, own_language
from svgfill.text.baselines import baseline_height, script_shift
from svgfill.text.decorations import Decoration, declares_decoration, parse_decorations
from svgfill.text.shaping import Look
from svgfill.text.whitespace import PRESERVE, TextBuffer

if TYPE_CHECKING:
    from svgfill.svg.context import Axis
    from svgfill.svg.names import Element
    from svgfill.svg.style import Style

_PARAGRAPHS = {"flowPara", "flowDiv", "flowLine"}
_CONTAINERS = {"tspan", "tref", "textPath", "a", "altGlyph", "flowSpan", *_PARAGRAPHS}
_UNDRAWN = {"title", "desc", "metadata", "style", "script", "flowRegion", "flowRegionExclude"}
_COPY_SURCHARGE = 4
"""A `tref` makes much text from little markup, so its characters cost this many times more."""


@dataclass(eq=False, slots=True)
class Span:
    """An element inside a text, or the text element itself."""

    element: Element
    style: Style
    look: Look
    preserves_space: bool
    start: int
    end: int = 0
    raised: float = 0.0
    """The sum of `baseline-shift` over this span and those around it."""
    drop: float = 0.0
    """How far its glyphs' baseline lies below the current text position."""
    decorations: tuple[tuple[Decoration, Span], ...] = ()
    """Each with the span whose fill and stroke it takes."""
    layers: tuple[Span, ...] = ()
    """The spans around it that are faded, clipped, masked or filtered, outermost first."""
    track: Track | None = None
    """That of the `textPath` that it is, or lies in."""


class Content(NamedTuple):
    text: str
    owners: list[Span]
    """The innermost span of each character."""
    spans: list[Span]
    """In document order, so the text element is first."""
    vertical: bool

    @property
    def axis(self) -> Axis:
        """The direction in which lines run."""
        return "y" if self.vertical else "x"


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
        spaces = (each.get(XML + "space") for each in (element, *element.iterancestors()))
        preserves = next(filter(None, spaces), None) == "preserve"
        root = Span(element, style, self._look(style, language_of(element)), preserves, 0)
        root.drop = self._baseline(root)
        self._inherit_decorations(root)
        self._fill(root)
        self._buffer.trim()
        length = len(self._buffer)
        for span in self._spans:
            span.end = min(span.end, length)
        return Content(
            "".join(self._buffer.chars), self._buffer.owners, self._spans, self._vertical
        )

    def _look(self, style: Style, language: str) -> Look:
        return self._typesetter.look(self._typesetter.text_style(style), language)

    def _fill(self, span: Span) -> None:
        self._spans.append(span)
        if local_name(span.element) == "tref":
            self._copy_text(span)
        else:
            self._append(span.element.text, span)
            for child in span.element:
                if isinstance(child.tag, str) and child.tag.startswith(SVG):
                    self._add_child(child, span)
                self._append(child.tail, span)
        span.end = len(self._buffer)

    def _append(self, text: str | None, span: Span) -> None:
        if not text:
            return
        if text.isspace() and local_name(span.element) in ("flowRoot", "flowDiv"):
            return
        self._typesetter.charge(len(text))
        style = span.look.style
        white_space = style.white_space or (PRESERVE if span.preserves_space else "normal")
        self._buffer.append(text, span, white_space, style.transform)

    def _copy_text(self, span: Span) -> None:
        target = self._context.linked(span.element)
        if target is not None:
            pieces = [str(piece) for piece in target.itertext()]
            self._typesetter.charge(_COPY_SURCHARGE * sum(map(len, pieces)))
            self._append("".join(pieces), span)
        elif href(span.element) is None:
            self._context.warn(span.element, "skipped a tref that has no href")

    def _add_child(self, element: Element, parent: Span) -> None:
        name = local_name(element)
        if not self._belongs(name, element) or not self._context.passes(element):
            return
        style = self._context.style(element, parent.style)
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
        if name in _PARAGRAPHS and not (name == "flowDiv" and self._buffer.chars[-1:] == ["\n"]):
            self._buffer.break_line(span)

    def _belongs(self, name: str, element: Element) -> bool:
        if name == "textPath":
            around = (local_name(each) for each in element.iterancestors())
            allowed = next(each for each in around if each != "a") == "text"
        else:
            allowed = name in _CONTAINERS
        if not (allowed or name in _UNDRAWN or name.startswith(("animate", "set"))):
            self._context.warn(element, f"skipped a {name} that is out of place inside text")
        return allowed

    def _open_span(self, element: Element, style: Style, parent: Span) -> Span:
        space = element.get(XML + "space")
        preserves = space == "preserve" if space else parent.preserves_space
        look = self._look(style, own_language(element) or parent.look.language)
        span = Span(element, style, look, preserves, len(self._buffer))
        span.raised = parent.raised + self._baseline_shift(span, parent)
        span.drop = self._baseline(span) - span.raised
        span.decorations = parent.decorations + self._decorations(style, span)
        span.layers = (*parent.layers, span) if style.has_effects else parent.layers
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
        shift = self._context.length(text, span.style, span.style.font_size)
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
            lambda text, percent_of: self._context.length(text, style, percent_of or 0.0),
            lambda name: self._reject(span.element, style, name),
        )
        return tuple((decoration, span) for decoration in found)

    def _reject(self, element: Element, style: Style, name: str) -> None:
        value = quoted(style.declared[name])
        self._context.warn(element, f"ignored {name}: {value} is not a supported value")
