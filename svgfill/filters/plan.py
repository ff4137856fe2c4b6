"""Turn a group's filters into a plan of work for the pixels that can be seen.

The primitives become stages, each with the box that its content can fill. The visible window then
travels backwards through them, so that each computes only what a later one reads.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from svgfill.filters import color, generated, spatial
from svgfill.filters._boxes import EVERYWHERE, NOWHERE, area, covering, grow, meet
from svgfill.filters._raster import pack
from svgfill.filters._schedule import Schedule
from svgfill.filters._stages import BLACK, NOTHING, Stage, cut, tinted
from svgfill.filters.site import Site
from svgfill.geometry.affine import (
    IDENTITY,
    Box,
    Matrix,
    PixelBox,
    axis_scales,
    invert,
    map_box,
    multiply,
    scaling,
    union,
)
from svgfill.scene import Group, Node
from svgfill.scene import filters as p

if TYPE_CHECKING:
    from svgfill._base.limits import Budget

_BUILDERS: dict[type, Callable[..., Stage]] = {
    p.Arithmetic: color.arithmetic,
    p.Blend: color.blend,
    p.Blur: spatial.blur,
    p.ColorMatrix: color.color_matrix,
    p.Composite: color.composite,
    p.Convolve: spatial.convolve,
    p.Displace: spatial.displace,
    p.DropShadow: spatial.drop_shadow,
    p.Flood: color.flood,
    p.Lighting: generated.lighting,
    p.Merge: color.merge,
    p.Morphology: spatial.morphology,
    p.Offset: spatial.offset,
    p.Picture: generated.picture,
    p.Tile: spatial.tile,
    p.Transfer: color.transfer,
    p.Turbulence: generated.turbulence,
}

# A blur that gathers content from further away than this many pixels is done on a coarser grid.
_LONGEST_REACH = 2048
_STEP_WORK = 6_000


class FilterPlan:
    """The result covers `box`, in working pixels, which `placement` maps to the device's."""

    __slots__ = ("_budget", "_schedule", "box", "placement")

    def __init__(
        self, schedule: Schedule, box: PixelBox, placement: Matrix, budget: Budget
    ) -> None:
        self._schedule = schedule
        self._budget = budget
        self.box = box
        self.placement = placement

    def run(self, draw: Callable[[Node, Matrix, PixelBox], bytearray]) -> bytearray:
        """Return premultiplied sRGB bytes. `draw(node, matrix, box)` must give the same."""
        return pack(self._schedule.run(draw, self._budget), self.box)


def plan_filters(
    group: Group, matrix: Matrix, window: PixelBox, budget: Budget
) -> FilterPlan | None:
    """Plan what of the filtered group shows in `window`, and charge the budget for it.

    `matrix` maps the group's own space to device pixels. Returns None if nothing shows.
    """
    if invert(matrix) is None:
        return None
    working, placement = _working_grid(matrix)
    content = Group(group.children)
    charge = partial(budget.spend, "filter_work", what="measuring what is filtered")
    source = generated.drawing(content, working, charge)
    coarseness = _coarseness(group.filters, working, source.box)
    if coarseness > 1:
        working = multiply(scaling(1 / coarseness, 1 / coarseness), working)
        placement = multiply(placement, scaling(coarseness, coarseness))
        source = generated.drawing(content, working, charge)
    if placement is not IDENTITY:
        to_working = invert(placement)
        if to_working is None or not (working[0] > 0 and working[3] > 0):
            return None
        window = grow(covering(map_box(to_working, window)), 2, 2, 2, 2)

    site = Site(working, budget)
    for filter in group.filters:
        source = _apply(filter, source, site)
    result = color.in_space(source, False)
    box = meet(result.box, window)
    if box is NOWHERE:
        return None
    schedule = Schedule(result, box)
    if placement is not IDENTITY:
        # With a transparent border, resampling alone shapes the edge, the same in every window.
        box = meet(grow(box, 2, 2, 2, 2), window)
    name = " and ".join(dict.fromkeys(filter.name for filter in group.filters[:4]))
    budget.require("filter_bytes", schedule.peak_memory(4 * area(box)), name)
    budget.spend("filter_work", schedule.work + 2 * area(box), name)
    return FilterPlan(schedule, box, placement, budget)


def _working_grid(matrix: Matrix) -> tuple[Matrix, Matrix]:
    """Split `matrix` into an upright part, in which the filter works, and the rest."""
    a, b, c, d, e, f = matrix
    if b == 0 == c and a > 0 and d > 0:
        return matrix, IDENTITY
    x, y = axis_scales(matrix)
    a, b, c, d = a / x, b / x, c / y, d / y
    if not (b == 0 == c or a == 0 == d):
        return scaling(x, y), (a, b, c, d, e, f)
    # A flip or a quarter turn takes pixels to pixels, if it is left only whole ones to move by.
    u, v = e % 1, f % 1
    return (x, 0.0, 0.0, y, a * u + b * v, c * u + d * v), (a, b, c, d, e - u, f - v)


def _coarseness(filters: tuple[p.Filter, ...], working: Matrix, source: PixelBox) -> int:
    """Return how many pixels to take as one. The window has no say, so that tiles agree."""
    x_scale, y_scale = working[0], working[3]
    extent: float = max(source[2] - source[0], source[3] - source[1])
    reach = 0.0
    for steps, region, *_ in filters:
        if region is not None:
            extent = max((region[2] - region[0]) * x_scale, (region[3] - region[1]) * y_scale)
        if extent > _LONGEST_REACH:
            for primitive, *_ in steps:
                if isinstance(primitive, p.Blur | p.DropShadow):
                    x, y = primitive.deviation
                    reach = max(reach, min(3 * max(x * x_scale, y * y_scale), extent))
    return math.ceil(min(reach, EVERYWHERE[2]) / _LONGEST_REACH)


def _apply(filter: p.Filter, source: Stage, site: Site) -> Stage:
    site.name = filter.name
    site.charge(_STEP_WORK * (len(filter.steps) + 2))
    region = EVERYWHERE if filter.region is None else site.box(filter.region)
    pixels = covering(region)
    source = cut(source, pixels)
    results = {p.SOURCE: source, p.SOURCE_ALPHA: tinted(source, BLACK, False)}
    subregions: dict[int, Box] = {}  # Only those that are not the whole region.
    site.subregion = site.input_subregion = region
    for index, step in enumerate(filter.steps):
        primitive, inputs, site.linear, given = step
        bounds = pixels
        if given is not None or subregions:
            site.input_subregion = subregions.get(inputs[0], region) if inputs else region
            site.subregion = subregions[index] = _subregion(step, subregions, region, site)
            bounds = meet(covering(site.subregion), pixels)
        stage = _BUILDERS[type(primitive)](site, primitive, *[results[i] for i in inputs])
        results[index] = cut(stage, bounds)
    return results[index] if filter.steps else NOTHING


def _subregion(step: p.Step, earlier: dict[int, Box], region: Box, site: Site) -> Box:
    """By default a step covers the subregions of its inputs; a tile covers the whole region."""
    default = None
    if not isinstance(step.primitive, p.Tile) and all(i in earlier for i in step.inputs):
        for i in step.inputs:
            default = union(default, earlier[i])
    left, top, right, bottom = default or region
    x, y, width, height = step.subregion or (None, None, None, None)
    width = right - left if width is None else width * site.x_scale
    height = bottom - top if height is None else height * site.y_scale
    left = left if x is None else site.point(x, 0)[0]
    top = top if y is None else site.point(0, y)[1]
    return left, top, left + width, top + height
