"""What a primitive needs to know of its surroundings to become stages."""

from __future__ import annotations

from svgfill._base.limits import Budget
from svgfill.geometry.affine import Box, Matrix


class Site:
    """The working pixel grid, and the boxes on it of the step in hand."""

    name: str
    linear: bool
    subregion: Box
    input_subregion: Box

    def __init__(self, matrix: Matrix, budget: Budget) -> None:
        self.budget = budget
        self.matrix = matrix
        """From the group's space to working pixels: only a positive scale and a translation."""
        self.x_scale = matrix[0]
        self.y_scale = matrix[3]

    def charge(self, work: float) -> None:
        """Pay for planning, which costs the same whether or not any pixel is needed."""
        self.budget.spend("filter_work", work, self.name)

    def point(self, x: float, y: float) -> tuple[float, float]:
        return x * self.x_scale + self.matrix[4], y * self.y_scale + self.matrix[5]

    def box(self, box: Box) -> Box:
        a, _, _, d, e, f = self.matrix
        return box[0] * a + e, box[1] * d + f, box[2] * a + e, box[3] * d + f
