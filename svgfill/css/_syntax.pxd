cdef enum:
    DEEPEST_BRACKETS = 64  # tinycss2 and the parsers of values recurse

# A declaration, a statement, or a rule with the body that it has between braces.
cdef struct Item:
    const char* start
    const char* end
    const char* body  # NULL if it has none
    const char* body_end
    bint needs_tokenizer  # for an escape, a comment or something left open

cdef bint next_item(const char** cursor, const char* end, bint in_block, Item* item) except -1
cdef const char* skip_until(
    const char* at, const char* end, char first, char second, bint* needs_tokenizer
) except NULL
cdef bytes to_utf8(str text)


cdef inline str text_of_item(const Item* item):
    return item.start[:item.end - item.start].decode("utf-8")
