"""Cuts CSS into rules and declarations, looking only at strings, comments and brackets.

So a rule that nothing matches costs a glance. Text is UTF-8, with a zero byte at or after its end.
"""

from libc.string cimport memchr, strncmp


class NestedTooDeeply(Exception):
    def __str__(self):
        return f"CSS with brackets nested over {DEEPEST_BRACKETS:d} deep is ignored"


def split_items(str text not None, bint in_block):
    """List each item's head, and its body or None. Only a block has declarations as heads."""
    cdef bytes data = to_utf8(text)
    cdef const char* at = data
    cdef const char* end = at + len(data)
    cdef Item item
    items = []
    while next_item(&at, end, in_block, &item):
        body = None if item.body == NULL else item.body[:item.body_end - item.body].decode("utf-8")
        items.append((item.start[:item.end - item.start].decode("utf-8"), body))
    return items


def check_nesting(str text not None):
    cdef bytes data = to_utf8(text)
    cdef bint needs_tokenizer
    skip_until(data, <const char*>data + len(data), 0, 0, &needs_tokenizer)


cdef bytes to_utf8(str text):
    return text.encode("utf-8", "replace").replace(b"\0", "\ufffd".encode("utf-8"))


cdef bint next_item(const char** cursor, const char* end, bint in_block, Item* item) except -1:
    cdef const char* at = skip_filler(cursor[0], end, in_block)
    cdef bint in_body
    if at >= end:
        return False
    cdef char semicolon = c";" if in_block or at[0] == c"@" else 0
    cdef char brace = 0 if in_block and at[0] == at[1] == c"-" else c"{"
    item.start, item.body, item.needs_tokenizer = at, NULL, False
    at = item.end = skip_until(at, end, semicolon, brace, &item.needs_tokenizer)
    if at < end and at[0] == c"{":
        item.body = at + 1
        at = item.body_end = skip_until(at + 1, end, c"}", 0, &in_body)
    while item.end > item.start and (item.end - 1)[0] in b" \t\n\r\f":
        item.end -= 1
    cursor[0] = at + 1 if at < end else end
    return True


cdef const char* skip_filler(const char* at, const char* end, bint in_block) noexcept:
    while at < end:
        if at[0] in b" \t\n\r\f" or (in_block and at[0] == c";"):
            at += 1
        elif at[0] == c"/" and at[1] == c"*":
            at = skip_comment(at, end)
        elif not in_block and (strncmp(at, "<!--", 4) == 0 or strncmp(at, "-->", 3) == 0):
            at += 4 if at[0] == c"<" else 3
        else:
            break
    return at


cdef const char* skip_until(
    const char* at, const char* end, char first, char second, bint* needs_tokenizer
) except NULL:
    """Find either character outside all brackets, or else the end."""
    cdef char[DEEPEST_BRACKETS] closers
    cdef const char* start = at
    cdef int depth = 0
    cdef char c
    while at < end:
        c = at[0]
        if depth == 0 and (c == first or c == second):
            return at
        at += 1
        if c in b"\"'":
            at = skip_string(at, end, c, needs_tokenizer)
        elif c == c"(" and at - start >= 4 and is_bare_url(at, end):
            at = skip_string(at, end, c")", needs_tokenizer)
        elif c in b"([{":
            if depth == DEEPEST_BRACKETS:
                raise NestedTooDeeply
            closers[depth] = c")" if c == c"(" else c + 2
            depth += 1
        elif c in b")]}":
            depth -= depth > 0 and closers[depth - 1] == c
        elif c == c"\\":
            at, needs_tokenizer[0] = at + 1, True
        elif c == c"/" and at[0] == c"*":
            at, needs_tokenizer[0] = skip_comment(at - 1, end), True
    needs_tokenizer[0] |= depth > 0
    return end


cdef bint is_bare_url(const char* inside, const char* end) noexcept:
    """Whether a bracket opens `url(` without quotes, in which nothing else is special."""
    cdef const char* name = inside - 4
    if name[0] | 0x20 != c"u" or name[1] | 0x20 != c"r" or name[2] | 0x20 != c"l":
        return False
    while inside < end and inside[0] in b" \t\n\r\f":
        inside += 1
    return inside[0] not in b"\"'"


cdef const char* skip_string(
    const char* at, const char* end, char closer, bint* needs_tokenizer
) noexcept:
    cdef const char* stop = NULL
    cdef const char* escape
    cdef const char* line_end = NULL
    while at < end:
        if stop < at:
            stop = <const char*>memchr(at, closer, end - at)
            stop = end if stop == NULL else stop
        escape = <const char*>memchr(at, c"\\", stop - at)
        if closer != c")":
            line_end = <const char*>memchr(at, c"\n", (stop if escape == NULL else escape) - at)
        if line_end == NULL and escape == NULL and stop < end:
            return stop + 1
        needs_tokenizer[0] = True
        if line_end != NULL:
            return line_end
        at = end if escape == NULL else escape + 2
    needs_tokenizer[0] = True
    return end


cdef const char* skip_comment(const char* at, const char* end) noexcept:
    at += 2
    while at < end and not (at[0] == c"*" and at[1] == c"/"):
        at += 1
    return at + 2 if at + 2 < end else end
