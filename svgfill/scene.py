"""The scene: a small immutable tree with every unit, reference and style resolved. Internal.

Subtrees, paths, paints and clips may be shared; the compositor recognises them by identity.
A node's `transform` maps its own space to its parent's, and all else on the node (paints, clip,
mask, filters) is given in its own space.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal, NamedTuple, TypeAlias

from svgfill.geometry.affine import IDENTITY, Box, Matrix

if TYPE_CHECKING:
    from svgfill.filters.primitives import Filter
    from svgfill.geometry import Path, Pen

Color: TypeAlias = tuple[float, float, float, float]
"""sRGB red, green, blue and straight alpha, each from 0 to 1."""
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


class Pattern(NamedTuple):
    """`content`, cut to the tile from (0, 0) to (width, height) and repeated."""

    width: float
    height: float
    content: Node
    transform: Matrix = IDENTITY


Paint: TypeAlias = Color | LinearGradient | RadialGradient | Pattern


class Fill(NamedTuple):
    paint: Paint
    opacity: float = 1.0
    rule: FillRule = "nonzero"


class Stroke(NamedTuple):
    paint: Paint
    opacity: float
    pen: Pen
    non_scaling: bool = False
    """Whether the pen is measured in the document's pixels instead of the shape's space."""


class Shape(NamedTuple):
    """A path, filled and then stroked. With neither, it still counts towards bounding boxes."""

    path: Path
    fill: Fill | None
    stroke: Stroke | None = None
    transform: Matrix = IDENTITY
    id: str | None = None
    crisp: bool = False
    """Whether to draw without antialiasing."""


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


class Group(NamedTuple):
    """Children painted in order, then filtered, clipped, masked, faded and blended."""

    children: tuple[Node, ...]
    transform: Matrix = IDENTITY
    id: str | None = None
    clip: Clip | None = None
    opacity: float = 1.0
    mask: Mask | None = None
    filters: tuple[Filter, ...] = ()
    blend: str = "normal"
    isolate: bool = False
    box: Box | None = None
    """The object bounding box, where it is not that of the children: the cells of a text."""


Node: TypeAlias = Shape | Image | Group


class Scene(NamedTuple):
    """A document of `width` by `height` CSS pixels. The root's transform maps into them."""

    root: Group
    width: float
    height: float
    has_view_box: bool = True
