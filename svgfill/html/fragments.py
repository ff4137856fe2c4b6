"""What layout makes of boxes, and painting reads."""

from __future__ import annotations

from typing import TYPE_CHECKING, TypeAlias

from svgfill._base.records import NamedTuple

if TYPE_CHECKING:
    from collections.abc import Callable

    from svgfill.geometry.affine import Box, Matrix
    from svgfill.html.model import Model, Spacing
    from svgfill.markup import Element
    from svgfill.scene import Node
    from svgfill.text import Cluster

Margin: TypeAlias = tuple[float, float]
"""Margins that have collapsed: the largest and the most negative, which add up to their size."""
NO_MARGIN = (0.0, 0.0)


def collapsed(first: Margin, second: Margin) -> Margin:
    return max(first[0], second[0]), min(first[1], second[1])


class TextRun(NamedTuple):
    """Clusters from left to right. Its place is the left end of its baseline."""

    model: Model
    clusters: list[Cluster]
    stretches: dict[Cluster, float] | None = None
    """What justifying adds to each space."""


class Fragment:
    """A box at one size, or the part of an inline box on one line. Its parent knows its place."""

    first_baseline: float | None = None
    last_baseline: float | None = None
    margin_top = margin_bottom = NO_MARGIN
    """Its own, together with those of its content that reach through its edge."""
    is_void = False
    """Whether there is nothing in it to keep those two apart."""
    turn: Matrix | None = None
    """From the frame of its children to its content box, if they run another way."""
    picture: Callable[[float, float], Node | None] | None = None
    """Draws what fills its content box, given the size of that as it lies on the page."""
    backdrops: list[Box] | None = None
    """The cells behind which a row or a column shows, in the coordinates of its children."""
    cut: tuple[int, ...] = ()
    """The sides at which an inline box goes on in another line."""
    is_text = False
    """Whether it is painted with the text around it, and not beneath that."""

    def __init__(
        self, model: Model, element: Element, spacing: Spacing, width: float, height: float = 0.0
    ) -> None:
        """The sizes are those of the border box, from whose corner the baselines count too."""
        self.model, self.element, self.spacing = model, element, spacing
        self.width, self.height = width, height
        self.left, self.top = spacing.edges[3], spacing.edges[0]
        """Where the origin of its children lies."""
        self.children: list[tuple[float, float, Fragment | TextRun]] = []

    @property
    def content_height(self) -> float:
        return self.height - self.spacing.down

    @property
    def outer_width(self) -> float:
        return self.spacing.margins[3] + self.width + self.spacing.margins[1]

    @property
    def outer_height(self) -> float:
        return self.spacing.margins[0] + self.height + self.spacing.margins[2]

    def add(self, child: Fragment, x: float, y: float) -> None:
        """Place a child, whose baselines then count as this fragment's."""
        self.children.append((x, y, child))
        if child.first_baseline is not None and child.last_baseline is not None:
            # The last line of a box that scrolls may be anywhere, so its bottom stands for that.
            bottom = child.height + child.spacing.margins[2]
            last = bottom if child.model.scrolls else child.last_baseline
            self.add_baselines(y + child.first_baseline, y + last)

    def add_baselines(self, first: float, last: float) -> None:
        if self.first_baseline is None:
            self.first_baseline = self.top + first
        self.last_baseline = self.top + last

    def resized(self, height: float, drop: float = 0.0) -> Fragment:
        """Return a copy with another height, and with the content moved down."""
        copy = object.__new__(type(self))
        vars(copy).update(vars(self))
        copy.height, copy.top, copy.is_void = height, self.top + drop, self.is_void and not height
        if self.first_baseline is not None and self.last_baseline is not None:
            copy.first_baseline = self.first_baseline + drop
            copy.last_baseline = self.last_baseline + drop
        return copy
