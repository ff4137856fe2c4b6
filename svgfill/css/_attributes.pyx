"""The loops over an element's attributes, which run for every element of every file.

Each one handles the plain spelling only, and gives None for what needs the general code.
"""

from cpython.conversion cimport PyOS_string_to_double
from cpython.unicode cimport PyUnicode_AsUTF8AndSize
from libc.math cimport NAN, isfinite


cdef double read_number(str text) except? -1:
    """Return a finite number written without a unit or spaces, or else NaN."""
    cdef Py_ssize_t size, digit = 0
    cdef const char* start = PyUnicode_AsUTF8AndSize(text, &size)
    cdef char* end
    if start[digit] == c"-" or start[digit] == c"+":
        digit += 1
    if start[digit] == c".":
        digit += 1
    if not c"0" <= start[digit] <= c"9":
        return NAN
    cdef double value = PyOS_string_to_double(start, &end, NULL)
    return value if end == start + size and isfinite(value) else NAN


def plain_number(str text not None):
    cdef double value = read_number(text)
    return value if value == value else None


def plain_lengths(dict attributes not None, tuple fields not None):
    """Return the numbers of the attributes that (name, ...) fields name; 0 for absent ones."""
    cdef list values = []
    cdef double value
    for field in fields:
        text = attributes.get(field[0])
        value = 0 if text is None else read_number(text)
        if value != value:
            return None
        values.append(value)
    return values


cdef double read_share(str text) except? -1:
    """Return a plain number or percentage, or else NaN."""
    return read_number(text.removesuffix("%")) / 100 if text.endswith("%") else read_number(text)


cdef list stop_settings(stop):
    """List a stop's attributes, then what its `style` declares. None if that is not just paint."""
    cdef list settings = stop.items()
    cdef str name, text, declaration
    for name, text in settings[:]:
        if name != "style":
            continue
        for declaration in text.rstrip("; ").split(";"):
            name, _, text = declaration.partition(":")
            name = name.strip()
            if name != "stop-color" and name != "stop-opacity":
                return None
            settings.append((name, text.strip()))
    return settings


def plain_stops(holder, str tag not None, parse_color):
    """Return the stops of a gradient, if each has only an offset, a colour and an opacity."""
    cdef list stops = []
    cdef double offset, opacity, floor = 0
    cdef str name, text
    cdef object color
    for stop in holder:
        if stop.tag != tag:
            continue
        settings = stop_settings(stop)
        if settings is None:
            return None
        offset, opacity, color = 0, 1, (0.0, 0.0, 0.0, 1.0)
        for name, text in settings:
            if name == "offset":
                offset = read_share(text)
            elif name == "stop-opacity":
                opacity = read_number(text)
            elif name == "stop-color":
                color = parse_color(text)
            elif name != "id" and name != "style":
                return None
            if color is None or not (0 <= offset <= 1 and 0 <= opacity <= 1):
                return None
        if opacity < 1:
            color = (color[0], color[1], color[2], color[3] * opacity)
        floor = max(floor, offset)
        stops.append((floor, color))
    return tuple(stops)


def style_key(parent, matched, dict attributes not None, frozenset names not None):
    """Return all that a style depends on: `parent`, `matched`, and each (name, text) of `names`."""
    cdef list key = [parent, matched]
    for name, text in attributes.items():
        if name in names:
            key.append((name, text))
    return tuple(key)
