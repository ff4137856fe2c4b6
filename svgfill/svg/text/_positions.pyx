"""The attributes that place single characters: x, y, dx, dy and rotate."""

from libc.stdint cimport int32_t

from svgfill.markup._tree cimport attribute_of, known_name, text_of
from svgfill.svg.lengths cimport length
from svgfill.svg.text._spans cimport Span

from svgfill._base.errors import quoted
from svgfill.css.units import split_values
from svgfill.geometry import parse_numbers

cdef int32_t X = known_name("x"), Y = known_name("y"), DX = known_name("dx"), DY = known_name("dy")
cdef int32_t ROTATE = known_name("rotate")
cdef set POSITIONED = {"text", "tspan", "tref", "altGlyph"}


cdef int read_positions(Content content, context) except -1:
    cdef Span span
    # A column is a line that is turned: y runs along that line, and x across it.
    cdef bint turned = content.vertical
    cdef double along = content.turn or 1, across = -content.turn or 1
    for span in content.spans:  # Inner spans come later, and so win.
        if span.element.tag in POSITIONED:
            read_list(span, Y if turned else X, along, content.along, context)
            read_list(span, X if turned else Y, across, content.across, context)
            read_list(span, DY if turned else DX, along, content.step_along, context)
            read_list(span, DX if turned else DY, across, content.step_across, context)
            read_list(span, ROTATE, 1, content.rotate, context)
    return 0


cdef int read_list(Span span, int32_t name, double sign, dict by_character, context) except -1:
    cdef str text = text_of(attribute_of(span.element, name))
    if not text:
        return 0
    cdef list values = parse_numbers(text)
    if values is None and name != ROTATE:
        axis = "x" if name in (X, DX) else "y"
        values = [length(item, span.style, axis, context) for item in split_values(text)]
    if values is None or None in values:
        spelled = span.element.tree.names[name]
        context.warn(span.element, f"ignored {spelled}: {quoted(text)} is not a valid list")
        return 0
    cdef Py_ssize_t i, count = span.end - span.start
    if name != ROTATE or not values:  # The last angle goes on for the rest of the span.
        count = min(count, len(values))
    for i in range(count):
        by_character[span.start + i] = sign * <double>values[min(i, len(values) - 1)]
    return 0
