# Numbers and separators in SVG attributes, whatever the locale.
#
# Each function takes a cursor into text that ends with a zero byte, which no rule matches.

from libc.math cimport isfinite
from libc.stdint cimport int64_t, uint64_t

cdef extern from *:
    """
    static const double SVGFILL_POWERS_OF_TEN[23] = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
        1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    """
    # All the powers that a double holds exactly.
    const double* POWERS_OF_TEN "SVGFILL_POWERS_OF_TEN"

ctypedef const char* Cursor


cdef inline bint is_digit(char c) noexcept nogil:
    return c'0' <= c <= c'9'


cdef inline bint starts_number(char c) noexcept nogil:
    return is_digit(c) or c == c'-' or c == c'.' or c == c'+'


cdef inline void skip_space(Cursor* cursor) noexcept nogil:
    while cursor[0][0] in b" \t\n\r\f":
        cursor[0] += 1


cdef inline bint skip_separator(Cursor* cursor) noexcept nogil:
    """Skip white space with at most one comma in it. True if there was a comma."""
    skip_space(cursor)
    if cursor[0][0] != c',':
        return False
    cursor[0] += 1
    skip_space(cursor)
    return True


cdef inline int scan_sign(Cursor* cursor) noexcept nogil:
    cdef char c = cursor[0][0]
    cursor[0] += c == c'-' or c == c'+'
    return -1 if c == c'-' else 1


cdef inline int64_t scan_exponent(Cursor* cursor) noexcept nogil:
    """Read "e-12" if that comes next. The "e" of "1em" is left alone."""
    if cursor[0][0] not in b"eE":
        return 0
    cdef Cursor at = cursor[0] + 1
    cdef int64_t exponent = 0, sign = scan_sign(&at)
    while is_digit(at[0]):
        exponent = min(10 * exponent + (at[0] - c'0'), 1000000000)
        at += 1
        cursor[0] = at
    return sign * exponent


cdef inline double shifted(double value, int64_t exponent) noexcept nogil:
    """Multiply by a power of ten, rounding just once for exponents up to 22."""
    exponent = max(-400, min(exponent, 400))
    while exponent > 22:
        value, exponent = value * 1e22, exponent - 22
    while exponent < -22:
        value, exponent = value / 1e22, exponent + 22
    return value / POWERS_OF_TEN[-exponent] if exponent < 0 else value * POWERS_OF_TEN[exponent]


cdef inline bint scan_number(Cursor* cursor, double* value) noexcept nogil:
    """Read a finite number, or return False and stay put."""
    cdef Cursor at = cursor[0]
    cdef int sign = scan_sign(&at)
    if not (is_digit(at[0]) or (at[0] == c'.' and is_digit(at[1]))):
        return False
    cdef uint64_t digits = 0, full = 100000000000000000ULL
    cdef int64_t exponent = 0
    while is_digit(at[0]):
        if digits < full:
            digits = 10 * digits + (at[0] - c'0')
        else:
            exponent += 1
        at += 1
    if at[0] == c'.':
        at += 1
        while is_digit(at[0]):
            if digits < full:
                digits = 10 * digits + (at[0] - c'0')
                exponent -= 1
            at += 1
    exponent += scan_exponent(&at)
    value[0] = sign * shifted(<double><int64_t>digits, exponent)
    if not isfinite(value[0]):
        return False
    cursor[0] = at
    return True
