"""The smallest pieces of a value: a number with its unit, a URL, the words of a list."""

from cpython.conversion cimport PyOS_string_to_double
from cpython.unicode cimport PyUnicode_AsUTF8AndSize
from libc.math cimport isfinite
from libc.string cimport memchr

from svgfill.geometry._scanner cimport scan_number, skip_space

cdef enum:
    EXACT_DIGITS = 15  # that `scan_number` rounds correctly


cdef const char* read_number(const char* text, double* value) except? NULL:
    """Read a finite number. Return what follows it, or NULL if there is none."""
    cdef const char* end = text
    cdef char* checked_end
    if not scan_number(&end, value):
        return NULL
    if end - text > EXACT_DIGITS or memchr(text, c"e", end - text) != NULL:
        value[0] = PyOS_string_to_double(text, &checked_end, NULL)
    return end if isfinite(value[0]) else NULL


cpdef object plain_number(str text):
    """Return a number that is written without a unit or spaces, or else None."""
    cdef Py_ssize_t size
    cdef double value
    if not text.isascii():
        return None
    cdef const char* start = PyUnicode_AsUTF8AndSize(text, &size)
    return value if read_number(start, &value) == start + size else None


cpdef object measure(str text, units):
    """Return a number with one of `units`, or a calculation of them. None if it is invalid."""
    cdef Py_ssize_t size
    cdef double value
    if not text.isascii():
        text = text.strip().encode("ascii", "replace").decode("ascii")
    cdef const char* at = PyUnicode_AsUTF8AndSize(text, &size)
    cdef const char* end = at + size
    skip_space(&at)
    at = read_number(at, &value)
    if at != NULL:
        factor = units.get("" if at == end else at[:end - at].decode("ascii").rstrip().lower())
        if factor is None:
            return None
        value *= <double>factor
    elif "(" in text:
        from svgfill.css.calc import evaluate

        if (result := evaluate(text, units)) is None:
            return None
        value = result
    else:
        return None
    return value if isfinite(value) else None


cpdef tuple parse_url(str text):
    """Split `url(address) rest` into the address and the rest."""
    if len(text) < 4 or text[3] != "(" or text[:3].lower() != "url":
        return None
    cdef str inside = text[4:].lstrip(), address, rest
    if inside.startswith(('"', "'")):
        address, closed, rest = inside[1:].partition(inside[:1])
        rest = rest.lstrip()
        if closed and (not rest or rest.startswith(")")):
            return address.strip(), rest[1:].strip()
    address, _, rest = inside.partition(")")
    return address.strip(), rest.strip()


def split_values(str text not None, bint commas_only=False):
    """Split at the commas and the white space that are outside brackets."""
    cdef Py_ssize_t index, start = 0, depth = 0
    cdef Py_UCS4 char
    parts = []
    for index, char in enumerate(text):
        if char in "()":
            depth += 1 if char == "(" else -1
        elif depth == 0 and (char == "," or (not commas_only and char.isspace())):
            parts.append(text[start:index].strip())
            start = index + 1
    parts.append(text[start:].strip())
    return parts if commas_only else [part for part in parts if part]
