"""The parts of a scene besides its shapes and groups: paints, images, clips and masks."""

from __future__ import annotations

from typing import Literal, TypeAlias

from svgfill._base.records import NamedTuple
from svgfill._base.types import Color
from svgfill.geometry.affine import IDENTITY, Matrix
from svgfill.scene._nodes import Group, Shape

Stops: TypeAlias = tuple[tuple[float, Color], ...]
"""Two or more (offset, colour) pairs, with offsets from 0 to 1 that never decrease."""
Spread: TypeAlias = Literal["pad", "reflect", "repeat"]
FillRule: TypeAlias = Literal["nonzero", "evenodd"]

BLEND_MODES = (
    "normal",
    "multiply",
    "screen",
    "overlay",
    "darken",
    "lighten",
    "color-dodge",
    "color-burn",
    "hard-light",
    "soft-light",
    "difference",
    "exclusion",
    "hue",
    "saturation",
    "color",
    "luminosity",
    "plus-lighter",
)


class LinearGradient(NamedTuple):
    x1: float
    y1: float
    x2: float
    y2: float
    stops: Stops
    spread: Spread = "pad"
    transform: Matrix = IDENTITY


class RadialGradient(NamedTuple):
    """Circles that run from the focal one, at offset 0, to the outer one, at offset 1."""

    cx: float
    cy: float
    r: float
    fx: float
    fy: float
    fr: float
    stops: Stops
    spread: Spread = "pad"
    transform: Matrix = IDENTITY


class ConicGradient(NamedTuple):
    """Rays from the origin. Offsets 0 and 1 lie at `start` and `end`, in turns clockwise from up.

    The colours are fine enough for a circle of radius 1.
    """

    start: float
    end: float
    stops: Stops
    spread: Spread = "pad"
    transform: Matrix = IDENTITY


class Pattern(NamedTuple):
    """`content`, cut to the tile from (0, 0) to (width, height) and repeated."""

    width: float
    height: float
    content: Node
    transform: Matrix = IDENTITY


Gradient: TypeAlias = LinearGradient | RadialGradient | ConicGradient
Paint: TypeAlias = Color | Gradient | Pattern


class Bitmap(NamedTuple):
    """Rows of premultiplied RGBA bytes."""

    width: int
    height: int
    pixels: bytes


class Image(NamedTuple):
    """A bitmap that covers (0, 0) to (width, height) of its own space."""

    bitmap: Bitmap
    transform: Matrix = IDENTITY
    id: str | None = None
    smooth: bool = True


class Clip(NamedTuple):
    """The area that `content` covers, less what `clip` cuts away.

    The content holds only shapes with opaque fills, and groups that transform or clip them.
    """

    content: Node
    clip: Clip | None = None


class Mask(NamedTuple):
    """The luminance or the alpha of `content`, which carries its own region clip and mask."""

    content: Node
    luminance: bool = True
    linear: bool = False
    """Whether luminance is taken in linear light."""


Node: TypeAlias = Shape | Image | Group


class Scene(NamedTuple):
    """A document of `width` by `height` CSS pixels. The root's transform maps into them."""

    root: Group
    width: float
    height: float
    anchor: tuple[float, float] | None = (0.5, 0.5)
    """The shares of spare room that a browser leaves left of it and above. None stretches it."""
