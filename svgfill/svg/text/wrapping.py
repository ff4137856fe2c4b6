"""Setting text in an area, line by line."""

from __future__ import annotations

from typing import TYPE_CHECKING

from svgfill.svg.text._layout import Layout
from svgfill.svg.text._spans import Content
from svgfill.svg.text.areas import Area, read_area
from svgfill.text import Cluster, Look, lines, width

if TYPE_CHECKING:
    from svgfill.svg.context import Context


def wrap(content: Content, context: Context) -> list[Cluster] | None:
    """Return the placed clusters, or None for a `text` that has no area after all.

    Positions do not apply, and what does not fit is left out.
    """
    area = read_area(content, context)
    if area is None:
        return [] if content.spans[0].element.tag == "flowRoot" else None
    content.step_along, content.step_across, content.rotate = {}, {}, {}
    text, looks, layout = content.text, content.looks, Layout(content)
    shown: list[Cluster] = []
    depth = 0.0
    rows = lines.break_lines(text, looks, layout.shape_text(set()), area.width)
    for row in rows:
        above, below = _extent({looks[cluster.index] for cluster in row}, content.vertical)
        depth += 0.0 if area.from_baseline and row is rows[0] else above
        if depth > area.depth:
            context.warn(content.spans[0].element, "left out text that overflows its region")
            break
        if line := lines.without_trailing_space(text, row):
            indent = _indent(content, line, area, row is rows[-1] or text[row[-1].index] == "\n")
            layout.set_line(line, area.left + indent, area.edge + layout.line_step * depth)
            shown += line
        depth += below
    return shown


def _extent(looks: set[Look], vertical: bool) -> tuple[float, float]:
    """Return the room that a line takes before and after its baseline."""
    sides = []
    for look in looks:
        offset = 0.0 if vertical else (look.ascent - look.descent) / 2
        sides.append((look.line_height / 2 + offset, look.line_height / 2 - offset))
    return max(side[0] for side in sides), max(side[1] for side in sides)


def _indent(content: Content, line: list[Cluster], area: Area, last: bool) -> float:
    span = content.owners[line[0].index]
    if area.from_baseline or span.style.text_align == "start":
        return span.anchor_share() * (area.width - width(line))
    return lines.align(content.text, line, area.width, span.style, last)
