"""Read each kind of filter primitive element."""

from __future__ import annotations

import math
from collections.abc import Callable

from svgfill.scene import BLEND_MODES
from svgfill.scene import filters as p
from svgfill.svg.filters import matrices
from svgfill.svg.filters.attributes import Reader

_PASS_THROUGH = p.Offset(0, 0)
_TRANSPARENT = p.Picture(None)
_EDGE_MODES = ("duplicate", "wrap", "none")
_CHANNELS = ("R", "G", "B", "A")
_OPERATORS = ("over", "in", "out", "atop", "xor", "lighter", "arithmetic")
_LIGHTS = ("feDistantLight", "fePointLight", "feSpotLight")


def _offset(reader: Reader) -> p.Primitive:
    return p.Offset(*reader.scaled(reader.number("dx", 0), reader.number("dy", 0)))


def _blur(reader: Reader) -> p.Primitive:
    deviation = reader.scaled(*reader.sizes("stdDeviation", 0))
    return p.Blur(deviation, reader.keyword("edgeMode", _EDGE_MODES, "none"))


def _drop_shadow(reader: Reader) -> p.Primitive:
    dx, dy = reader.scaled(reader.number("dx", 2), reader.number("dy", 2))
    deviation = reader.scaled(*reader.sizes("stdDeviation", 2))
    return p.DropShadow(dx, dy, deviation, reader.flood_color())


def _morphology(reader: Reader) -> p.Primitive:
    dilate = reader.keyword("operator", ("erode", "dilate"), "erode") == "dilate"
    return p.Morphology(reader.scaled(*reader.sizes("radius", 0)), dilate)


def _blend(reader: Reader) -> p.Primitive:
    return p.Blend(reader.keyword("mode", BLEND_MODES, "normal"))


def _composite(reader: Reader) -> p.Primitive:
    operator = reader.keyword("operator", _OPERATORS, "over")
    if operator != "arithmetic":
        return p.Composite(operator)
    return p.Arithmetic(*[reader.number(name, 0) for name in ("k1", "k2", "k3", "k4")])


def _color_matrix(reader: Reader) -> p.Primitive:
    kind = reader.keyword("type", ("matrix", "saturate", "hueRotate", "luminanceToAlpha"), "matrix")
    if kind == "luminanceToAlpha":
        return matrices.LUMINANCE_TO_ALPHA
    values = reader.numbers("values")
    if len(values) != (20 if kind == "matrix" else 1):
        if values:
            reader.reject("values")
        return _PASS_THROUGH
    if kind == "matrix":
        return p.ColorMatrix(tuple(values))
    if kind == "saturate":
        return matrices.saturate(values[0])
    return matrices.hue_rotate(values[0])


def _transfer(reader: Reader) -> p.Primitive:
    last = {child.tag: child for child in reader.children()}
    children = (last.get(f"feFunc{channel}") for channel in _CHANNELS)
    return p.Transfer(tuple(p.Curve() if c is None else _curve(reader.child(c)) for c in children))


def _curve(reader: Reader) -> p.Curve:
    kind = reader.keyword("type", ("identity", "table", "discrete", "linear", "gamma"), "identity")
    number = reader.number
    if kind == "linear":
        return p.Curve("linear", (number("slope", 1), number("intercept", 0)))
    if kind == "gamma":
        return p.Curve(
            "gamma", (number("amplitude", 1), number("exponent", 1), number("offset", 0))
        )
    if kind != "identity" and (values := reader.numbers("tableValues")):
        return p.Curve("table" if kind == "table" else "discrete", tuple(values))
    return p.Curve()


def _convolve(reader: Reader) -> p.Primitive:
    columns, rows = map(int, reader.pair("order", 3))
    if columns < 1 or rows < 1:
        reader.warn("order must be at least 1")
        return _TRANSPARENT
    weights = reader.numbers("kernelMatrix")
    if len(weights) != columns * rows:
        reader.warn("kernelMatrix does not have as many numbers as order asks for")
        return _TRANSPARENT
    x, y = int(reader.number("targetX", columns // 2)), int(reader.number("targetY", rows // 2))
    if not (0 <= x < columns and 0 <= y < rows):
        reader.warn("targetX or targetY lies outside the matrix")
        return _TRANSPARENT
    # Weights that are meant to cancel rarely do so exactly in binary.
    total = sum(weights)
    divisor = reader.number("divisor", 0) or (total if abs(total) > 1e-9 else 1)
    return p.Convolve(
        columns,
        rows,
        tuple(weight / divisor for weight in weights),
        (x, y),
        reader.number("bias", 0),
        reader.keyword("edgeMode", _EDGE_MODES, "duplicate"),
        reader.keyword("preserveAlpha", ("false", "true"), "false") == "true",
        _kernel_unit(reader),
    )


def _kernel_unit(reader: Reader) -> p.Pair | None:
    x, y = reader.sizes("kernelUnitLength", 0)
    return reader.scaled(x, y) if x and y else None


def _displace(reader: Reader) -> p.Primitive:
    scale = reader.number("scale", 0)
    x = _CHANNELS.index(reader.keyword("xChannelSelector", _CHANNELS, "A"))
    y = _CHANNELS.index(reader.keyword("yChannelSelector", _CHANNELS, "A"))
    return p.Displace(reader.scaled(scale, scale), x, y)


def _turbulence(reader: Reader) -> p.Primitive:
    return p.Turbulence(
        reader.sizes("baseFrequency", 0),
        max(int(reader.number("numOctaves", 1)), 0),
        math.trunc(reader.number("seed", 0)),
        reader.keyword("type", ("turbulence", "fractalNoise"), "turbulence") == "fractalNoise",
        reader.keyword("stitchTiles", ("stitch", "noStitch"), "noStitch") == "stitch",
    )


def _diffuse(reader: Reader) -> p.Primitive:
    return _lighting(reader, reader.number("diffuseConstant", 1), None)


def _specular(reader: Reader) -> p.Primitive:
    shininess = min(max(reader.number("specularExponent", 1), 1), 128)
    return _lighting(reader, reader.number("specularConstant", 1), shininess)


def _lighting(reader: Reader, constant: float, shininess: float | None) -> p.Primitive:
    source = next((child for child in reader.children() if child.tag in _LIGHTS), None)
    if source is None:
        reader.warn("there is no light source")
        return _TRANSPARENT
    return p.Lighting(
        _light(reader.child(source)),
        reader.color(reader.style.lighting_color),
        reader.number("surfaceScale", 1),
        max(constant, 0),
        shininess,
        _kernel_unit(reader),
    )


def _light(reader: Reader) -> p.Light:
    if reader.element.tag == "feDistantLight":
        return p.DistantLight(reader.number("azimuth", 0), reader.number("elevation", 0))
    position = reader.point("x", "y", "z")
    if reader.element.tag == "fePointLight":
        return p.PointLight(position)
    target = reader.point("pointsAtX", "pointsAtY", "pointsAtZ")
    cone = min(abs(reader.number("limitingConeAngle", 180)), 180)
    return p.SpotLight(position, target, reader.number("specularExponent", 1, least=0), cone)


_ONE, _TWO = ("in",), ("in", "in2")

READERS: dict[str, tuple[Callable[[Reader], p.Primitive], tuple[str, ...]]] = {
    "feBlend": (_blend, _TWO),
    "feColorMatrix": (_color_matrix, _ONE),
    "feComponentTransfer": (_transfer, _ONE),
    "feComposite": (_composite, _TWO),
    "feConvolveMatrix": (_convolve, _ONE),
    "feDiffuseLighting": (_diffuse, _ONE),
    "feDisplacementMap": (_displace, _TWO),
    "feDropShadow": (_drop_shadow, _ONE),
    "feFlood": (lambda reader: p.Flood(reader.flood_color()), ()),
    "feGaussianBlur": (_blur, _ONE),
    "feMorphology": (_morphology, _ONE),
    "feOffset": (_offset, _ONE),
    "feSpecularLighting": (_specular, _ONE),
    "feTile": (lambda reader: p.Tile(), _ONE),
    "feTurbulence": (_turbulence, ()),
}
"""For each tag, its reader and the attributes that name its inputs."""
