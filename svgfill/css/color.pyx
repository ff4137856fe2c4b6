"""Parses CSS colours."""

from svgfill.css._srgb cimport legacy_rgb, simple_color

BLACK = (0.0, 0.0, 0.0, 1.0)

cdef enum:
    LONGEST_REMEMBERED = 200
    MOST_REMEMBERED = 4096

cdef dict functions = {}


cpdef tuple parse_color(str text, tuple current=None):
    """Return the colour clipped to sRGB, or None if `text` is not one.

    `current` is the value of `currentColor`; without it, a colour that needs it is None.
    """
    if text == "currentColor":  # as icon sets spell it, which spares them the steps below
        return current
    if (color := simple_color(text)) is not None:
        return color
    text = text.strip().lower()
    if text.endswith(")") and "icc-color(" in text:
        # SVG 1.1 lets a profile's colour follow the sRGB one, which stands in for it.
        text = text.partition("icc-color(")[0].rstrip()
    if text == "currentcolor":
        return current
    if "(" not in text and "\\" not in text and "/*" not in text:
        return simple_color(text)
    return legacy_rgb(text) or from_tokens(text, current)


cdef tuple from_tokens(str text, tuple current):
    key = (text, current)
    if (color := functions.get(key, key)) is not key:
        return color
    from svgfill.css.color_functions import parse_color_function

    color = parse_color_function(text, current)
    if len(text) <= LONGEST_REMEMBERED:
        if len(functions) >= MOST_REMEMBERED:
            functions.clear()
        functions[key] = color
    return color
