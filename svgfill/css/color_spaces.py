"""Conversions between the colour spaces of CSS Color 4.

The spaces form a tree with XYZ (D65) at its root: each one knows the way to its base and back.
"""

from __future__ import annotations

import colorsys
import math
from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias

Triple: TypeAlias = Sequence[float]
Rows: TypeAlias = Sequence[Triple]
Conversion: TypeAlias = Callable[[Triple], Triple]


class Space(NamedTuple):
    base: str
    to_base: Conversion
    from_base: Conversion


def convert(color: Triple, source: str, target: str) -> Triple:
    """Express `color` in another space, without clipping it."""
    if source == target:
        return color
    if source in _bases(target):
        space = SPACES[target]
        return space.from_base(convert(color, source, space.base))
    space = SPACES[source]
    return convert(space.to_base(color), space.base, target)


def _bases(name: str) -> list[str]:
    return [] if name == "xyz" else [SPACES[name].base, *_bases(SPACES[name].base)]


def _apply(rows: Rows, color: Triple) -> Triple:
    return [a * color[0] + b * color[1] + c * color[2] for a, b, c in rows]


def _inverse(rows: Rows) -> Rows:
    (a, b, c), (d, e, f), (g, h, i) = rows
    adjugate = (
        (e * i - f * h, c * h - b * i, b * f - c * e),
        (f * g - d * i, a * i - c * g, c * d - a * f),
        (d * h - e * g, b * g - a * h, a * e - b * d),
    )
    determinant = a * adjugate[0][0] + b * adjugate[1][0] + c * adjugate[2][0]
    return [[value / determinant for value in row] for row in adjugate]


def _chromaticity(x: float, y: float) -> Triple:
    return x / y, 1.0, (1 - x - y) / y


_D65 = _chromaticity(0.3127, 0.3290)
_D50 = _chromaticity(0.3457, 0.3585)
_BRADFORD = ((0.8951, 0.2664, -0.1614), (-0.7502, 1.7135, 0.0367), (0.0389, -0.0685, 1.0296))
_XYZ_TO_LMS = (
    (0.8190224379967030, 0.3619062600528904, -0.1288737815209879),
    (0.0329836539323885, 0.9292868615863434, 0.0361446663506424),
    (0.0481771893596242, 0.2642395317527308, 0.6335478284694309),
)
_LMS_TO_OKLAB = (
    (0.2104542683093140, 0.7936177747023054, -0.0040720430116193),
    (1.9779985324311684, -2.4285922420485799, 0.4505937096174110),
    (0.0259040424655478, 0.7827717124575296, -0.8086757549230774),
)
_LAB_EPSILON = 216 / 24389
_LAB_KAPPA = 24389 / 27


def _linear_rgb(base: str, *primaries: tuple[float, float]) -> Space:
    """The matrix has the primaries as columns, each scaled so that together they make white."""
    rows = list(zip(*(_chromaticity(x, y) for x, y in primaries), strict=True))
    gains = _apply(_inverse(rows), _D65 if base == "xyz" else _D50)
    forward = [[value * gain for value, gain in zip(row, gains, strict=True)] for row in rows]
    backward = _inverse(forward)
    return Space(base, lambda rgb: _apply(forward, rgb), lambda xyz: _apply(backward, xyz))


def _encoded_rgb(
    base: str, gamma: float, offset: float = 0, knee: float = 0, slope: float = 1
) -> Space:
    """A power curve, with a straight piece below the encoded value `knee`, odd about zero."""

    def decode(value: float) -> float:
        if abs(value) <= knee:
            return value / slope
        return math.copysign(((abs(value) + offset) / (1 + offset)) ** gamma, value)

    def encode(value: float) -> float:
        if abs(value) * slope <= knee:
            return value * slope
        return math.copysign((1 + offset) * abs(value) ** (1 / gamma) - offset, value)

    return Space(base, lambda rgb: [*map(decode, rgb)], lambda rgb: [*map(encode, rgb)])


def _adapt(xyz: Triple, source: Triple, target: Triple) -> Triple:
    """Move to another white point by scaling Bradford's cone responses."""
    cones = zip(*(_apply(_BRADFORD, color) for color in (xyz, source, target)), strict=True)
    return _apply(_inverse(_BRADFORD), [value * new / old for value, old, new in cones])


def _lab_to_xyz(lab: Triple) -> Triple:
    middle = (lab[0] + 16) / 116
    roots = (middle + lab[1] / 500, middle, middle - lab[2] / 200)
    return [
        white * (root**3 if root**3 > _LAB_EPSILON else (116 * root - 16) / _LAB_KAPPA)
        for root, white in zip(roots, _D50, strict=True)
    ]


def _xyz_to_lab(xyz: Triple) -> Triple:
    ratios = (value / white for value, white in zip(xyz, _D50, strict=True))
    x, y, z = (math.cbrt(r) if r > _LAB_EPSILON else (_LAB_KAPPA * r + 16) / 116 for r in ratios)
    return 116 * y - 16, 500 * (x - y), 200 * (y - z)


def _oklab_to_xyz(lab: Triple) -> Triple:
    cones = [root**3 for root in _apply(_inverse(_LMS_TO_OKLAB), lab)]
    return _apply(_inverse(_XYZ_TO_LMS), cones)


def _xyz_to_oklab(xyz: Triple) -> Triple:
    return _apply(_LMS_TO_OKLAB, [math.cbrt(cone) for cone in _apply(_XYZ_TO_LMS, xyz)])


def _from_polar(lch: Triple) -> Triple:
    lightness, chroma, hue = lch
    return lightness, chroma * math.cos(math.radians(hue)), chroma * math.sin(math.radians(hue))


def _to_polar(lab: Triple) -> Triple:
    lightness, a, b = lab
    return lightness, math.hypot(a, b), math.degrees(math.atan2(b, a)) % 360


def _hsl_to_rgb(hsl: Triple) -> Triple:
    return colorsys.hls_to_rgb(hsl[0] / 360 % 1, hsl[2] / 100, hsl[1] / 100)


def _rgb_to_hsl(rgb: Triple) -> Triple:
    lightness = (max(rgb) + min(rgb)) / 2
    room = min(lightness, 1 - lightness)
    saturation = (max(rgb) - lightness) / room if abs(room) > 1e-9 else 0
    # Far out of gamut the saturation comes out negative, which is the opposite hue.
    hue = _hue(rgb) + (180 if saturation < 0 else 0)
    return hue % 360, abs(saturation) * 100, lightness * 100


def _hwb_to_rgb(hwb: Triple) -> Triple:
    white, black = hwb[1] / 100, hwb[2] / 100
    if white + black >= 1:
        return [white / (white + black)] * 3
    return [pure * (1 - white - black) + white for pure in _hsl_to_rgb((hwb[0], 100, 50))]


def _rgb_to_hwb(rgb: Triple) -> Triple:
    return _hue(rgb), min(rgb) * 100, (1 - max(rgb)) * 100


def _hue(rgb: Triple) -> float:
    return colorsys.rgb_to_hsv(*(value - min(rgb) for value in rgb))[0] * 360


SPACES = {
    "xyz-d50": Space("xyz", lambda c: _adapt(c, _D50, _D65), lambda c: _adapt(c, _D65, _D50)),
    "srgb-linear": _linear_rgb("xyz", (0.64, 0.33), (0.30, 0.60), (0.15, 0.06)),
    "display-p3-linear": _linear_rgb("xyz", (0.68, 0.32), (0.265, 0.69), (0.15, 0.06)),
    "linear a98": _linear_rgb("xyz", (0.64, 0.33), (0.21, 0.71), (0.15, 0.06)),
    "linear rec2020": _linear_rgb("xyz", (0.708, 0.292), (0.17, 0.797), (0.131, 0.046)),
    "linear prophoto": _linear_rgb(
        "xyz-d50", (0.734699, 0.265301), (0.159597, 0.840403), (0.036598, 0.000105)
    ),
    "srgb": _encoded_rgb("srgb-linear", 2.4, 0.055, 0.04045, 12.92),
    "display-p3": _encoded_rgb("display-p3-linear", 2.4, 0.055, 0.04045, 12.92),
    "a98-rgb": _encoded_rgb("linear a98", 563 / 256),
    "rec2020": _encoded_rgb("linear rec2020", 1 / 0.45, 0.09929682680944, 0.0812428582986, 4.5),
    "prophoto-rgb": _encoded_rgb("linear prophoto", 1.8, 0, 1 / 32, 16),
    "lab": Space("xyz-d50", _lab_to_xyz, _xyz_to_lab),
    "oklab": Space("xyz", _oklab_to_xyz, _xyz_to_oklab),
    "lch": Space("lab", _from_polar, _to_polar),
    "oklch": Space("oklab", _from_polar, _to_polar),
    "hsl": Space("srgb", _hsl_to_rgb, _rgb_to_hsl),
    "hwb": Space("srgb", _hwb_to_rgb, _rgb_to_hwb),
}
