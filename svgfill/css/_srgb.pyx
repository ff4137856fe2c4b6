"""The colours that need no tokenizer: keywords, hex digits, and `rgb()` with commas."""

from cpython.unicode cimport PyUnicode_AsUTF8AndSize
from libc.string cimport strncmp

from svgfill.css._units cimport read_number
from svgfill.geometry._scanner cimport is_digit, skip_space

from svgfill.css.color_names import HEX_DIGITS

cdef dict NAMED = HEX_DIGITS
# Shared, so that a colour costs only its tuple.
cdef list LEVELS = [level / 255.0 for level in range(256)]


cpdef tuple simple_color(str text):
    """Return a keyword or a hex colour, given in lower case."""
    cdef Py_ssize_t start = text.startswith("#")
    cdef str digits = text if start else NAMED.get(text, "")
    cdef Py_ssize_t count = len(digits) - start, i
    cdef int[4] levels = [0, 0, 0, 255]
    cdef int high, low, width = 1 if count < 6 else 2
    if count not in (3, 4, 6, 8):
        return None
    for i in range(count // width):
        high = hex_digit(digits[start + width * i])
        low = hex_digit(digits[start + width * i + width - 1])
        if high < 0 or low < 0:
            return None
        levels[i] = 16 * high + low
    return LEVELS[levels[0]], LEVELS[levels[1]], LEVELS[levels[2]], LEVELS[levels[3]]


cdef inline int hex_digit(int code) noexcept:
    if c"0" <= code <= c"9":
        return code - c"0"
    return code - c"a" + 10 if c"a" <= code <= c"f" else -1


cdef tuple legacy_rgb(str text):
    """Return `rgb(r, g, b)` or `rgba(r, g, b, a)` with unsigned numbers, given in lower case."""
    cdef Py_ssize_t size
    if not text.isascii():
        return None
    cdef const char* at = PyUnicode_AsUTF8AndSize(text, &size)
    cdef const char* end = at + size
    cdef double[4] channels = [0, 0, 0, 1]
    cdef int count = 0, percentages = 0
    if strncmp(at, "rgb(", 4) != 0 and strncmp(at, "rgba(", 5) != 0:
        return None
    at += 3 if at[3] == c"(" else 4
    while count == 0 or (count < 4 and at[0] == c","):
        at += 1
        skip_space(&at)
        if not (is_digit(at[0]) or at[0] == c"."):
            return None
        at = read_number(at, &channels[count])
        if at == NULL or not is_digit((at - 1)[0]):
            return None
        if count < 3 and at[0] == c"%":
            at, percentages = at + 1, percentages + 1
        skip_space(&at)
        count += 1
    if count < 3 or percentages not in (0, 3) or at[0] != c")" or at + 1 != end:
        return None
    cdef double full = 100 if percentages else 255
    return (
        min(channels[0] / full, 1.0),
        min(channels[1] / full, 1.0),
        min(channels[2] / full, 1.0),
        min(channels[3], 1.0),
    )
