"""Lengths in user units, from attributes and from the properties that override them."""

cimport cython
from libc.math cimport isfinite

from svgfill.css._computed cimport declares, winner
from svgfill.css._syntax cimport to_utf8
from svgfill.css._units cimport read_number
from svgfill.markup._tree cimport Attribute, attribute_of, known_name, text_of

from math import hypot

from svgfill._base.errors import quoted
from svgfill.css.properties.geometry import CONTENT_SIZES
from svgfill.css.style import PROPERTIES


cpdef double whole(axis, Context context) except? -1:
    if type(axis) is not str:
        return axis
    width, height = context.viewport
    return width if axis == "x" else height if axis == "y" else hypot(width, height) / 2.0**0.5


def units(style, axis, Context context not None):
    return context.cascade.scales.units(style, whole(axis, context))


cdef object from_bytes(const char* text, Py_ssize_t size, Computed style, axis, Context context):
    """Numbers, pixels and percentages need no table of units."""
    cdef double value
    cdef const char* unit = read_number(text, &value)
    cdef Py_ssize_t rest = -1 if unit == NULL else text + size - unit
    if rest == 0 or (rest == 2 and unit[0] == c"p" and unit[1] == c"x"):
        return value
    if rest == 1 and unit[0] == c"%":
        value *= whole(axis, context) / 100
        return value if isfinite(value) else None
    return context.cascade.scales.length(text[:size].decode("utf-8"), style, whole(axis, context))


cpdef object length(str text, Computed style, axis, Context context):
    cdef bytes data = to_utf8(text)
    return from_bytes(data, len(data), style, axis, context)


cpdef object checked_length(
    Element element, str name, str text, Computed style, axis, Context context, default=None
):
    if text is None:
        return default
    value = length(text, style, axis, context)
    return instead(element, name, text, context, default) if value is None else value


cdef object instead(Element element, str name, str text, Context context, default):
    if text.strip() not in ("auto", ""):
        context.warn(element, f"invalid {name} {quoted(text)} is ignored")
    return default


def attribute(Element element not None, str name, style, axis, context, default=None):
    return checked_length(element, name, element.get(name), style, axis, context, default)


@cython.final
cdef class Dimension:
    def __init__(self, str name, str axis):
        self.name, self.axis = name, axis
        self.number, self.property = known_name(name), PROPERTIES.get(name)

    def text(self, Element element not None, Computed style not None, Context context not None):
        if is_styled(self, style):
            return winner(style, self.property).text
        text = text_of(attribute_of(element, self.number))
        if text is not None and self.property is not None and "var(" in text.lower():
            return context.cascade.with_variables(text, style) or text
        return text

    cpdef object read(self, Element element, Computed style, Context context, default=None):
        if is_styled(self, style):
            value = winner(style, self.property).value
            if type(value) is not str:
                return value
            return checked_length(element, self.name, value, style, self.axis, context, default)
        cdef const Attribute* written = attribute_of(element, self.number)
        if written == NULL:
            return default
        value = from_bytes(written.text, written.size, style, self.axis, context)
        if value is not None:
            return value
        text = self.text(element, style, context)
        return checked_length(element, self.name, text, style, self.axis, context, default)


cdef inline bint is_styled(Dimension dimension, Computed style) except -1:
    return (
        dimension.property is not None
        and declares(style, dimension.property)
        and winner(style, dimension.property).value not in CONTENT_SIZES
    )


X, Y = Dimension("x", "x"), Dimension("y", "y")
WIDTH, HEIGHT = Dimension("width", "x"), Dimension("height", "y")
