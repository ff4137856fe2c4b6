# XML's rules for characters. The loops over whole texts have no exit, so that they vectorize.

from libc.stdint cimport int32_t, uint8_t, uint32_t
from libc.string cimport strncmp


cdef inline bint is_space(char c) noexcept nogil:
    return c == c" " or c == c"\n" or c == c"\t"


cdef inline bint is_ascii(const char* text, Py_ssize_t size) noexcept nogil:
    cdef uint8_t seen = 0
    cdef Py_ssize_t i
    for i in range(size):
        seen |= <uint8_t>text[i]
    return seen < 0x80


cdef inline bint has_controls(const char* text, Py_ssize_t size) noexcept nogil:
    cdef uint8_t c, found = 0
    cdef Py_ssize_t i
    for i in range(size):
        c = <uint8_t>text[i]
        found |= (c < 0x20) & (c != c"\n") & (c != c"\t") & (c != c"\r")
    return found


cdef inline bint is_plain(const char* value, Py_ssize_t size) noexcept nogil:
    """Whether an attribute's value means just what it says."""
    cdef uint8_t c, found = 0
    cdef Py_ssize_t i
    for i in range(size):
        c = <uint8_t>value[i]
        found |= (c < 0x20) | (c == c"&") | (c == c"<")
    return not found


cdef inline int32_t count_lines(const char* text, Py_ssize_t size) noexcept nogil:
    cdef uint32_t count = 0
    cdef Py_ssize_t i
    for i in range(size):
        count += text[i] == c"\n"
    return <int32_t>count


cdef inline char* name_end(char* at, bint* has_colon) noexcept nogil:
    """Skip a name. Beyond ASCII, any character may be part of one."""
    if c"0" <= at[0] <= c"9" or at[0] in b"-.":
        return at
    while True:
        if at[0] == c":":
            has_colon[0] = True
        elif not (
            c"a" <= (at[0] | 0x20) <= c"z"
            or c"0" <= at[0] <= c"9"
            or at[0] in b"-._"
            or <uint8_t>at[0] >= 0x80
        ):
            return at
        at += 1


cdef inline char* unescape(char* to, const char* at, const char* end, bint is_value) noexcept nogil:
    """Copy text to a place no further on. Return the copy's end, or NULL for a fault."""
    cdef uint32_t code
    while at < end:
        if at[0] == c"&":
            code = read_reference(&at)
            if code == 0:
                return NULL
            to = write_utf8(to, code)
        elif at[0] == c"<":
            return NULL
        else:
            to[0] = c" " if is_value and is_space(at[0]) else at[0]
            to, at = to + 1, at + 1
    return to


cdef inline uint32_t read_reference(const char** cursor) noexcept nogil:
    """Read `&lt;` or `&#60;`. Return 0 if it is unknown, or a character that XML forbids."""
    cdef const char* at = cursor[0] + 1
    cdef uint32_t code = 0, base = 10
    if at[0] == c"#":
        at += 1
        if at[0] == c"x":
            at, base = at + 1, 16
        while code <= 0x10FFFF:
            if c"0" <= at[0] <= c"9":
                code = code * base + (at[0] - c"0")
            elif base == 16 and c"a" <= (at[0] | 0x20) <= c"f":
                code = code * base + ((at[0] | 0x20) - c"a" + 10)
            else:
                break
            at += 1
    elif strncmp(at, "lt", 2) == 0 or strncmp(at, "gt", 2) == 0:
        code, at = c"<" if at[0] == c"l" else c">", at + 2
    elif strncmp(at, "amp", 3) == 0:
        code, at = c"&", at + 3
    elif strncmp(at, "quot", 4) == 0 or strncmp(at, "apos", 4) == 0:
        code, at = c'"' if at[0] == c"q" else c"'", at + 4
    cursor[0] = at + 1
    return code if at[0] == c";" and is_allowed(code) else 0


cdef inline bint is_allowed(uint32_t code) noexcept nogil:
    if code < 0x20:
        return code in (9, 10, 13)
    return code < 0xD800 or 0xE000 <= code < 0xFFFE or 0x10000 <= code <= 0x10FFFF


cdef inline char* write_utf8(char* to, uint32_t code) noexcept nogil:
    cdef int i, extra = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000)
    to[0] = <char>(code if extra == 0 else (0xFF80 >> extra) | (code >> 6 * extra))
    for i in range(1, extra + 1):
        to[i] = <char>(0x80 | (code >> 6 * (extra - i)) & 0x3F)
    return to + extra + 1
