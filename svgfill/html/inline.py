"""Text and inline boxes, joined into one string and shaped.

All that is not text stands in the string as one character: an object for an inline block or an
image, and an invisible mark for a float, an absolute box, an indent, and the margin, border and
padding at each end of an inline box. So breaking lines and ordering them needs only clusters.
"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, TypeAlias

from svgfill._base._stack import check_stack
from svgfill.html.box import Box
from svgfill.html.model import LEFT, RIGHT
from svgfill.html.page import nearest_pixel
from svgfill.text import TextBuffer, bidi, shape
from svgfill.text.characters import OBJECT

if TYPE_CHECKING:
    from svgfill.html.model import Model
    from svgfill.html.page import Page
    from svgfill.markup import Element
    from svgfill.text import Cluster

_MARK = "\u2060"
_SMALLEST_SNAPPED = 10
"""Below this font size, whole pixels are too coarse to space letters by."""


class Inline:
    """An inline element, or the part of one that is between two blocks."""

    shown: tuple[Inline, ...] = ()
    """Of the inline boxes from the outermost down to this one, those that need a fragment."""
    raised = 0.0
    above = below = -math.inf
    """How far all of those boxes reach from the baseline of the line."""
    start = end = 0

    def __init__(self, model: Model, element: Element, children: list[Item]) -> None:
        self.model, self.element, self.children = model, element, children


class Break:
    """A `br`."""

    def __init__(self, clear: str) -> None:
        self.clear = clear


Item: TypeAlias = str | Inline | Box | Break


class InlineText:
    def __init__(
        self, model: Model, element: Element, items: list[Item], page: Page, indented: bool
    ) -> None:
        self.root = Inline(model, element, items)
        self.boxes: dict[int, Box] = {}
        """By the index of the character that stands for each."""
        self.edges: dict[int, int] = {}
        """The side of its owner that each mark of an edge stands for."""
        self.clears: dict[int, str] = {}
        self._buffer: TextBuffer[Inline] = TextBuffer()
        self._marks: list[tuple[int, Inline, Box | Break | int]] = []
        self._embedded: list[Inline] = []
        self.is_plain = True
        """Whether there is no inline box."""
        self._collect(self.root)
        self._buffer.trim()
        self.text, self.owners = self._buffer.text(), self._buffer.owners
        self.root.end = len(self.text)
        levels = self._levels() if self.text else None
        self._indented = bool(indented and self.text and model.style.text_indent)
        if self._indented:
            self._marks.insert(0, (0, self.root, LEFT))
        if self._marks:
            levels = self._insert_marks(levels)
        self.looks = [owner.model.look for owner in self.owners]
        self.clusters: list[Cluster] = []
        self.stand_ins: dict[int, Cluster] = {}
        """The clusters of `boxes` and `edges`."""
        if self.text:
            page.has_text = True
            self._shape(levels, page.whole_advances)

    def set_indent(self, width: float | None) -> None:
        if self._indented:
            model = self.root.model
            self.stand_ins[0].advance = model.length(model.style.text_indent, width) or 0.0

    def without_hanging(self, row: list[Cluster]) -> list[Cluster]:
        """Drop the newline from the end of a line, and the spaces that take no room there."""
        text, end = self.text, len(row)
        if end and text[row[-1].index] == "\n":
            end -= 1
        forced = end < len(row) or (end and row[-1] is self.clusters[-1])
        while end and text[row[end - 1].index] == " ":
            style = self.looks[row[end - 1].index].style
            mode = style.white_space_collapse
            if mode == "break-spaces" or (mode == "preserve" and (forced or not style.wraps)):
                break
            end -= 1
        return row if end == len(row) else row[:end]

    def _collect(self, owner: Inline) -> None:
        buffer, style = self._buffer, owner.model.style
        for item in owner.children:
            if isinstance(item, str):
                buffer.append(item, owner, style)
            elif isinstance(item, Inline):
                self._collect_inline(item, owner)
            elif isinstance(item, Break):
                buffer.break_line(owner)
                if item.clear != "none":
                    self._marks.append((len(buffer) - 1, owner, item))
            else:
                self._marks.append((len(buffer), owner, item))
                if item.model.in_line:
                    buffer.append_verbatim(OBJECT, owner)

    def _collect_inline(self, inline: Inline, parent: Inline) -> None:
        check_stack()
        model, self.is_plain = inline.model, False
        _, _, above, below = model.strut
        inline.start = len(self._buffer)
        inline.shown = (*parent.shown, inline) if model.decorated or model.lifted else parent.shown
        inline.raised = parent.raised + lift(model, parent.model, above, below)
        inline.above = max(parent.above, above + inline.raised)
        inline.below = max(parent.below, below - inline.raised)
        if model.style.unicode_bidi != "normal":
            self._embedded.append(inline)
        spacing = model.spacing(0.0)
        has_edges = spacing.across or spacing.margins[LEFT] or spacing.margins[RIGHT]
        if has_edges:
            self._marks.append((inline.start, inline, LEFT))
        self._collect(inline)
        inline.end = len(self._buffer)
        if has_edges:
            self._marks.append((inline.end, inline, RIGHT))

    def _levels(self) -> list[int] | None:
        embeddings = []
        for inline in (self.root, *self._embedded):
            style = inline.model.style
            embeddings += bidi.embedding(inline.start, inline.end, style.unicode_bidi, style.rtl)
        return bidi.resolve_levels(self.text, self.root.model.style.rtl, embeddings)

    def _insert_marks(self, levels: list[int] | None) -> list[int] | None:
        """Do so only now, since white space collapses across them."""
        text, owners = self.text, self.owners
        sources: list[int] = []
        characters: list[str] = []
        self.owners, done = [], 0
        for place, owner, what in (*self._marks, (len(text), self.root, None)):
            place = min(max(place, done), len(text))
            sources += range(done, place)
            characters += text[done:place]
            self.owners += owners[done:place]
            done, index = place, len(sources)
            if isinstance(what, Box):
                self.boxes[index] = what
            elif isinstance(what, Break):
                self.clears[index] = what.clear
            elif what is not None:
                self.edges[index] = what
            if isinstance(what, int) or (isinstance(what, Box) and not what.model.in_line):
                sources.append(min(place, owner.end - 1, len(text) - 1))
                characters.append(_MARK)
                self.owners.append(owner)
        self.text = "".join(characters)
        if not levels:
            return None
        levels = [levels[max(source, 0)] for source in sources]
        if self._indented:
            levels[0] = int(self.root.model.style.rtl)
        for index, side in self.edges.items():
            self.edges[index] = LEFT + RIGHT - side if levels[index] % 2 else side
        return levels

    def _shape(self, levels: list[int] | None, whole_advances: bool) -> None:
        apart = {*self.boxes, *self.edges}
        breaks = [index + side for index in apart for side in (0, 1)]
        vertical = self.root.model.style.writing_mode.startswith("vertical")
        rigid = not (apart or levels or whole_advances) and self._stays_whole()
        self.clusters = shape(self.text, self.looks, levels, breaks, vertical, rigid)
        if whole_advances:
            for cluster in self.clusters:
                if self.looks[cluster.index].size >= _SMALLEST_SNAPPED:
                    cluster.advance = nearest_pixel(cluster.advance)
        if apart:
            self.stand_ins = {each.index: each for each in self.clusters if each.index in apart}
            for index, cluster in self.stand_ins.items():
                cluster.advance = cluster.spacing = 0.0
                if (side := self.edges.get(index)) is not None:
                    spacing = self.owners[index].model.spacing(0.0)
                    cluster.advance = spacing.margins[side] + spacing.edges[side]

    def _stays_whole(self) -> bool:
        """Tell whether the text is one piece that is never broken, cut or spaced out."""
        style = self.root.model.style
        return (
            self.is_plain
            and not (style.wraps or self.looks[0].spaced)
            and style.text_overflow == "clip"
            and self.text.isprintable()
        )


def lift(inner: Model, outer: Model, above: float, below: float) -> float:
    """Return how far `vertical-align` raises a box that reaches so far from its baseline."""
    align = "baseline" if inner.anonymous else inner.style.vertical_align
    if align == "baseline":
        return 0.0
    look, strut = outer.look, outer.strut
    lifts = {
        "sub": -look.size / 5 - 1,
        "super": look.size / 3 + 1,
        "middle": (look.stack.primary.metrics.x_height * look.size - above + below) / 2,
        "top": strut.above - above,
        "bottom": below - strut.below,
        "text-top": strut.ascent - above,
        "text-bottom": below - strut.descent,
    }
    if isinstance(align, str) and align in lifts:
        return lifts[align]
    return inner.length(align, inner.strut.above + inner.strut.below) or 0.0
