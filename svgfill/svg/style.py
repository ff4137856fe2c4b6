"""The computed style of an element."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from svgfill.scene import Color, Fill, FillRule, Stroke
from svgfill.svg.properties import BLACK, NORMAL_ORDER, Length, PaintValue

if TYPE_CHECKING:
    from svgfill.css.variables import Variables


class Style:
    """Values of properties, shared by all elements with the same parent style and declarations.

    The class holds the initial values. An instance holds only what differs from them.
    """

    parent: Style | None = None
    declared: Mapping[str, str]
    """What won the cascade on this element, for any property, with `var()` substituted."""
    heritage: dict[str, Any]
    """The fields that pass to children."""

    # Inherited.
    cap: str = "butt"
    clip_rule: FillRule = "nonzero"
    color: Color = BLACK
    crisp: bool = False
    dash_offset: Length = 0.0
    dashes: tuple[Length, ...] = ()
    fill: PaintValue = BLACK
    fill_opacity: float = 1.0
    fill_rule: FillRule = "nonzero"
    font_size: float = 16.0
    join: str = "miter"
    linear_light: bool = False
    marker_end: str | None = None
    marker_mid: str | None = None
    marker_start: str | None = None
    miter_limit: float = 4.0
    paint_order: tuple[str, ...] = NORMAL_ORDER
    smooth: bool = True
    stroke: PaintValue = None
    stroke_opacity: float = 1.0
    stroke_width: Length = 1.0
    variables: Variables | None = None
    visible: bool = True

    # Not inherited.
    blend: str = "normal"
    clip_path: str | None = None
    displayed: bool = True
    filter: str | None = None
    isolate: bool = False
    mask: str | None = None
    mask_mode: str | None = None
    mask_type: str = "luminance"
    non_scaling: bool = False
    opacity: float = 1.0
    overflows: bool | None = None
    """None leaves it to the kind of element."""
    stop_color: Color | str = BLACK
    stop_opacity: float = 1.0
    transform: str | None = None
    transform_box: str = "view-box"

    # Summaries that let most elements take a short way.
    has_effects: bool = False
    """Whether the element is faded, clipped, masked, filtered, blended or isolated."""
    has_css_transform: bool = False
    has_css_geometry: bool = False
    painting: tuple[Fill | None, Stroke | None] | None = None
    """The fill and the stroke, once they are known to be all that any shape needs."""

    def declarer(self, name: str) -> Style | None:
        """Return the nearest style that declares a property: this one or an ancestor."""
        style: Style | None = self
        while style is not None and name not in style.declared:
            style = style.parent
        return style

    def inherited(self, name: str) -> str | None:
        """Return the text of the nearest declaration of a property."""
        style = self.declarer(name)
        return None if style is None else style.declared[name]
