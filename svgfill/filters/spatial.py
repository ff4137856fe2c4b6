"""Stages for the primitives that move pixels or mix them with their neighbours."""

from __future__ import annotations

from typing import TYPE_CHECKING

from svgfill.filters import _resample, _sweep
from svgfill.filters._boxes import EVERYWHERE, grow, whole
from svgfill.filters._stages import NOTHING, Extended, Kernel, Stage, Swept, moved, tinted
from svgfill.filters.color import in_space, porter_duff
from svgfill.geometry.affine import intersection

if TYPE_CHECKING:
    from svgfill.filters.site import Site
    from svgfill.scene.filters import (
        Blur,
        Convolve,
        Displace,
        DropShadow,
        Morphology,
        Offset,
        Pair,
        Tile,
    )


def offset(site: Site, primitive: Offset | DropShadow, source: Stage) -> Stage:
    return moved(source, whole(primitive.dx * site.x_scale), whole(primitive.dy * site.y_scale))


def tile(site: Site, primitive: Tile, source: Stage) -> Stage:
    return _extended(site, source, "wrap")


def _extended(site: Site, source: Stage, edge: str) -> Stage:
    if edge == "none":
        return source
    frame = intersection(site.input_subregion, EVERYWHERE)
    return NOTHING if frame is None else Extended(source, frame, edge == "wrap")


def blur(site: Site, primitive: Blur, source: Stage) -> Stage:
    return _blurred(site, _extended(site, source, primitive.edge), primitive.deviation)


def _blurred(site: Site, source: Stage, deviation: Pair) -> Stage:
    across = _sweep.gaussian(deviation[0] * site.x_scale)
    down = _sweep.gaussian(deviation[1] * site.y_scale)
    return _swept(source, site.linear, across, down, 1)


def drop_shadow(site: Site, primitive: DropShadow, source: Stage) -> Stage:
    shadow = _blurred(site, tinted(source, primitive.color, False), primitive.deviation)
    return porter_duff("over", source, offset(site, primitive, shadow), site.linear)


def morphology(site: Site, primitive: Morphology, source: Stage) -> Stage:
    radii = whole(primitive.radius[0] * site.x_scale), whole(primitive.radius[1] * site.y_scale)
    across, down = (_sweep.Extreme(r, primitive.dilate) if r > 0 else None for r in radii)
    return _swept(source, site.linear, across, down, 1 if primitive.dilate else -1)


def _swept(
    stage: Stage, linear: bool, across: _sweep.Sweep | None, down: _sweep.Sweep | None, growth: int
) -> Stage:
    """Sweep along each axis. `growth` is 1 if that spreads the content, -1 if it shrinks it."""
    if stage.tint is None and (across or down):  # One colour sweeps alike in either space.
        stage = in_space(stage, linear)
    tint, linear = stage.tint, stage.linear
    cost = 1 if tint else 4
    if across is not None:
        x = across.reach
        box = grow(stage.box, x * growth, 0, x * growth, 0)
        stage = Swept(box, tint, linear, (stage,), cost, _sweep.across, (across,), (x, 0, x, 0))
    if down is not None:
        y = down.reach
        box = grow(stage.box, 0, y * growth, 0, y * growth)
        stage = Swept(box, tint, linear, (stage,), cost, _sweep.down, (down,), (0, y, 0, y))
    return stage


def sample_spacing(site: Site, unit: Pair | None) -> tuple[int, int]:
    if unit is None:
        return 1, 1
    return max(whole(unit[0] * site.x_scale), 1), max(whole(unit[1] * site.y_scale), 1)


def convolve(site: Site, primitive: Convolve, source: Stage) -> Stage:
    columns, rows, weights, (target_x, target_y), bias, edge, keep_alpha, unit = primitive
    site.charge(400 * len(weights))
    dx, dy = sample_spacing(site, unit)
    xs = [whole((column - target_x) * dx) for column in range(columns)]
    ys = [whole((row - target_y) * dy) for row in range(rows)]
    # This is a true convolution: the matrix is turned half a circle.
    taps = [
        (xs[index % columns], ys[index // columns], weight)
        for index, weight in enumerate(reversed(weights))
        if weight
    ]
    source = _extended(site, in_space(source, site.linear), edge)
    box = source.box
    if not keep_alpha:
        box = EVERYWHERE if bias > 0 else grow(box, xs[-1], ys[-1], -xs[0], -ys[0])
    cost = 4 + len(taps) * (2.5 if keep_alpha else 1.5)
    arguments = (taps, bias, keep_alpha)
    margin = (-xs[0], -ys[0], xs[-1], ys[-1])
    return Kernel(box, None, site.linear, (source,), cost, _resample.convolve, arguments, margin)


def displace(site: Site, primitive: Displace, source: Stage, shifts: Stage) -> Stage:
    x_scale = _within_reach(primitive.scale[0] * site.x_scale)
    y_scale = _within_reach(primitive.scale[1] * site.y_scale)
    x, y = whole(abs(x_scale) / 2) + 1, whole(abs(y_scale) / 2) + 1
    return Kernel(
        grow(source.box, x, y, x, y),
        source.tint,
        source.linear,
        (source, in_space(shifts, site.linear)),
        25 if y < 64 else 70,  # Far rows miss the cache.
        _resample.displace,
        (x_scale, y_scale, primitive.x_channel, primitive.y_channel),
        (x, y, x, y),
    )


def _within_reach(length: float) -> float:
    return length if abs(length) < EVERYWHERE[2] else whole(length)
