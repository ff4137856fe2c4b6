"""From the placed clusters of a text to scene nodes."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import groupby

from svgfill.geometry import Path
from svgfill.geometry.affine import Box, map_box, union
from svgfill.scene import Color, Fill, Group, Node, Shape
from svgfill.svg.text.content import Content, Span
from svgfill.svg.text.glyphs import draw_glyphs, share_glyphs
from svgfill.svg.text.typesetter import Typesetter
from svgfill.text.decorations import decoration_path
from svgfill.text.shaping import Cluster

_Run = tuple[Span, list[Cluster]]


def paint_text(content: Content, clusters: list[Cluster], typesetter: Typesetter) -> Group | None:
    owners = content.owners
    runs = [(span, list(run)) for span, run in groupby(clusters, lambda each: owners[each.index])]
    box = None
    for run in runs:
        box = union(box, _cells(*run))
    if box is None:
        return None
    return Group(tuple(_Painter(typesetter, box).layers(runs, 0)), box=box)


def _cells(span: Span, clusters: list[Cluster]) -> Box:
    """Return the box around the glyphs' cells: their advances, by the font's full height."""
    top, bottom = -span.look.ascent, span.look.descent
    if all(each.frame[0] == 1 for each in clusters):
        xs = [each.frame[4] for each in clusters]
        ys = [each.frame[5] for each in clusters]
        right = max([each.frame[4] + each.advance for each in clusters])
        return (min(xs), min(ys) + top, right, max(ys) + bottom)
    cells = (map_box(each.frame, (0.0, top, each.advance, bottom)) for each in clusters)
    lefts, tops, rights, bottoms = zip(*cells, strict=True)
    return (min(lefts), min(tops), max(rights), max(bottoms))


class _Painter:
    """Paints and effects of a span are relative to the box of the whole text."""

    def __init__(self, typesetter: Typesetter, box: Box) -> None:
        self._typesetter = typesetter
        self._context = typesetter.context
        self._box = box

    def layers(self, runs: Iterable[_Run], depth: int) -> Iterator[Node]:
        """Paint runs, inside the effects of each span that is more than `depth` layers deep."""
        for layer, members in groupby(runs, lambda run: run[0].layers[depth : depth + 1]):
            if not layer:
                for span, clusters in members:
                    yield from self._run(span, clusters)
                continue
            group = Group(tuple(self.layers(members, depth + 1)), box=self._box)
            node = self._context.wrap(layer[0].element, layer[0].style, group, self._box)
            if node is not None:
                yield node

    def _run(self, span: Span, clusters: list[Cluster]) -> Iterator[Node]:
        if not span.style.visible:
            return
        yield from self._decorations(span, clusters, above_glyphs=False)
        if self._typesetter.shares_outlines and (fill := self._flat_fill(span, clusters)):
            yield from share_glyphs(clusters, fill)
        else:
            outlines, pictures = draw_glyphs(clusters, span.style.color, self._typesetter)
            yield from self._shapes(outlines, span)
            if pictures:
                yield Group(tuple(pictures), opacity=span.style.fill_opacity)
        yield from self._decorations(span, clusters, above_glyphs=True)

    def _flat_fill(self, span: Span, clusters: list[Cluster]) -> Fill | None:
        """Return the fill if one colour is all the paint, so that glyphs can be drawn singly."""
        fill = self._context.fill(span.element, span.style, self._box)
        if (
            fill is None
            or type(fill.paint) is not tuple
            or self._context.stroke(span.element, span.style, self._box)
            or any(cluster.font.color for cluster in clusters)
        ):
            return None
        return fill._replace(rule="nonzero")

    def _decorations(
        self, span: Span, clusters: list[Cluster], above_glyphs: bool
    ) -> Iterator[Node]:
        for decoration, source in span.decorations:
            if decoration.above_glyphs == above_glyphs:
                path = decoration_path(decoration, clusters, self._context.budget)
                yield from self._shapes(path, source, decoration.color)

    def _shapes(self, path: Path, span: Span, color: Color | None = None) -> Iterator[Shape]:
        if not len(path):
            return
        style = span.style
        fill = self._context.fill(span.element, style, self._box)
        stroke = self._context.stroke(span.element, style, self._box)
        if fill is not None and (fill.rule != "nonzero" or color):
            paint = fill.paint if self._context.clipping else color or fill.paint
            fill = fill._replace(paint=paint, rule="nonzero")
        if stroke and style.paint_order.index("stroke") < style.paint_order.index("fill"):
            yield Shape(path, None, stroke)
            stroke = None
        yield Shape(path, fill, stroke)
