"""From placed clusters to one path, and to pictures for the colour glyphs."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from svgfill.geometry import Path
from svgfill.geometry.affine import Matrix, multiply, scaling
from svgfill.scene import Color, Fill, Group, Node, Shape
from svgfill.svg.text.typesetter import Typesetter
from svgfill.text.shaping import Cluster

_Parts = list[tuple[Path, Matrix]]


def draw_glyphs(
    clusters: Iterable[Cluster], foreground: Color, typesetter: Typesetter
) -> tuple[Path, list[Node]]:
    placed: list[tuple[_Parts, Matrix]] = []
    pictures: list[Node] = []
    in_color = not typesetter.context.clipping
    points = 0
    for cluster in clusters:
        font, frame = cluster.font, cluster.frame
        if cluster.stretch != 1:
            frame = multiply(frame, scaling(cluster.stretch, 1.0))
        parts = []
        for glyph, placement in cluster.glyphs:
            if font.color and in_color and (picture := typesetter.picture(font, glyph, foreground)):
                pictures.append(Group((picture,), multiply(frame, placement)))
            else:
                outline, size = font.outline(glyph)
                parts.append((outline, placement))
                points += size
        placed.append((parts, frame))
    typesetter.charge_points(points)
    return Path.joined(_in_user_space(placed)), pictures


def share_glyphs(clusters: Iterable[Cluster], fill: Fill) -> Iterator[Node]:
    """Give each glyph a shape that points to its font's outline, in half the memory of a copy."""
    for cluster in clusters:
        outline = cluster.font.outline
        shapes = [Shape(outline(glyph).path, fill, None, place) for glyph, place in cluster.glyphs]
        yield Group(tuple(shapes), multiply(cluster.frame, scaling(cluster.stretch, 1.0)))


def _in_user_space(placed: list[tuple[_Parts, Matrix]]) -> Iterator[tuple[Path, Matrix]]:
    for parts, frame in placed:
        if len(parts) == 1:
            yield parts[0][0], multiply(frame, parts[0][1])
        else:
            yield Path.joined(parts), frame
