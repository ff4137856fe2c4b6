"""Filters as the scene holds them. Every length is in the space of the filtered group."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal, NamedTuple, TypeAlias

from svgfill.geometry.affine import Box, union

if TYPE_CHECKING:
    from svgfill.scene import Color, Node

SOURCE = -1
SOURCE_ALPHA = -2

Pair: TypeAlias = tuple[float, float]
Point3: TypeAlias = tuple[float, float, float]
Subregion: TypeAlias = tuple[float | None, float | None, float | None, float | None]
"""x, y, width and height, each None where the default applies."""


class Flood(NamedTuple):
    color: Color


class Picture(NamedTuple):
    """A node of the scene, drawn in the filtered group's space. None is transparent."""

    node: Node | None


class Turbulence(NamedTuple):
    frequency: Pair
    octaves: int = 1
    seed: int = 0
    fractal: bool = False
    stitch: bool = False


class Offset(NamedTuple):
    dx: float
    dy: float


class Tile(NamedTuple):
    """The subregion of the input, repeated."""


class Blur(NamedTuple):
    deviation: Pair
    edge: str = "none"
    """What lies beyond the input's subregion: "none", "duplicate" or "wrap"."""


class DropShadow(NamedTuple):
    dx: float
    dy: float
    deviation: Pair
    color: Color


class Morphology(NamedTuple):
    radius: Pair
    dilate: bool


class ColorMatrix(NamedTuple):
    values: tuple[float, ...]
    """Four rows of five, applied to straight RGBA and 1."""


class Curve(NamedTuple):
    """One channel's function. Gamma is (amplitude, exponent, offset); linear is (slope, offset)."""

    kind: Literal["linear", "gamma", "table", "discrete"] = "linear"
    values: tuple[float, ...] = (1.0, 0.0)


class Transfer(NamedTuple):
    curves: tuple[Curve, ...]
    """Red, green, blue and alpha."""


class Merge(NamedTuple):
    """Any number of inputs, the later ones on top."""


class Blend(NamedTuple):
    """The first input on top of the second."""

    mode: str


class Composite(NamedTuple):
    """The first input "over", "in", "out", "atop", "xor" or "lighter" the second."""

    operator: str


class Arithmetic(NamedTuple):
    """k1 a b + k2 a + k3 b + k4, for each premultiplied channel of the inputs a and b."""

    k1: float
    k2: float
    k3: float
    k4: float


class Convolve(NamedTuple):
    columns: int
    rows: int
    weights: tuple[float, ...]
    """As written in SVG, and already divided by the divisor."""
    target: tuple[int, int]
    bias: float = 0.0
    edge: str = "duplicate"
    preserve_alpha: bool = False
    unit: Pair | None = None
    """The distance between samples; None for one pixel."""


class Displace(NamedTuple):
    """The first input, moved by two channels (0 to 3) of the second."""

    scale: Pair
    x_channel: int
    y_channel: int


class DistantLight(NamedTuple):
    azimuth: float
    elevation: float


class PointLight(NamedTuple):
    position: Point3


class SpotLight(NamedTuple):
    position: Point3
    target: Point3
    exponent: float = 1.0
    cone: float = 180.0
    """Degrees from the axis to the edge of the beam."""


Light: TypeAlias = DistantLight | PointLight | SpotLight


class Lighting(NamedTuple):
    light: Light
    color: Color
    surface_scale: float
    constant: float
    shininess: float | None = None
    """The specular exponent; None for diffuse lighting."""
    unit: Pair | None = None
    """The distance between samples; None for one pixel."""


Primitive: TypeAlias = (
    Flood
    | Picture
    | Turbulence
    | Offset
    | Tile
    | Blur
    | DropShadow
    | Morphology
    | ColorMatrix
    | Transfer
    | Merge
    | Blend
    | Composite
    | Arithmetic
    | Convolve
    | Displace
    | Lighting
)


class Step(NamedTuple):
    """A primitive in its place in a filter."""

    primitive: Primitive
    inputs: tuple[int, ...] = ()
    """Each is SOURCE, SOURCE_ALPHA or the index of an earlier step."""
    linear: bool = False
    """Whether to work in linear light instead of sRGB."""
    subregion: Subregion | None = None


class Filter(NamedTuple):
    """One or more steps, of which the last gives the result."""

    steps: tuple[Step, ...]
    region: Box | None
    """What input and result are cut to. None, for CSS functions, cuts nothing."""
    name: str = "a filter"
    """What messages call it."""

    def extent(self, source: Box | None) -> Box | None:
        """Return a box around the result, given one around the source."""
        if self.region is not None:
            return self.region
        for step in self.steps:
            if source is None:
                break
            if isinstance(step.primitive, Blur):
                source = _spread(source, step.primitive.deviation, 0, 0)
            elif isinstance(step.primitive, DropShadow):
                dx, dy, deviation, _ = step.primitive
                source = union(source, _spread(source, deviation, dx, dy))
        return source


def _spread(box: Box, deviation: Pair, dx: float, dy: float) -> Box:
    x, y = 3 * deviation[0], 3 * deviation[1]
    return (box[0] + dx - x, box[1] + dy - y, box[2] + dx + x, box[3] + dy + y)
