"""The properties of boxes: those of HTML, and the background of the root."""

from __future__ import annotations

from typing import TYPE_CHECKING

from svgfill.css import layer_values, values
from svgfill.css._computed import Computed, inherited, own
from svgfill.css.layer_values import BOXES, layered
from svgfill.css.properties.geometry import CONTENT_SIZES
from svgfill.css.shadows import compute_shadows, parse_box_shadows
from svgfill.css.units import plain_number, split_values
from svgfill.css.values import choice, keyword

if TYPE_CHECKING:
    from collections.abc import Callable

    from svgfill.css.values import Length

BORDER_WIDTHS = {"thin": 1.0, "medium": 3.0, "thick": 5.0}
BORDER_STYLES = "none hidden inset groove outset ridge dotted dashed solid double"
"""From the weakest to the strongest, where two borders collapse into one."""
MOST_PIXELS = float(1 << 25)
"""Browsers hold lengths to this, which keeps every sum of them finite."""


def length(text: str) -> Length:
    """Unlike SVG, HTML takes no number but zero for a length."""
    if plain_number(text):
        raise ValueError
    value = values.length(text)
    return value if isinstance(value, str) else min(max(value, -MOST_PIXELS), MOST_PIXELS)


def _extent(text: str) -> Length:
    values.positive_length(text)
    return length(text)


def _or_words(parse: Callable[[str], Length], *words: str) -> Callable[[str], Length]:
    return lambda text: text.lower() if text.lower() in words else parse(text)


def border_width(text: str) -> Length:
    if text.endswith("%"):
        raise ValueError
    return BORDER_WIDTHS.get(text.lower()) or _extent(text)


def _pair(text: str) -> tuple[Length, Length]:
    words = split_values(text)
    if not 1 <= len(words) <= 2:
        raise ValueError
    return _extent(words[0]), _extent(words[-1])


def _factor(text: str) -> float:
    number = values.number(text)
    if number < 0:
        raise ValueError
    return min(number, MOST_PIXELS)


def _integer(text: str) -> int:
    return round(values.number(text))


def _integer_or(word: str) -> Callable[[str], int | None]:
    return lambda text: None if text.lower() == word else _integer(text)


def _ratio(text: str) -> float | None:
    above, _, below = text.lower().replace("auto", "").strip().partition("/")
    if not above:
        return None
    width, height = _factor(above), _factor(below or "1")
    return width / height if min(width, height) > 1 / MOST_PIXELS else None


def _alignment(text: str) -> str:
    """Return the keyword, after "safe " if content that is too large is to stay at the start."""
    *prefix, word = text.lower().split() or [""]
    if prefix not in ([], ["safe"], ["unsafe"], ["first"], ["last"], ["legacy"]):
        raise ValueError
    return "safe " * (prefix == ["safe"]) + _aligned(word)


def _list_style(text: str) -> str:
    """The name of a way to count, or a string with its quotes."""
    if text[:1] in ("'", '"'):
        return text
    if not text.replace("-", "_").isidentifier():
        raise ValueError
    return text.lower()


_aligned = keyword(
    "auto normal stretch center start end flex-start flex-end self-start self-end left right "
    "baseline space-between space-around space-evenly"
)
_offset = _or_words(length, "auto")
_least = _or_words(_extent, "auto", *CONTENT_SIZES)
_most = _or_words(_extent, "none", *CONTENT_SIZES)
_gap = _or_words(_extent, "normal")
_line = keyword(BORDER_STYLES)
_lift = _or_words(
    length, "baseline", "sub", "super", "top", "text-top", "middle", "bottom", "text-bottom"
)
_SIDES = {"none": "none", "left": "left", "right": "right"}
_SIDES |= {"inline-start": "left", "inline-end": "right"}


class Boxes(Computed):
    """Sizes and places. `width`, `height`, `display` and `overflow` are shared with SVG."""

    __slots__ = ()

    border_collapse = inherited(choice({"separate": False, "collapse": True}), "separate")
    border_spacing = inherited(_pair, "0")
    caption_side = inherited(keyword("top bottom"), "top")
    empty_cells = inherited(keyword("show hide"), "show")
    list_style_image = inherited(layer_values.image, "none")
    list_style_position = inherited(keyword("outside inside"), "outside")
    list_style_type = inherited(_list_style, "disc")
    text_fill_color = inherited(values.color, "currentcolor")
    text_stroke_color = inherited(values.color, "currentcolor")
    text_stroke_width = inherited(border_width, "0")

    aspect_ratio = own(_ratio, "auto")
    bottom = own(_offset, "auto")
    box_sizing = own(keyword("content-box border-box"), "content-box")
    clear = own(choice(_SIDES | {"both": "both"}), "none")
    content = own(values.as_written, "normal")
    float_ = own(choice(_SIDES), "none")
    left = own(_offset, "auto")
    line_clamp = own(_integer_or("none"), "none")
    margin_bottom = own(_offset, "0")
    margin_left = own(_offset, "0")
    margin_right = own(_offset, "0")
    margin_top = own(_offset, "0")
    max_height = own(_most, "none")
    max_width = own(_most, "none")
    min_height = own(_least, "auto")
    min_width = own(_least, "auto")
    object_fit = own(keyword("fill contain cover none scale-down"), "fill")
    object_position = own(layer_values.position, "50% 50%")
    overflow_x = own(keyword("visible auto hidden scroll clip"), "visible")
    overflow_y = own(keyword("visible auto hidden scroll clip"), "visible")
    padding_bottom = own(_extent, "0")
    padding_left = own(_extent, "0")
    padding_right = own(_extent, "0")
    padding_top = own(_extent, "0")
    position = own(keyword("static relative absolute fixed sticky"), "static")
    right = own(_offset, "auto")
    table_layout = own(keyword("auto fixed"), "auto")
    top = own(_offset, "auto")
    vertical_align = own(_lift, "baseline")
    z_index = own(_integer_or("auto"), "auto")


class Decor(Computed):
    """What a box paints besides its content."""

    __slots__ = ()

    background_clip = own(layered(keyword(BOXES + " text")), "border-box")
    background_color = own(values.color, "transparent")
    background_image = own(layered(layer_values.image), "none")
    background_origin = own(layered(keyword(BOXES)), "padding-box")
    background_position = own(layered(layer_values.position), "0% 0%")
    background_repeat = own(layered(layer_values.repeat), "repeat")
    background_size = own(layered(layer_values.size), "auto")
    border_bottom_color = own(values.color, "currentcolor")
    border_bottom_left_radius = own(_pair, "0")
    border_bottom_right_radius = own(_pair, "0")
    border_bottom_style = own(_line, "none")
    border_bottom_width = own(border_width, "medium")
    border_left_color = own(values.color, "currentcolor")
    border_left_style = own(_line, "none")
    border_left_width = own(border_width, "medium")
    border_right_color = own(values.color, "currentcolor")
    border_right_style = own(_line, "none")
    border_right_width = own(border_width, "medium")
    border_top_color = own(values.color, "currentcolor")
    border_top_left_radius = own(_pair, "0")
    border_top_right_radius = own(_pair, "0")
    border_top_style = own(_line, "none")
    border_top_width = own(border_width, "medium")
    box_shadow = own(parse_box_shadows, "none", compute=compute_shadows)
    outline_color = own(values.color, "currentcolor")
    outline_offset = own(length, "0")
    outline_style = own(keyword(BORDER_STYLES + " auto"), "none")
    outline_width = own(border_width, "medium")


class Arrangement(Computed):
    """Flex boxes and grids. The grid's values are read when one is laid out."""

    __slots__ = ()

    align_content = own(_alignment, "normal")
    align_items = own(_alignment, "normal")
    align_self = own(_alignment, "auto")
    column_gap = own(_gap, "normal")
    flex_basis = own(_or_words(_extent, "auto", "content", *CONTENT_SIZES), "auto")
    flex_direction = own(keyword("row row-reverse column column-reverse"), "row")
    flex_grow = own(_factor, "0")
    flex_shrink = own(_factor, "1")
    flex_wrap = own(keyword("nowrap wrap wrap-reverse"), "nowrap")
    grid_auto_columns = own(values.as_written, "auto")
    grid_auto_flow = own(str.lower, "row")
    grid_auto_rows = own(values.as_written, "auto")
    grid_column_end = own(values.as_written, "auto")
    grid_column_start = own(values.as_written, "auto")
    grid_row_end = own(values.as_written, "auto")
    grid_row_start = own(values.as_written, "auto")
    grid_template_areas = own(values.unless_none, "none")
    grid_template_columns = own(values.unless_none, "none")
    grid_template_rows = own(values.unless_none, "none")
    justify_content = own(_alignment, "normal")
    justify_items = own(_alignment, "normal")
    justify_self = own(_alignment, "auto")
    order = own(_integer, "0")
    row_gap = own(_gap, "normal")
