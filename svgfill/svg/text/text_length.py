"""Stretching or squeezing spans to their `textLength`."""

from __future__ import annotations

from bisect import bisect_left
from operator import attrgetter
from typing import TYPE_CHECKING

from svgfill.svg.lengths import attribute
from svgfill.svg.text._spans import Content, Span
from svgfill.text import Cluster, visual_order

if TYPE_CHECKING:
    from svgfill.svg.context import Context

_INDEX = attrgetter("index")


def fit_lengths(content: Content, clusters: list[Cluster], context: Context) -> None:
    """Fit inner spans first. To the spans around it, one that is fitted is a rigid block."""
    fitted: set[Cluster] = set()
    closed_gaps: set[Cluster] = set()
    for span in reversed(content.spans):
        if not span.has_length:
            continue
        target = attribute(span.element, "textLength", span.style, content.axis, context, -1.0)
        first, last = (bisect_left(clusters, end, key=_INDEX) for end in (span.start, span.end))
        if target < 0:
            context.warn(span.element, "ignored a textLength that is not a length of 0 or more")
        if target < 0 or first >= last:
            continue
        context.spend(last - first)
        row = visual_order(clusters[first:last])
        steps = (content.step_along.get(each.index, 0.0) for each in clusters[first + 1 : last])
        natural = sum(each.advance + each.spacing for each in row) - row[-1].spacing + sum(steps)
        if span.element.get("lengthAdjust") == "spacingAndGlyphs":
            _scale([each for each in row if each not in fitted], row[-1], target - natural)
        else:
            gaps = [each for each in row[:-1] if each not in closed_gaps]
            # As in browsers, text that follows keeps the same distance, unless it is fitted too.
            _spread(gaps, None if _is_inside_fitted(span) else row[-1], target - natural)
        fitted.update(row)
        closed_gaps.update(row[:-1])


def _is_inside_fitted(span: Span) -> bool:
    return any(each.get("textLength") for each in span.element.ancestors())


def _scale(clusters: list[Cluster], last: Cluster, excess: float) -> None:
    width = sum(each.advance + (0.0 if each is last else each.spacing) for each in clusters)
    factor = max(1 + excess / width, 0.0) if width > 0 else 1.0
    for cluster in clusters:
        cluster.stretch = factor
        cluster.advance *= factor
        cluster.spacing *= factor


def _spread(gaps: list[Cluster], last: Cluster | None, excess: float) -> None:
    for cluster in (*gaps, last) if gaps and last else gaps:
        cluster.spacing += excess / len(gaps)
