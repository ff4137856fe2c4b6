"""Stages for the primitives that work on one pixel at a time.

Each function looks for the cheapest form first: no work at all, then a new tint for a plane that
exists, then one new plane, and only then four.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from svgfill.filters import _color
from svgfill.filters._boxes import EVERYWHERE, NOWHERE, join, meet
from svgfill.filters._stages import BLACK, NOTHING, Kernel, Solid, Stage, View, tinted
from svgfill.scene import BLEND_MODES
from svgfill.scene.filters import Curve

if TYPE_CHECKING:
    from svgfill.filters.site import Site
    from svgfill.scene import Color
    from svgfill.scene.filters import (
        Arithmetic,
        Blend,
        ColorMatrix,
        Composite,
        Flood,
        Merge,
        Transfer,
    )

_BLACK_RGB = BLACK[:3]
_UNCHANGED = Curve()
# The result is top (k1 + k2 bottom's alpha) + bottom (k3 + k4 top's alpha).
_PORTER_DUFF = {
    "over": (1, 0, 1, -1),
    "in": (0, 1, 0, 0),
    "out": (1, -1, 0, 0),
    "atop": (0, 1, 1, -1),
    "xor": (1, -1, 1, -1),
    "lighter": (1, 0, 1, 0),
}


def converted(color: Color, linear: bool) -> Color:
    """Take a colour from sRGB to linear light, or back."""
    curve = _color.to_linear if linear else _color.to_srgb
    return curve(color[0]), curve(color[1]), curve(color[2]), color[3]


def in_space(stage: Stage, linear: bool) -> Stage:
    if stage.linear == linear or stage.box is NOWHERE:
        return stage
    if stage.tint is None:
        return Kernel(stage.box, None, linear, (stage,), 7, _color.convert, (linear,))
    if type(stage) is Solid:
        return Solid(converted(stage.tint, linear), linear)
    return View(stage, stage.box, converted(stage.tint, linear), linear)


def flood(site: Site, primitive: Flood) -> Stage:
    return Solid(primitive.color, False) if primitive.color[3] > 0 else NOTHING


def color_matrix(site: Site, primitive: ColorMatrix, source: Stage) -> Stage:
    m, linear = primitive.values, site.linear
    slope, offset = m[18], m[19]
    box = EVERYWHERE if offset > 0 else source.box
    from_alpha = not any(m[15:18])
    if not any(m[0:4] + m[5:9] + m[10:14]):
        tint = (_unit(m[4]), _unit(m[9]), _unit(m[14]), 1.0)
    elif source.tint is not None and from_alpha and offset <= 0 and not any(m[3:14:5]):
        r, g, b, _ = in_space(source, linear).tint or BLACK
        r, g, b = (_unit(m[i] * r + m[i + 1] * g + m[i + 2] * b + m[i + 4]) for i in (0, 5, 10))
        tint = (r, g, b, 1.0)
    else:
        tint = None
    if tint is None or not from_alpha:
        return Kernel(box, tint, linear, (in_space(source, linear),), 5, _color.color_matrix, (m,))
    if offset == 0 and slope <= 1:
        return tinted(source, (tint[0], tint[1], tint[2], slope), linear)
    return Kernel(box, tint, linear, (source,), 1, _color.scale_alpha, (slope, offset))


def transfer(site: Site, primitive: Transfer, source: Stage) -> Stage:
    if all(curve == _UNCHANGED for curve in primitive.curves):
        return source
    site.charge(sum(2_000 + 20 * len(curve.values) for curve in primitive.curves))
    functions = tuple(_color.Function(*curve) for curve in primitive.curves)
    costs = [25 if curve.kind == "gamma" else 4 for curve in primitive.curves]
    source = in_space(source, site.linear)
    fills_gaps = functions[3](0) > 0
    tint = None
    # Where the source is transparent it is black, whatever its tint.
    if source.tint is not None and (not fills_gaps or source.tint[:3] == _BLACK_RGB):
        r, g, b = (functions[c](source.tint[c]) for c in range(3))
        tint = (r, g, b, 1.0)
    box = EVERYWHERE if fills_gaps else source.box
    cost = costs[3] if tint else sum(costs)
    return Kernel(box, tint, site.linear, (source,), cost, _color.transfer, functions)


def merge(site: Site, primitive: Merge, *layers: Stage) -> Stage:
    site.charge(3_000 * len(layers))
    result = NOTHING
    for layer in layers:
        result = porter_duff("over", layer, result, site.linear)
    return result


def blend(site: Site, primitive: Blend, top: Stage, bottom: Stage) -> Stage:
    linear = site.linear
    if primitive.mode == "normal" or top.box is NOWHERE or bottom.box is NOWHERE:
        return porter_duff("over", top, bottom, linear)
    inputs = (in_space(top, linear), in_space(bottom, linear))
    mode = BLEND_MODES.index(primitive.mode)
    return Kernel(join(top.box, bottom.box), None, linear, inputs, 35, _color.blend, (mode,))


def composite(site: Site, primitive: Composite, top: Stage, bottom: Stage) -> Stage:
    return porter_duff(primitive.operator, top, bottom, site.linear)


def porter_duff(operator: str, top: Stage, bottom: Stage, linear: bool) -> Stage:
    factors = _PORTER_DUFF[operator]
    keeps_top, _, keeps_bottom, _ = factors
    if top.box is NOWHERE:
        return bottom if keeps_bottom else NOTHING
    if bottom.box is NOWHERE:
        return top if keeps_top else NOTHING
    box = top.box if keeps_top else meet(top.box, bottom.box)
    if not keeps_bottom:
        # Only the alpha of the bottom counts, and that is the same in either colour space.
        linear, tint = top.linear, _opaque(top.tint)
    else:
        box = join(box, bottom.box)
        top, bottom = in_space(top, linear), in_space(bottom, linear)
        tint = _opaque(top.tint)
        # A sum can go on growing in colour after its alpha has reached 1.
        if tint != _opaque(bottom.tint) or operator == "lighter":
            tint = None
    return Kernel(box, tint, linear, (top, bottom), 1 if tint else 4, _color.composite, factors)


def arithmetic(site: Site, primitive: Arithmetic, top: Stage, bottom: Stage) -> Stage:
    _, k2, k3, k4 = primitive
    box = EVERYWHERE if k4 > 0 else meet(top.box, bottom.box)
    box = join(box, join(top.box if k2 > 0 else NOWHERE, bottom.box if k3 > 0 else NOWHERE))
    if k4 <= 0 and _opaque(top.tint) == BLACK == _opaque(bottom.tint):
        return Kernel(box, BLACK, site.linear, (top, bottom), 1, _color.arithmetic, primitive)
    inputs = (in_space(top, site.linear), in_space(bottom, site.linear))
    return Kernel(box, None, site.linear, inputs, 4, _color.arithmetic, primitive)


def _opaque(tint: Color | None) -> Color | None:
    return tint if tint is None or tint[3] == 1 else (tint[0], tint[1], tint[2], 1.0)


def _unit(value: float) -> float:
    return 1.0 if value > 1 else value if value > 0 else 0.0
