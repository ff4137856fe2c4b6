"""A style as layout needs it, worked out once for all the elements that share it.

Layout always runs in a frame where lines go to the right and stack downwards. In vertical text
that frame is turned, so a model's sides and sizes are not those that the style names.
"""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

from svgfill._base.records import NamedTuple
from svgfill.css.color import parse_color
from svgfill.css.properties.boxes import MOST_PIXELS
from svgfill.css.style import Style
from svgfill.css.units import plain_number
from svgfill.html.page import nearest_pixel

if TYPE_CHECKING:
    from svgfill.css._computed import Property
    from svgfill.css.corners import Sides
    from svgfill.css.scales import Scales
    from svgfill.css.values import ColorValue, Length
    from svgfill.scene import Color
    from svgfill.text import Look, Typesetter
    from svgfill.text.decorations import Decoration

TOP, RIGHT, BOTTOM, LEFT = range(4)
NO_SIDES = (0.0, 0.0, 0.0, 0.0)
HORIZONTAL = "horizontal-tb"
SIDES_IN_FRAME = {
    HORIZONTAL: (TOP, RIGHT, BOTTOM, LEFT),
    "vertical-rl": (RIGHT, BOTTOM, LEFT, TOP),
    "sideways-rl": (RIGHT, BOTTOM, LEFT, TOP),
    "vertical-lr": (LEFT, BOTTOM, RIGHT, TOP),
    "sideways-lr": (LEFT, TOP, RIGHT, BOTTOM),
}
"""The side of the page that is each writing mode's top, right, bottom and left."""

_BLOCKS = ("block", "flow-root", "list-item", "flex", "grid", "table")
_TABLE_PARTS = "caption cell row row-group header-group footer-group column column-group"
DISPLAYS = {
    **{kind: (kind, False) for kind in _BLOCKS},
    **{f"block {kind}": (kind, False) for kind in _BLOCKS},
    **{f"inline{gap}{kind}": (kind, True) for kind in _BLOCKS[1:] for gap in "- "},
    **{f"table-{part}": (f"table-{part}", False) for part in _TABLE_PARTS.split()},
    **dict.fromkeys(("inline", "inline flow", "ruby", "ruby-text", "math"), ("inline", True)),
    "-webkit-flex": ("flex", False),
    "-webkit-inline-flex": ("flex", True),
    "-webkit-box": ("flow-root", False),  # Its one use today is to clamp lines.
    "-webkit-inline-box": ("flow-root", True),
    **dict.fromkeys(("block flow", "block math"), ("block", False)),
    "inline-block": ("flow-root", True),
    "contents": ("contents", True),
}
"""For each value of `display`, the kind of box and whether it stands in a line."""

_NO_DECOR = Style.initial.group(Style.background_color)
_NO_EFFECTS = Style.initial.group(Style.opacity)
_NO_TRANSFORM = Style.initial.group(Style.transform)
_NO_BOX = Style.initial.group(Style.margin_top)
_UNDRAWN = ("none", "hidden")


class Spacing(NamedTuple):
    """In pixels. A margin of `auto` counts as 0."""

    margins: Sides
    borders: Sides
    edges: Sides
    """Borders plus padding."""
    across: float
    down: float
    """The edges on both sides together."""

    @staticmethod
    def of(margins: Sides, borders: Sides, padding: Sides) -> Spacing:
        top, right = borders[0] + padding[0], borders[1] + padding[1]
        bottom, left = borders[2] + padding[2], borders[3] + padding[3]
        return Spacing(margins, borders, (top, right, bottom, left), left + right, top + bottom)


NO_SPACING = Spacing(NO_SIDES, NO_SIDES, NO_SIDES, 0.0, 0.0)


class Strut(NamedTuple):
    """How far a font's glyphs, and a line of them, reach from the baseline."""

    ascent: float
    descent: float
    above: float
    below: float

    @staticmethod
    def of(ascent: float, descent: float, height: float, is_normal: bool) -> Strut:
        """Browsers round the font's measures to whole pixels."""
        gap = nearest_pixel(min(height - ascent - descent, MOST_PIXELS))
        ascent = nearest_pixel(min(ascent, MOST_PIXELS))
        descent = nearest_pixel(min(descent, MOST_PIXELS))
        height = ascent + descent + gap if is_normal else min(height, MOST_PIXELS)
        above = ascent + (height - ascent - descent) / 2 // 1
        return Strut(ascent, descent, above, height - above)


class Model:
    """As it is made, it is that of an anonymous box: it has only what is inherited."""

    kind = "block"
    in_line = False
    anonymous = True
    frame = HORIZONTAL
    """The writing mode of the box around it."""
    width: Length | None = None
    height: Length | None = None
    min_width: Length | None = None
    max_width: Length | None = None
    min_height: Length | None = None
    max_height: Length | None = None
    limited = False
    """Whether it has any of those four bounds."""
    border_box = False
    ratio: float | None = None
    margins: tuple[Length, ...] = NO_SIDES
    padding: tuple[Length, ...] = NO_SIDES
    borders: Sides = NO_SIDES
    shares_borders = False
    """Whether those are halves of a table's collapsed borders, which the table paints."""
    fixed_spacing: Spacing | None = NO_SPACING
    """None if there are percentages in it."""
    position = "static"
    absolute = False
    side = "none"
    """Where it floats."""
    clear = "none"
    clips = False
    scrolls = False
    """Whether it clips with any value but `clip`. Its content then holds nothing open."""
    alone = False
    """Whether it keeps its margins and its floats apart from those around it."""
    is_item = False
    """Whether it is in a flex box or a grid."""
    decorated = False
    has_effects = False
    transformed = False
    lifted = False
    """Whether it is painted after the boxes in flow."""
    z_index: int | None = None

    def __init__(
        self,
        style: Style,
        language: str,
        decorations: tuple[Decoration, ...],
        scales: Scales,
        typesetter: Typesetter,
    ) -> None:
        self.style, self.language, self.decorations = style, language, decorations
        self.scales, self._typesetter = scales, typesetter

    def child(self, style: Style, language: str) -> Model:
        """Return the model of an element inside this one."""
        model = Model(style, language, self.decorations, self.scales, self._typesetter)
        model.anonymous, model.frame = False, self.style.writing_mode
        model.kind, model.in_line = DISPLAYS.get(style.display, ("inline", True))
        if model.kind == "contents":
            model.is_item = self.holds_items
        else:
            model._read_box()
            model._settle_kind(self.holds_items)
        model.add_decorations(style)
        return model

    @property
    def holds_items(self) -> bool:
        return self.kind in ("flex", "grid") or (self.kind == "contents" and self.is_item)

    @cached_property
    def inner(self) -> Model:
        """The model of an anonymous box inside this one."""
        return self.bare(self.style.writing_mode)

    def bare(self, frame: str) -> Model:
        model = Model(self.style, self.language, self.decorations, self.scales, self._typesetter)
        model.frame = frame
        return model

    @cached_property
    def look(self) -> Look:
        return self._typesetter.look(self.style, self.language)

    @cached_property
    def strut(self) -> Strut:
        height = self.style.line_height
        if not self.style.font_size:  # No font need be opened for this.
            return Strut.of(0.0, 0.0, height[1] if height else 0.0, False)
        look = self.look
        return Strut.of(look.ascent, look.descent, look.line_height, height is None)

    def add_decorations(self, style: Style) -> None:
        if style.text_decoration_line:
            from svgfill.text.decorations import decorations_of

            own = decorations_of(style, self.look)
            self.decorations += tuple(d._replace(color=d.color or style.color) for d in own)

    def add_background(self) -> None:
        self.decorated = self.style.group(Style.background_color) is not _NO_DECOR

    def color(self, value: ColorValue) -> Color:
        current = self.style.color
        return (parse_color(value, current) or current) if isinstance(value, str) else value

    def length(self, value: Length | None, whole: float | None) -> float | None:
        """Return None for a keyword, and for a percentage of something not yet known."""
        if not isinstance(value, str):
            return value
        if whole is None and "%" in value:
            return None
        pixels = self.scales.length(value, self.style, whole or 0.0)
        return pixels and min(max(pixels, -MOST_PIXELS), MOST_PIXELS)

    def spacing(self, containing: float) -> Spacing:
        if self.fixed_spacing is not None:
            return self.fixed_spacing
        margins, padding = (self._sides(each, containing) for each in (self.margins, self.padding))
        return Spacing.of(margins, self.borders, padding)

    def set_spacing(self, margins: tuple[Length, ...], padding: tuple[Length, ...]) -> None:
        self.margins, self.padding, self.fixed_spacing = margins, padding, None
        for each in margins + padding:
            if isinstance(each, str) and "%" in each:
                return
        self.fixed_spacing = self.spacing(0.0)

    def in_frame(self, *sides: Length) -> tuple[Length, ...]:
        if self.frame == HORIZONTAL:
            return sides
        return tuple(sides[side] for side in SIDES_IN_FRAME[self.frame])

    def border_width(self, width: Length, line: str) -> float:
        """Browsers round it down to whole pixels, but not to nothing."""
        pixels = 0.0 if line in _UNDRAWN else self.length(width, None) or 0.0
        return max(pixels // 1, 1.0) if pixels > 0 else 0.0

    def _sides(self, lengths: tuple[Length, ...], whole: float) -> Sides:
        a, b, c, d = [self.length(x, whole) or 0.0 if isinstance(x, str) else x for x in lengths]
        return a, b, c, d

    def _read_box(self) -> None:
        s = self.style
        self.width, self.height = self._size(Style.width), self._size(Style.height)
        overflows = {s.overflow, s.overflow_x, s.overflow_y}
        self.clips, self.scrolls = overflows != {"visible"}, not overflows <= {"visible", "clip"}
        self.add_background()
        if self.decorated:
            widths = self.in_frame(
                self.border_width(s.border_top_width, s.border_top_style),
                self.border_width(s.border_right_width, s.border_right_style),
                self.border_width(s.border_bottom_width, s.border_bottom_style),
                self.border_width(s.border_left_width, s.border_left_style),
            )
            self.borders = self._sides(widths, 0.0)
        if s.group(Style.margin_top) is not _NO_BOX or self.decorated:
            self._read_place()
        if s.group(Style.transform) is not _NO_TRANSFORM:
            self.transformed = {s.transform, s.translate, s.rotate, s.scale} != {"none"}
        self.has_effects = self.transformed or (
            s.group(Style.opacity) is not _NO_EFFECTS and _has_effects(s)
        )
        if self.frame != HORIZONTAL:
            self.width, self.height = self.height, self.width
            self.min_width, self.min_height = self.min_height, self.min_width
            self.max_width, self.max_height = self.max_height, self.max_width
            self.ratio = self.ratio and 1 / self.ratio

    def _read_place(self) -> None:
        s = self.style
        self.set_spacing(
            self.in_frame(s.margin_top, s.margin_right, s.margin_bottom, s.margin_left),
            self.in_frame(s.padding_top, s.padding_right, s.padding_bottom, s.padding_left),
        )
        bounds = (s.min_width, s.min_height, s.max_width, s.max_height)
        if bounds != ("auto", "auto", "none", "none"):
            self.limited = True
            self.min_width, self.min_height, self.max_width, self.max_height = [
                None if each in ("auto", "none") else each for each in bounds
            ]
        self.border_box, self.ratio = s.box_sizing == "border-box", s.aspect_ratio
        self.position, self.side, self.clear = s.position, s.float_, s.clear

    def _size(self, name: Property[Length]) -> Length | None:
        value = self.style.value(name)
        if isinstance(value, str):
            return None if value == "auto" else value
        # A bare number is a length in SVG, and invalid in HTML.
        return None if plain_number(self.style.text(name)) else min(value, MOST_PIXELS)

    def _settle_kind(self, among_items: bool) -> None:
        style = self.style
        self.absolute = self.position in ("absolute", "fixed")
        self.is_item = among_items and not self.absolute
        if self.absolute or among_items:
            self.side = "none"
        apart = self.absolute or among_items or self.side != "none"
        turned = style.writing_mode != self.frame
        if apart:
            self.in_line = False
            if self.kind.startswith("table-"):
                self.kind = "block"
        if self.kind == "inline" and (apart or turned):
            self.kind = "flow-root"
        if (self.in_line and self.kind != "inline") or self.absolute or self.side != "none":
            self.decorations = ()
        self.alone = apart or turned or self.scrolls or self.in_line
        self.alone |= self.kind not in ("block", "list-item")
        if self.position != "static" or self.is_item:
            self.z_index = style.z_index
        self.lifted = self.position != "static" or self.has_effects or self.z_index is not None


def _has_effects(style: Style) -> bool:
    return (
        style.opacity < 1
        or bool(style.clip_path or style.filter or style.mask_image)
        or (style.mix_blend_mode, style.isolation) != ("normal", "auto")
    )
