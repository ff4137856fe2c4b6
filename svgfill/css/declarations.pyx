"""From the text of a declaration to its meaning, which is the same on every element."""

from libc.string cimport memchr

from svgfill.css._computed cimport (
    BY_SCHEME, CUSTOM, INHERIT, INITIAL, INVALID, REVERT, SHORTHAND, UNKNOWN, UNSET, VALUE,
    WITH_VARIABLE,
)
from svgfill.css._syntax cimport next_item, text_of_item, to_utf8

from svgfill.css.style import PROPERTIES

cdef dict TABLE = PROPERTIES
cdef dict WIDE_KEYWORDS = {
    "inherit": INHERIT, "initial": INITIAL, "unset": UNSET,
    "revert": REVERT, "revert-layer": REVERT,
}


cpdef Declaration declare(str name, str text, bint important=False):
    """`name` is in lower case, unless it is that of a custom property."""
    cdef Declaration declaration = Declaration.__new__(Declaration)
    text = text.strip()
    declaration.name, declaration.text, declaration.important = name, text, important
    declaration.property = TABLE.get(name)
    try:
        interpret(declaration)
    except ValueError:
        from svgfill.css.unsupported import warning_for_invalid

        declaration.kind, declaration.value = INVALID, warning_for_invalid(name, text)
    return declaration


cdef int interpret(Declaration declaration) except -1:
    cdef str name = declaration.name, text = declaration.text
    cdef bint may_be_wide = 5 <= len(text) <= 12 and text[0] in "iurIUR"
    wide = WIDE_KEYWORDS.get(text.lower()) if may_be_wide else None
    cdef str calls = text.lower() if "(" in text else ""
    if name.startswith("--"):
        declaration.kind = CUSTOM
    elif "var(" in calls:
        declaration.kind = WITH_VARIABLE
    elif "light-dark(" in calls and (both := by_scheme(name, text)) is not None:
        declaration.kind, declaration.value = BY_SCHEME, both
    elif declaration.property is not None and wide is None:
        declaration.kind, declaration.value = VALUE, declaration.property.parse(text)
    elif declaration.property is not None:
        declaration.kind = wide
    else:
        interpret_outside_table(declaration, wide)
    return 0


cdef int interpret_outside_table(Declaration declaration, wide) except -1:
    from svgfill.css.shorthands import SHORTHANDS
    from svgfill.css.unsupported import loss_from

    cdef str name = declaration.name, text = declaration.text
    if name in SHORTHANDS:
        longhands, expand = SHORTHANDS[name]
        texts = expand(text) if wide is None else [text] * len(longhands)
        parts = [declare(each, part) for each, part in zip(longhands, texts, strict=True)]
        declaration.kind, declaration.value = SHORTHAND, tuple(parts)
    else:
        declaration.kind, declaration.value = UNKNOWN, loss_from(name, text)
    return 0


cdef tuple by_scheme(str name, str text):
    from svgfill.css.schemes import for_both_schemes

    light_text, dark_text = for_both_schemes(text)
    if "light-dark(" in (light_text + dark_text).lower():
        return None  # It is the end of a longer name.
    cdef Declaration light = declare(name, light_text), dark = declare(name, dark_text)
    if light.kind == INVALID or dark.kind == INVALID:
        raise ValueError
    return light, dark


cdef Declaration read_declaration(const Item* item):
    """Return None if the item is no declaration."""
    cdef const char* colon = <const char*>memchr(item.start, c":", item.end - item.start)
    cdef str name, text, flag
    if colon == NULL or item.body != NULL:
        return None
    if item.needs_tokenizer:
        from svgfill.css.tokens import tidied

        name, _, text = tidied(text_of_item(item)).partition(":")
    else:
        name = item.start[:colon - item.start].decode("utf-8")
        text = colon[1:item.end - colon].decode("utf-8")
    name = name.rstrip()
    if name not in TABLE and not name.startswith("--"):
        name = name.lower()
    if "!" in text:
        value, _, flag = text.rpartition("!")
        if flag.strip().lower() == "important":
            return declare(name, value, True)
    return declare(name, text)


cdef str malformed(const Item* item):
    """Return the warning, if any, for an item that is no declaration."""
    from svgfill.css.unsupported import warning_for_malformed

    return warning_for_malformed(text_of_item(item))


def parse_block(str text not None, warn):
    """Return the declarations that stand between a rule's braces, without its nested rules."""
    cdef bytes data = to_utf8(text)
    cdef const char* at = data
    cdef const char* end = at + len(data)
    cdef Item item
    cdef Declaration each
    declarations = []
    while next_item(&at, end, True, &item):
        if (declaration := read_declaration(&item)) is not None:
            declarations.append(declaration)
        elif item.body == NULL and item.start[0] != c"@":
            if message := malformed(&item):
                warn(message)
    # A rule may offer a value that only some browsers know, beside one for the others.
    valid = {each.name for each in declarations if each.kind != INVALID}
    return tuple([each for each in declarations if each.kind != INVALID or each.name not in valid])
