"""Splitting text into graphemes, which come from one font, and items, which are shaped at once."""

cimport cython

from svgfill.text import characters

cdef int EXTENDS = characters.EXTENDS, REGIONAL = characters.REGIONAL, SYMBOL = characters.SYMBOL

cdef enum:
    FIRST_MARK = 0x300  # every character before it is a grapheme of its own, and Latin or common
    JOINER = 0x200D


@cython.final
@cython.no_gc
cdef class Item:
    """What must be the same for all characters in one call to HarfBuzz, and how many they are."""


cdef Item new_item(font, str script, Py_ssize_t length):
    cdef Item item = Item.__new__(Item)
    item.font, item.script, item.length = font, script, length
    return item


cdef Py_ssize_t grapheme_end(str text, Py_ssize_t start) except -1:
    cdef Py_UCS4 char, previous = text[start]
    cdef bint open_flag = previous >= FIRST_MARK and <int>characters.joining(previous) & REGIONAL
    cdef Py_ssize_t end
    cdef int kind
    for end in range(start + 1, len(text)):
        char = text[end]
        kind = characters.joining(char) if char >= FIRST_MARK or previous == JOINER else 0
        if not (
            kind & EXTENDS
            or (kind & REGIONAL and open_flag)
            or (kind & SYMBOL and previous == JOINER)
        ):
            return end
        open_flag = kind & REGIONAL and not open_flag
        previous = char
    return len(text)


cdef list itemize(str text, look, bint vertical):
    """Split a run of one look and direction by font, script and orientation."""
    primary = look.stack.primary
    cdef str orientation = look.orientation if vertical else look.row_orientation
    cdef bint centred = orientation != "sideways", has_caps = look.has_caps
    # Latin text that the first font covers has no need of the others, so they are not opened.
    if not (centred or has_caps) and is_latin(text) and primary.covers(text):
        return [new_item(primary, "Latn", len(text))]
    cdef str script = next(filter(None, map(characters.script, text)), "Latn")
    cdef bint wants_small_caps = look.features.get("smcp") or look.features.get("pcap")
    cdef Item item, last = None
    cdef Py_ssize_t start = 0, end
    cdef list items = []
    orientation, _, inverted = orientation.partition("-")
    font, fonts = primary, look.fonts
    while start < len(text):
        end = grapheme_end(text, start)
        first = text[start:start + 1]
        script = characters.script(first) or script
        font = fonts[text[start:end]] or font
        item = new_item(font, script, end - start)
        item.centred, item.inverted = centred, bool(inverted)
        item.upright = orientation == "upright" or (
            orientation == "mixed" and characters.is_upright(first)
        )
        item.small_caps = wants_small_caps and not font.small_caps and is_reduced(first, look)
        if last is not None and are_alike(last, item):
            last.length += item.length
        else:
            items.append(item)
            last = item
        start = end
    return items


cdef bint is_latin(str text) noexcept:
    cdef Py_UCS4 char
    for char in text:
        if char >= FIRST_MARK:
            return False
    return True


cdef bint is_reduced(str char, look) except -1:
    """Whether a letter becomes a small capital."""
    return char.islower() or (char.isupper() and not {"c2sc", "c2pc"}.isdisjoint(look.features))


cdef inline bint are_alike(Item a, Item b) except -1:
    return (
        a.font is b.font
        and a.script == b.script
        and a.upright == b.upright
        and a.small_caps == b.small_caps
    )
