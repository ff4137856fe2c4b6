"""One line: its height, its alignment, and the fragments on it."""

from __future__ import annotations

from itertools import groupby
from typing import TYPE_CHECKING

from svgfill._base.prices import html as prices
from svgfill._base.records import NamedTuple
from svgfill.html.box import Placeholder
from svgfill.html.fragments import Fragment, TextRun
from svgfill.html.inline import Inline, InlineText, lift
from svgfill.html.model import BOTTOM, DISPLAYS, LEFT, RIGHT, TOP, Spacing, Strut
from svgfill.html.page import STICKING_OUT
from svgfill.text import shape, visual_order
from svgfill.text import width as width_of

if TYPE_CHECKING:
    from svgfill.html.page import Page
    from svgfill.text import Cluster

_SHARES = {"left": 0.0, "center": 0.5, "right": 1.0}
_SLACK = 1 / 64


class _Piece(NamedTuple):
    """Text with one owner, or the stand-in for a box or an edge."""

    owner: Inline
    clusters: list[Cluster]
    stand_in: int | None


class _Line(NamedTuple):
    left: float
    right: float
    top: float
    baseline: float
    bottom: float


class LineSetter:
    """Adds the lines of a paragraph to its fragment."""

    def __init__(
        self, content: InlineText, parts: dict[int, Fragment], fragment: Fragment, page: Page
    ) -> None:
        self.parts, self.fragment = parts, fragment
        """`parts` are the inline blocks and the floats, by the index of their stand-ins."""
        self._content, self._page = content, page
        self._model = content.root.model
        self._open: list[tuple[Inline, Fragment, float]] = []
        """The inline boxes that the pen is in, each with its left edge."""
        self._open_sides: dict[Inline, set[int]] = {}

    def set(
        self, row: list[Cluster], left: float, right: float, top: float, last: bool, cut: bool
    ) -> float:
        """Return the line's bottom. `cut` says that lines after it are left out."""
        content, style = self._content, self._model.style
        above, below = self._extent(row)
        visible, ellipsis = content.without_hanging(row), None
        free = right - left - width_of(visible)
        self._page.overflows |= free < -STICKING_OUT
        if cut or (free < -_SLACK and style.text_overflow == "ellipsis" and self._is_clipped):
            ellipsis = shape("\u2026", [self._model.look], None)
            visible = self._shortened(visible, right - left - width_of(ellipsis))
            free = right - left - width_of(visible) - width_of(ellipsis)
        pieces = self._pieces(visual_order(visible))
        if ellipsis:
            pieces.insert(0 if style.rtl else len(pieces), _Piece(content.root, ellipsis, None))
        stretches = None
        if style.text_align == "justify" and free > 0 and not last:
            spaces = [each for each in visible if content.text[each.index] in " \xa0"]
            if spaces and content.text[row[-1].index] != "\n":
                stretches, free = dict.fromkeys(spaces, free / len(spaces)), 0.0
        if above is not None:
            self.fragment.add_baselines(top + above, top + above)
        baseline = top + (above or 0.0)
        line = _Line(left, right, top, baseline, baseline + below)
        self._place(pieces, left + self._share(free) * free, line, stretches)
        return line.bottom

    @property
    def _is_clipped(self) -> bool:
        """The style decides, since the lines may be in an anonymous box."""
        style = self._model.style
        return style.overflow != "visible" or style.overflow_x != "visible"

    def _share(self, free: float) -> float:
        style = self._model.style
        at_start = 1.0 if style.rtl else 0.0
        align = style.text_align.removeprefix("-webkit-")
        if free < 0:
            return at_start
        return 1 - at_start if align == "end" else _SHARES.get(align, at_start)

    def _shortened(self, clusters: list[Cluster], room: float) -> list[Cluster]:
        for count, cluster in enumerate(clusters):
            room -= cluster.advance + cluster.spacing
            if room < -_SLACK:
                return clusters[: max(count, 1)]
        return clusters

    def _pieces(self, clusters: list[Cluster]) -> list[_Piece]:
        owners, stand_ins = self._content.owners, self._content.stand_ins
        if self._content.is_plain and not stand_ins:
            return [_Piece(self._content.root, clusters, None)] if clusters else []
        return [
            _Piece(owner, list(members), stand_in)
            for (owner, stand_in), members in groupby(
                clusters, lambda c: (owners[c.index], c.index if c.index in stand_ins else None)
            )
        ]

    def _extent(self, row: list[Cluster]) -> tuple[float | None, float]:
        """Return the room that a line takes above and below its baseline. An empty one has none."""
        content = self._content
        boxes = content.boxes
        if boxes and all(c.index in boxes and not boxes[c.index].model.in_line for c in row):
            return None, 0.0
        above, below = self._model.strut[2:]
        for owner in () if content.is_plain else {content.owners[each.index] for each in row}:
            above, below = max(above, owner.above), max(below, owner.below)
        if not content.text.isascii():
            for owner, strut in self._fallback_struts(row):
                above = max(above, strut.above + owner.raised)
                below = max(below, strut.below - owner.raised)
        parts = (
            [(c.index, self.parts[c.index]) for c in row if c.index in self.parts] if boxes else []
        )
        aligned = []
        for index, part in parts:
            if part.model.in_line and part.model.style.vertical_align in ("top", "bottom"):
                aligned.append(part)
            elif part.model.in_line:
                up = self._rise(index, part)
                above, below = max(above, up), max(below, part.outer_height - up)
        for part in aligned:
            if part.model.style.vertical_align == "top":
                below = max(below, part.outer_height - above)
            else:
                above = max(above, part.outer_height - below)
        return above, below

    def _fallback_struts(self, row: list[Cluster]) -> list[tuple[Inline, Strut]]:
        """With a normal line height, each font that is used makes room for itself."""
        content, struts = self._content, []
        used = {(content.owners[c.index], c.font) for c in row if c.index not in content.stand_ins}
        for owner, font in used:
            look = owner.model.look
            if look.style.line_height is None and font is not look.stack.primary:
                size, metrics = look.size_in(font), font.metrics
                ascent, descent = metrics.ascent * size, metrics.descent * size
                height = ascent + descent + metrics.line_gap * size
                struts.append((owner, Strut.of(ascent, descent, height, True)))
        return struts

    def _rise(self, index: int, part: Fragment) -> float:
        """Return how far the margin box of an inline block reaches above the line's baseline."""
        model, owner = part.model, self._content.owners[index]
        is_block = model.kind in ("flow-root", "list-item")
        baseline = part.last_baseline if is_block else part.first_baseline
        up = part.outer_height
        if baseline is not None and not (is_block and model.scrolls):
            up = part.spacing.margins[TOP] + baseline
        elif self._model.style.writing_mode.startswith("vertical"):
            up = (up + owner.model.strut.ascent - owner.model.strut.descent) / 2
        return up + owner.raised + lift(model, owner.model, up, part.outer_height - up)

    def _place(
        self, pieces: list[_Piece], pen: float, line: _Line, stretches: dict[Cluster, float] | None
    ) -> None:
        content, begun = self._content, False
        for owner, clusters, stand_in in pieces:
            if owner.shown or self._open:
                self._enter(owner, pen, line)
            children = (self._open[-1][1] if self._open else self.fragment).children
            if stand_in is None:
                run = TextRun(owner.model, clusters, stretches)
                children.append((pen, line.baseline - owner.raised, run))
            elif stand_in in content.edges:
                self._open_sides.setdefault(owner, set()).add(content.edges[stand_in])
            elif content.boxes[stand_in].model.absolute:
                children.append(self._placeholder(stand_in, pen, line, begun))
            elif (part := self.parts[stand_in]).model.in_line:
                tops = {"top": line.top, "bottom": line.bottom - part.outer_height}
                top = tops.get(str(part.model.style.vertical_align))
                top = line.baseline - self._rise(stand_in, part) if top is None else top
                margins = part.spacing.margins
                children.append((pen + margins[LEFT], top + margins[TOP], part))
            begun = begun or stand_in not in content.boxes or content.boxes[stand_in].model.in_line
            pen += width_of(clusters)
            if stretches:
                pen += sum(stretches.get(cluster, 0.0) for cluster in clusters)
        while self._open:
            self._close(pen, line)

    def _placeholder(
        self, index: int, pen: float, line: _Line, begun: bool
    ) -> tuple[float, float, Fragment]:
        box, shares = self._content.boxes[index], (1.0 if self._model.style.rtl else 0.0, 0.0)
        if DISPLAYS.get(box.model.style.display, ("", True))[1]:
            return pen, line.top, Placeholder(box, 0.0, 0.0, shares)
        # A block would have begun a new line, if anything came before it on this one.
        y = line.bottom if begun else line.top
        return line.left, y, Placeholder(box, line.right - line.left, 0.0, shares)

    def _enter(self, owner: Inline, pen: float, line: _Line) -> None:
        """Have a fragment open for each inline box around `owner` that shows, and for no other."""
        shown = owner.shown
        while self._open and shown[len(self._open) - 1 : len(self._open)] != self._open[-1][:1]:
            self._close(pen, line)
        for inline in shown[len(self._open) :]:
            self._page.spend(prices.LAYOUT)
            model = inline.model
            self._open.append(
                (inline, Fragment(model, inline.element, model.spacing(0.0), 0.0), pen)
            )

    def _close(self, pen: float, line: _Line) -> None:
        inline, fragment, left = self._open.pop()
        cut = {LEFT, RIGHT} - self._open_sides.pop(inline, set())
        margins, borders, edges = (
            (
                sides[TOP],
                sides[RIGHT] * (RIGHT not in cut),
                sides[BOTTOM],
                sides[LEFT] * (LEFT not in cut),
            )
            for sides in fragment.spacing[:3]
        )
        down = edges[TOP] + edges[BOTTOM]
        fragment.spacing = Spacing(margins, borders, edges, edges[LEFT] + edges[RIGHT], down)
        fragment.cut = tuple(side for side in cut if inline.model.spacing(0.0).edges[side])
        strut = inline.model.strut
        left, top = left + margins[LEFT], line.baseline - inline.raised - strut.ascent - edges[TOP]
        fragment.width, fragment.height = (
            pen - margins[RIGHT] - left,
            strut.ascent + strut.descent + down,
        )
        # Its children were placed in the paragraph's coordinates.
        fragment.left, fragment.top, fragment.is_text = -left, -top, True
        (self._open[-1][1] if self._open else self.fragment).children.append((left, top, fragment))
