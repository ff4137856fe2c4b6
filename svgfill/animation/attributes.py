"""What SMIL makes of each attribute: how its values mix, and what it is when it is absent."""

from __future__ import annotations

import re

from svgfill.animation.kinds import FRACTION, SWITCHED, Kind, after, twice
from svgfill.animation.paths import pair_paths
from svgfill.animation.terms import NUMBER, Pair, Value, paired, read, straight_color
from svgfill.css.units import SAMPLE_UNITS, measure, parse_angle, split_values
from svgfill.markup import Element

_NUMERIC = """
    amplitude azimuth baseline-shift bias cx cy diffuseConstant divisor dx dy elevation exponent
    font-size fr fx fy height intercept k1 k2 k3 k4 kernelMatrix letter-spacing limitingConeAngle
    markerHeight markerWidth orient pathLength points pointsAtX pointsAtY pointsAtZ r refX refY
    rotate rx ry scale seed slope specularConstant specularExponent startOffset stroke-dasharray
    stroke-dashoffset stroke-miterlimit stroke-width surfaceScale tableValues textLength values
    viewBox width word-spacing x x1 x2 y y1 y2 z
"""
_LISTS = "baseFrequency kernelMatrix order points radius stdDeviation tableValues values viewBox"
_REGION = {"x": "-10%", "y": "-10%", "width": "120%", "height": "120%"}
_DEFAULTS = {
    "filter": _REGION,
    "linearGradient": {"x2": "100%"},
    "marker": {"markerWidth": "3", "markerHeight": "3"},
    "mask": _REGION,
    "radialGradient": dict.fromkeys(("cx", "cy", "r", "fx", "fy"), "50%"),
    "svg": {"width": "100%", "height": "100%"},
    "feDropShadow": dict.fromkeys(("dx", "dy", "stdDeviation"), "2"),
}
_ONE = "amplitude diffuseConstant exponent numOctaves slope specularConstant specularExponent"
_PACKED_NUMBERS = re.compile(rf"(?:[\s,]*+{NUMBER})++", re.ASCII)


def _numbers(first: str, second: str) -> Pair | None:
    a, b = (read(text.replace(",", " ")) for text in (first, second))
    return paired(a, b) if a.terms and not "".join(a.words).strip() else None


def _colors(first: str, second: str) -> Pair | None:
    a, b = straight_color(first), straight_color(second)
    return paired(Value(("", ""), [a]), Value(("", ""), [b])) if a and b else None


NUMBERS = Kind(_numbers)
COLOR = Kind(_colors)
PATH = Kind(pair_paths)

_KINDS = {
    **dict.fromkeys(_NUMERIC.split(), NUMBERS),
    **dict.fromkeys(("baseFrequency", "radius", "stdDeviation"), Kind(after(twice, _numbers))),
    **dict.fromkeys(("numOctaves", "order", "targetX", "targetY"), Kind(_numbers, whole=True)),
    **dict.fromkeys(("color", "fill", "stroke"), COLOR),
    "d": PATH,
    "offset": FRACTION,
}


def kind_of(name: str) -> Kind:
    if name.endswith(("opacity", "-color")):
        return FRACTION if name.endswith("opacity") else COLOR
    return _KINDS.get(name, SWITCHED)


def is_numeric(kind: Kind) -> bool:
    return kind not in (SWITCHED, COLOR, PATH)


def is_valid(name: str, target: Element, text: str) -> bool:
    """Check a value of an attribute that is no property, as far as mixing it depends on that."""
    if not is_numeric(kind_of(name)) or name in ("orient", "refX", "refY"):
        return bool(text) or name == "class"
    is_list = name in _LISTS.split() or target.tag in ("text", "tspan")
    if text == "auto" or (is_list and _PACKED_NUMBERS.fullmatch(text)):
        return True
    words = (is_list and split_values(text)) or [text]
    return all(measure(w, SAMPLE_UNITS) is not None or parse_angle(w) is not None for w in words)


def base_value(name: str, element: Element) -> str:
    """Return an attribute as it is written, or else what its absence means."""
    written = element.href() if name == "href" else element.get(name)
    if written is not None:
        return written.strip()
    return _DEFAULTS.get(element.tag, {}).get(name, "1" if name in _ONE.split() else "")
