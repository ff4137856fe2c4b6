"""The scene: a small immutable tree with every unit, reference and style resolved. Internal.

Subtrees, paths, paints and clips may be shared; the compositor recognises them by identity.
A node's `transform` maps its own space to its parent's, and all else on the node (paints, clip,
mask, filters) is given in its own space.
"""

from svgfill._base.types import Color
from svgfill.scene._nodes import Fill, Group, Shape, Stroke
from svgfill.scene.model import (
    BLEND_MODES,
    Bitmap,
    Clip,
    ConicGradient,
    FillRule,
    Gradient,
    Image,
    LinearGradient,
    Mask,
    Node,
    Paint,
    Pattern,
    RadialGradient,
    Scene,
    Spread,
    Stops,
)

__all__ = [
    "BLEND_MODES",
    "Bitmap",
    "Clip",
    "Color",
    "ConicGradient",
    "Fill",
    "FillRule",
    "Gradient",
    "Group",
    "Image",
    "LinearGradient",
    "Mask",
    "Node",
    "Paint",
    "Pattern",
    "RadialGradient",
    "Scene",
    "Shape",
    "Spread",
    "Stops",
    "Stroke",
]
