"""Breaking shaped text into lines."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from svgfill.css.properties.text import Text
from svgfill.text._clusters import Cluster, width
from svgfill.text.characters import may_break
from svgfill.text.looks import Look

_SLACK = 1 / 64
"""Text that was measured to fit exactly must not wrap for a rounding error."""


def without_trailing_space(text: str, clusters: list[Cluster]) -> list[Cluster]:
    """Drop the spaces that hang past the end of a line, and the newline that ends it."""
    end = len(clusters)
    while end and text[clusters[end - 1].index] in " \n":
        end -= 1
    return clusters[:end]


def words(text: str, looks: Sequence[Look], clusters: list[Cluster]) -> Iterator[list[Cluster]]:
    """Split at each place where a line may end. A word includes the spaces after it."""
    start = 0
    for number, cluster in enumerate(clusters[1:], 1):
        index = cluster.index
        if _opportunity(text[index - 1], text[index], looks[index - 1].style):
            yield clusters[start:number]
            start = number
    if clusters:
        yield clusters[start:]


def _opportunity(before: str, after: str, style: Text) -> bool:
    if before == "\n":
        return True
    if after == "\n" or not style.wraps:
        return False
    if style.word_break == "break-all":
        return after != " "
    return may_break(before, after, keep_words=style.word_break == "keep-all")


def tab_advance(look: Look, x: float) -> float:
    """Return the width of a tab that stands `x` from the start of its line."""
    font, (spaces, pixels) = look.stack.primary, look.style.tab_size
    space = (font.advance(" ") or 0.0) * look.size
    interval = spaces * (space + look.letter_spacing + look.word_spacing) + pixels
    if not (interval > 0 and math.isfinite(x)):
        return 0.0
    advance = interval - x % interval
    # Browsers pass over a stop that is less than half a space away.
    return advance + interval if advance < space / 2 else advance


def break_lines(
    text: str, looks: Sequence[Look], clusters: list[Cluster], room: float
) -> list[list[Cluster]]:
    """Put as many words on each line as fit. No line is empty: a blank one holds its newline."""
    lines: list[list[Cluster]] = []
    used = 0.0
    for word in words(text, looks, clusters):
        starts_line = not lines or text[lines[-1][-1].index] == "\n"
        spaces_hang = looks[word[0].index].style.white_space_collapse != "break-spaces"
        needed = width(without_trailing_space(text, word) if spaces_hang else word)
        if starts_line or used + needed > room + _SLACK:
            lines.append([])
            used = 0.0
        splittable = needed > room and _splits_long_words(looks[word[0].index].style)
        for cluster in word:
            overflows = splittable and used + cluster.advance > room + _SLACK
            if overflows and lines[-1] and text[cluster.index] not in " \n":
                lines.append([])
                used = 0.0
            if text[cluster.index] == "\t":
                cluster.advance = tab_advance(looks[cluster.index], used)
            lines[-1].append(cluster)
            used += cluster.advance + cluster.spacing
    return lines


def _splits_long_words(style: Text) -> bool:
    return style.wraps and (style.overflow_wrap != "normal" or style.word_break == "break-word")


def align(text: str, line: list[Cluster], room: float, style: Text, last: bool) -> float:
    """Return how far from the left edge a line starts. Justifying widens its spaces."""
    free = room - width(line)
    spaces = [cluster for cluster in line if text[cluster.index] == " "]
    alignment = style.text_align.removeprefix("-webkit-")
    if alignment == "justify" and spaces and free > 0 and not last:
        for space in spaces:
            space.advance += free / len(spaces)
        return 0.0
    at_start = free if style.rtl else 0.0
    if free < 0:
        return at_start
    places = {"left": 0.0, "center": free / 2, "right": free, "end": free - at_start}
    return places.get(alignment, at_start)
