"""The computed style of an element: the sections of the table, put together."""

from __future__ import annotations

from typing import ClassVar

from svgfill.css._computed import arrange
from svgfill.css.properties.animations import Animations
from svgfill.css.properties.boxes import Arrangement, Boxes, Decor
from svgfill.css.properties.decorations import Decorations
from svgfill.css.properties.effects import Effects, Transforms
from svgfill.css.properties.fonts import Fonts
from svgfill.css.properties.geometry import Geometry
from svgfill.css.properties.masks import Masks
from svgfill.css.properties.painting import Painting
from svgfill.css.properties.text import Text


class Style(
    Fonts,
    Text,
    Painting,
    Decorations,
    Effects,
    Masks,
    Transforms,
    Geometry,
    Animations,
    Boxes,
    Decor,
    Arrangement,
):
    """Immutable, and shared by elements with the same parent style and the same declarations.

    Values that depend on others are computed in the order of the sections, and of their lines.
    """

    __slots__ = ()

    initial: ClassVar[Style]


PROPERTIES = arrange(Style)
SHORTHAND_ATTRIBUTES = ("font-variant", "mask", "text-decoration", "white-space")
"""The shorthands that are presentation attributes too."""
