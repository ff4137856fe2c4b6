"""From placed clusters to one path, and to pictures for the colour glyphs."""

from __future__ import annotations

from collections.abc import Iterable

from svgfill.geometry import Path
from svgfill.geometry.affine import Matrix, multiply, scaling
from svgfill.scene import Color, Group, Node
from svgfill.svg.text.shaping import Cluster
from svgfill.svg.text.typesetter import Typesetter

_POINTS_PER_SEGMENT = 3


def draw_glyphs(
    clusters: Iterable[Cluster], foreground: Color, typesetter: Typesetter
) -> tuple[Path, list[Node]]:
    outlines: list[tuple[Path, Matrix]] = []
    pictures: list[Node] = []
    in_color = not typesetter.context.clipping
    points = 0
    for cluster in clusters:
        font, frame = cluster.font, cluster.frame
        if cluster.stretch != 1:
            frame = multiply(frame, scaling(cluster.stretch, 1.0))
        for glyph, placement in cluster.glyphs:
            matrix = multiply(frame, placement)
            if font.color and in_color and (picture := typesetter.picture(font, glyph, foreground)):
                pictures.append(Group((picture,), matrix))
            else:
                outline = font.outline(glyph)
                outlines.append((outline, matrix))
                points += _POINTS_PER_SEGMENT * len(outline)
    typesetter.context.budget.spend("points", points, "the outlines of the text")
    return Path.joined(outlines), pictures
