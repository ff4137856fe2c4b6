"""What all the parts of one drawing share."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from svgfill._base.limits import Budget
    from svgfill._base.stats import Stats
    from svgfill._base.types import Antialias
    from svgfill.backends._kernel import Kernel


class Job:
    __slots__ = ("antialias", "budget", "kernel", "pen_scale", "stats")

    def __init__(
        self,
        antialias: Antialias,
        kernel: Kernel,
        budget: Budget,
        stats: Stats | None = None,
        pen_scale: float = 1.0,
    ) -> None:
        self.antialias = antialias
        self.kernel = kernel
        self.budget = budget
        self.stats = stats
        self.pen_scale = pen_scale
        """Device pixels to one of the document's, for non-scaling strokes."""

    def report(self, work: int) -> None:
        """Take a kernel's account of its work. Raising here is what stops a kernel."""
        self.budget.spend("paint_work", work, "painting")
