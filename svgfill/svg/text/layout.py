"""Giving each cluster of a text its place."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import accumulate, groupby, pairwise
from typing import TYPE_CHECKING

from svgfill.geometry.affine import IDENTITY, Matrix, multiply, rotation, translation
from svgfill.svg.names import SVG
from svgfill.svg.text.areas import Area, anchor_share, read_area
from svgfill.svg.text.content import Content
from svgfill.svg.text.positions import Positions, read_positions
from svgfill.svg.text.text_length import fit_lengths
from svgfill.svg.text.tracks import Track
from svgfill.text import bidi, lines
from svgfill.text.characters import graphemes
from svgfill.text.shaping import Cluster, Look, kern_across_faces, shape

if TYPE_CHECKING:
    from svgfill.svg.context import Context

_QUARTER_TURN = rotation(90)
_Placed = list[tuple[Cluster, float, float]]
"""Clusters from left to right, each with its place along and across the line."""


def lay_out(content: Content, context: Context) -> list[Cluster]:
    """Return the clusters that are shown, in reading order, with their frames set."""
    return _Layout(content, context).run()


class _Layout:
    def __init__(self, content: Content, context: Context) -> None:
        self._content = content
        self._context = context
        self._root = root = content.spans[0]
        self._looks = [span.look for span in content.owners]
        self._positions = read_positions(content, context)
        self._turn = _QUARTER_TURN if content.vertical else IDENTITY
        self._line_step = -1 if root.look.style.writing_mode == "vertical-lr" else 1
        self._hidden: set[Cluster] = set()
        self._along = self._across = 0.0
        """The current text position."""

    def run(self) -> list[Cluster]:
        area = read_area(self._content, self._positions, self._context)
        if area is None and self._root.element.tag == SVG + "flowRoot":
            return []
        clusters = self._set_chunks() if area is None else self._wrap(area)
        return [each for each in clusters if each not in self._hidden] if self._hidden else clusters

    def _shape(self, breaks: set[int], rigid: bool = False) -> list[Cluster]:
        text, _, spans, vertical = self._content
        embeddings = [
            each
            for span in spans
            if (mode := span.style.declared.get("unicode-bidi"))
            for each in bidi.embedding(span.start, span.end, mode, span.look.style.rtl)
        ]
        levels = bidi.resolve_levels(text, self._root.look.style.rtl, embeddings, breaks)
        clusters = shape(text, self._looks, levels, breaks, vertical, rigid and not levels)
        if len(spans) > 1 and not (vertical or rigid):
            kern_across_faces(text, self._looks, clusters, breaks)
        return clusters

    def _is_rigid(self, starts: set[int]) -> bool:
        """Tell whether each chunk is moved and painted as a whole, as most labels are."""
        positions = self._positions
        parts = {*positions.step_along, *positions.step_across}
        for span in self._content.spans:
            if span.track or span.look.spaced or span.element.get("textLength") is not None:
                return False
            parts.update((span.start, span.end))
        parts.discard(len(self._content.text))
        return not positions.rotate and parts <= starts

    def _set_chunks(self) -> list[Cluster]:
        """Set text that is not wrapped. Each absolute position starts a chunk, anchored alone."""
        text, positions = self._content.text, self._positions
        starts = {0, *_at_graphemes(text, {*positions.along, *positions.across})}
        starts.update(_after_newlines(text))
        for span in self._content.spans:
            if span.element.tag == SVG + "textPath" and span.start < span.end:
                starts.update((span.start, span.end))
        clusters = self._shape(starts, self._is_rigid(starts))
        fit_lengths(self._content, clusters, positions, self._context)
        owners = self._content.owners
        for track, chunks in groupby(_split(clusters, starts), lambda c: owners[c[0].index].track):
            if track is None:
                self._set_straight_chunks(chunks)
            else:
                self._set_on_track(chunks, track)
        return clusters

    def _set_straight_chunks(self, chunks: Iterable[list[Cluster]]) -> None:
        margin = self._along
        for chunk in chunks:
            start = chunk[0].index
            if start and self._content.text[start - 1] == "\n":
                self._along = margin
                self._across += self._line_step * self._looks[start].line_height
            margin = self._along = self._positions.along.get(start, self._along)
            self._across = self._positions.across.get(start, self._across)
            self._set_straight(self._anchor(chunk))

    def _anchor(self, chunk: list[Cluster]) -> _Placed:
        """Line a chunk up at the current text position, and move that on past it."""
        placed, width = self._line_up(chunk)
        first = self._content.owners[chunk[0].index]
        start = self._along - anchor_share(first) * width
        self._along += -width if self._root.look.style.rtl else width
        return [(cluster, start + along, across) for cluster, along, across in placed]

    def _line_up(self, chunk: list[Cluster]) -> tuple[_Placed, float]:
        """Place clusters one after another from 0. Also return their width."""
        ordered = bidi.visual_order(chunk)
        ordered[-1].spacing = 0.0
        steps = self._sum_steps(chunk)
        placed = []
        pen = 0.0
        for cluster in ordered:
            step, across = steps.get(cluster) or (0.0, self._across)
            placed.append((cluster, pen + step, across))
            pen += cluster.advance + cluster.spacing
        if not steps:
            return placed, pen
        # Steps add up in reading order, so in right-to-left text they move the left end too.
        left = placed[0][1]
        width = pen + steps[ordered[-1]][0] - left
        return [(cluster, along - left, across) for cluster, along, across in placed], width

    def _sum_steps(self, chunk: list[Cluster]) -> dict[Cluster, tuple[float, float]]:
        """Add up dx and dy. Those of the later characters of a ligature move what follows it."""
        step_along, step_across = self._positions.step_along, self._positions.step_across
        if not (step_along or step_across):
            return {}
        sums = {}
        index = chunk[0].index
        self._along += step_along.get(index, 0.0)
        along = -step_along.get(index, 0.0)
        for cluster in chunk:
            while index <= cluster.index:
                along += step_along.get(index, 0.0)
                self._across += step_across.get(index, 0.0)
                index += 1
            sums[cluster] = (along, self._across)
        return sums

    def _set_straight(self, placed: _Placed) -> None:
        owners, rotate, turn = self._content.owners, self._positions.rotate, self._turn
        for cluster, along, across in placed:
            frame = (1.0, 0.0, 0.0, 1.0, along, across + owners[cluster.index].drop)
            cluster.frame = multiply(turn, self._rotated(frame, cluster) if rotate else frame)

    def _rotated(self, frame: Matrix, cluster: Cluster) -> Matrix:
        degrees = self._positions.rotate.get(cluster.index)
        return multiply(frame, rotation(degrees)) if degrees else frame

    def _set_on_track(self, chunks: Iterable[list[Cluster]], track: Track) -> None:
        """Put the middle of each cluster on the path. Later text goes on from the path's end."""
        self._along = self._across = 0.0
        for chunk in chunks:
            self._along = self._positions.along.get(chunk[0].index, self._along)
            share = anchor_share(self._content.owners[chunk[0].index])
            for cluster, along, across in self._anchor(chunk):
                half = cluster.advance / 2
                tangent = track.frame(along + half, share)
                if tangent is None:
                    self._hidden.add(cluster)
                    continue
                drop = across + self._content.owners[cluster.index].drop
                cluster.frame = self._rotated(multiply(tangent, translation(-half, drop)), cluster)
        x, y = track.end
        self._along, self._across = (y, -x) if self._content.vertical else (x, y)

    def _wrap(self, area: Area) -> list[Cluster]:
        """Set text in an area. Positions do not apply, and lines that do not fit are left out."""
        text = self._content.text
        self._positions = Positions({}, {}, {}, {}, {})
        shown: list[Cluster] = []
        depth = 0.0
        rows = lines.break_lines(text, self._looks, self._shape(set()), area.width)
        for row in rows:
            above, below = self._extent({self._looks[cluster.index] for cluster in row})
            depth += 0.0 if area.from_baseline and row is rows[0] else above
            if depth > area.depth:
                self._context.warn(self._root.element, "left out text that overflows its region")
                break
            self._across = area.edge + self._line_step * depth
            depth += below
            if line := lines.without_trailing_space(text, row):
                self._set_line(line, area, row is rows[-1] or text[row[-1].index] == "\n")
                shown += line
        return shown

    def _extent(self, looks: set[Look]) -> tuple[float, float]:
        """Return the room that a line takes before and after its baseline."""
        sides = []
        for look in looks:
            offset = 0.0 if self._content.vertical else (look.ascent - look.descent) / 2
            sides.append((look.line_height / 2 + offset, look.line_height / 2 - offset))
        return max(side[0] for side in sides), max(side[1] for side in sides)

    def _set_line(self, line: list[Cluster], area: Area, last: bool) -> None:
        span = self._content.owners[line[0].index]
        if area.from_baseline or span.look.style.align == "start":
            indent = anchor_share(span) * (area.width - lines.width(line))
        else:
            indent = lines.align(self._content.text, line, area.width, span.look.style, last)
        placed, _ = self._line_up(line)
        self._set_straight([(each, area.left + indent + x, y) for each, x, y in placed])


def _at_graphemes(text: str, indices: set[int]) -> set[int]:
    """Drop the indices that would part a letter from its accents."""
    if text.isascii():
        return indices
    return indices.intersection(accumulate(map(len, graphemes(text)), initial=0))


def _after_newlines(text: str) -> Iterator[int]:
    return (match.end() for match in re.finditer("\n", text))


def _split(clusters: list[Cluster], starts: set[int]) -> Iterator[list[Cluster]]:
    cuts = [number for number, cluster in enumerate(clusters) if cluster.index in starts]
    return (clusters[start:end] for start, end in pairwise([*cuts, len(clusters)]))
