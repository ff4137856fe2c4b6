"""Text and inline boxes, broken into lines."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby

from svgfill.geometry.affine import translation
from svgfill.html.appearance import Appearance, nearest_pixel
from svgfill.html.box_model import BOTTOM, LEFT, RIGHT, TOP
from svgfill.html.fragments import Fragment, paint_box
from svgfill.html.tree import Box
from svgfill.scene import Fill, Group, Node, Shape
from svgfill.text import Cluster, TextBuffer, Typesetter, bidi, lines, shape, visual_order
from svgfill.text import width as width_of
from svgfill.text.characters import OBJECT
from svgfill.text.decorations import decoration_path

_SMALLEST_SNAPPED = 10
"""Below this font size, whole pixels are too coarse to space letters by."""


@dataclass(eq=False, slots=True)
class _Inline:
    """An inline element, or the block that holds the paragraph."""

    appearance: Appearance
    around: tuple[_Inline, ...] = ()
    """The inline elements from the outermost down to this one."""
    raised: float = 0.0
    opacity: float = 1.0
    start: int = 0
    end: int = 0


class Paragraph:
    """It is shaped once, then measured and set."""

    def __init__(
        self,
        block: Appearance,
        items: Iterable[Box | str | None],
        typesetter: Typesetter,
        snap: bool,
    ) -> None:
        self._block = block
        self._snap = snap
        self._typesetter = typesetter
        self._buffer: TextBuffer[_Inline] = TextBuffer()
        self._inlines: list[_Inline] = []
        self._atoms: dict[int, Box] = {}
        """Inline blocks, by the index of the character that stands for each."""
        self._collect(items, _Inline(block))
        self._buffer.trim()
        self._text = self._buffer.text()
        self._owners = self._buffer.owners
        self._looks = [owner.appearance.look for owner in self._owners]
        self._clusters = self._shape()
        if snap:
            self._snap_advances()
        self._by_index = {cluster.index: cluster for cluster in self._clusters}
        self._make_room_for_edges()

    def __bool__(self) -> bool:
        return bool(self._clusters)

    def _collect(self, items: Iterable[Box | str | None], owner: _Inline) -> None:
        buffer, style = self._buffer, owner.appearance.look.style
        for item in items:
            if item is None:
                buffer.break_line(owner)
            elif isinstance(item, str):
                buffer.append(item, owner, style)
            elif item.appearance.display != "inline":
                self._atoms[len(buffer)] = item
                buffer.append_verbatim(OBJECT, owner)
            else:
                inner = _Inline(item.appearance, start=len(buffer))
                inner.around = (*owner.around, inner)
                inner.opacity = owner.opacity * item.appearance.style.opacity
                inner.raised = owner.raised + _raise(item.appearance, owner.appearance, None)
                self._inlines.append(inner)
                self._collect(item.children, inner)
                inner.end = len(buffer)

    def _shape(self) -> list[Cluster]:
        embeddings = []
        whole = _Inline(self._block, end=len(self._text))
        for inline in (whole, *self._inlines):
            if mode := inline.appearance.declared.get("unicode-bidi", "").lower():
                rtl = inline.appearance.look.style.rtl
                embeddings += bidi.embedding(inline.start, inline.end, mode, rtl)
        levels = bidi.resolve_levels(self._text, self._block.look.style.rtl, embeddings)
        breaks = [index + side for index in self._atoms for side in (0, 1)]
        return shape(self._text, self._looks, levels, breaks)

    def _snap_advances(self) -> None:
        for cluster in self._clusters:
            if self._looks[cluster.index].size >= _SMALLEST_SNAPPED:
                cluster.advance = nearest_pixel(cluster.advance)

    def _make_room_for_edges(self) -> None:
        """Count the margin, border and padding of each inline box into its end clusters."""
        self._indents: dict[Cluster, float] = {}
        for inline in self._inlines:
            model = inline.appearance.model
            left, right = (model.margin(side, 0) + model.edge(side, 0) for side in (LEFT, RIGHT))
            if inline.start >= inline.end:
                continue
            if left and (first := self._by_index.get(inline.start)):
                first.spacing += left
                self._indents[first] = self._indents.get(first, 0.0) + left
            if right and (last := self._by_index.get(inline.end - 1)):
                last.spacing += right

    def widths(self, of_atom: Callable[[Box], tuple[float, float]]) -> tuple[float, float]:
        """Return the width with every possible line break taken, and with none."""
        found = []
        for which, room in enumerate((0.0, math.inf)):
            for index, atom in self._atoms.items():
                self._by_index[index].advance = of_atom(atom)[which]
            text, looks, clusters = self._text, self._looks, self._clusters
            rows = (
                lines.break_lines(text, looks, clusters, room)
                if room
                else lines.words(text, looks, clusters)
            )
            found.append(max(width_of(lines.without_trailing_space(text, row)) for row in rows))
        return found[0], found[1]

    def set(self, width: float, lay_out_atom: Callable[[Box], Fragment]) -> Fragment:
        atoms = {index: lay_out_atom(atom) for index, atom in self._atoms.items()}
        for index, atom in atoms.items():
            self._by_index[index].advance = atom.width
        whole = Fragment(width, 0.0, [])
        rows = lines.break_lines(self._text, self._looks, self._clusters, width)
        for row in rows:
            above, below = self._extent(row, atoms)
            whole.last_baseline = baseline = whole.height + above
            whole.height = baseline + below
            if row is rows[0]:
                whole.first_baseline = baseline
            last = row is rows[-1] or self._text[row[-1].index] == "\n"
            line = visual_order(lines.without_trailing_space(self._text, row))
            left = lines.align(self._text, line, width, self._block.look.style, last)
            baseline = nearest_pixel(baseline) if self._snap else baseline
            self._place(line, left, baseline)
            whole.nodes += self._backgrounds(line, baseline)
            whole.nodes += self._foreground(line, atoms)
        return whole

    def _extent(self, row: list[Cluster], atoms: dict[int, Fragment]) -> tuple[float, float]:
        """Return the room that a line takes above and below its baseline."""
        above, below = self._block.line_extent
        owners = {self._owners[cluster.index] for cluster in row}
        for inline in {each for owner in owners for each in owner.around}:
            up, down = inline.appearance.line_extent
            above, below = max(above, up + inline.raised), max(below, down - inline.raised)
        for cluster in row:
            if atom := atoms.get(cluster.index):
                up = self._atom_top(cluster.index, atom) + self._owners[cluster.index].raised
                above, below = max(above, up), max(below, atom.height - up)
        return above, below

    def _atom_top(self, index: int, atom: Fragment) -> float:
        """Return how far an inline block reaches above the baseline of the text around it."""
        up = atom.height if atom.last_baseline is None else atom.last_baseline
        around = self._owners[index].appearance
        return up + _raise(self._atoms[index].appearance, around, (up, atom.height - up))

    def _place(self, line: list[Cluster], pen: float, baseline: float) -> None:
        for cluster in line:
            x = pen + self._indents.get(cluster, 0.0)
            cluster.frame = translation(x, baseline - self._owners[cluster.index].raised)
            pen += cluster.advance + cluster.spacing

    def _backgrounds(self, line: list[Cluster], baseline: float) -> Iterator[Node]:
        ends: dict[_Inline, tuple[Cluster, Cluster]] = {}
        for owner, members in groupby(line, lambda cluster: self._owners[cluster.index]):
            run = list(members)
            for inline in owner.around:
                ends[inline] = (ends.get(inline, run)[0], run[-1])
        for inline, (first, last) in ends.items():
            model = inline.appearance.model
            if not (model.background or any(model.borders)):
                continue
            left = first.frame[4] - model.edge(LEFT, 0) * (first.index == inline.start)
            right = (
                last.frame[4] + last.advance + model.edge(RIGHT, 0) * (last.index + 1 == inline.end)
            )
            ascent, descent = inline.appearance.content_extent
            top = baseline - inline.raised - ascent - model.edge(TOP, 0)
            bottom = baseline - inline.raised + descent + model.edge(BOTTOM, 0)
            shapes = paint_box(inline.appearance, left, top, right - left, bottom - top)
            yield Group(tuple(shapes), opacity=inline.opacity)

    def _foreground(self, line: list[Cluster], atoms: dict[int, Fragment]) -> Iterator[Node]:
        for owner, members in groupby(line, lambda cluster: self._owners[cluster.index]):
            run = list(members)
            nodes = self._draw([each for each in run if each.index not in atoms], owner.appearance)
            for cluster in run:
                if atom := atoms.get(cluster.index):
                    x, y = cluster.frame[4:]
                    nodes += atom.at(x, y - self._atom_top(cluster.index, atom))
            yield from nodes if owner.opacity == 1 else [Group(tuple(nodes), opacity=owner.opacity)]

    def _draw(self, run: list[Cluster], appearance: Appearance) -> list[Node]:
        if not (run and appearance.style.visible):
            return []
        outlines, pictures = self._typesetter.draw(run, appearance.color)
        nodes: list[Node] = [Shape(outlines, Fill(appearance.color)), *pictures]
        for decoration in appearance.decorations:
            path = decoration_path(decoration, run, self._typesetter.budget)
            stripe = Shape(path, Fill(decoration.color or appearance.color))
            nodes.insert(len(nodes) if decoration.above_glyphs else 0, stripe)
        return nodes


def _raise(inner: Appearance, outer: Appearance, extent: tuple[float, float] | None) -> float:
    """Return how far `vertical-align` lifts a box that reaches `extent` up and down."""
    keyword = inner.keyword("vertical-align", "baseline")
    if keyword == "baseline":
        return 0.0
    above, below = extent or inner.line_extent
    look = outer.look
    lifts = {
        "sub": -look.size / 5 - 1,
        "super": look.size / 3 + 1,
        "middle": (look.stack.primary.metrics.x_height * look.size - above + below) / 2,
        "top": outer.line_extent[0] - above,
        "bottom": below - outer.line_extent[1],
        "text-top": outer.content_extent[0] - above,
        "text-bottom": below - outer.content_extent[1],
    }
    return lifts.get(keyword) or inner.measure(keyword, inner.look.line_height) or 0.0
