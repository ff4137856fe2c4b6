"""Breaking shaped text into lines. The stub beside this file explains the functions."""

cimport cython
from libc.math cimport isfinite

from svgfill.text._clusters cimport Cluster, width

from svgfill.text.characters import may_break

# Text that was measured to fit exactly must not wrap for a rounding error.
cdef double SLACK = 1 / 64.0


@cython.boundscheck(True)
cdef inline Py_UCS4 first_char(str text, Cluster cluster) except? 0:
    if cluster is None:
        raise TypeError("a line holds only clusters")
    return text[cluster.index]


@cython.boundscheck(True)
cpdef list without_trailing_space(str text, list clusters):
    cdef Py_ssize_t end = len(clusters)
    while end and first_char(text, clusters[end - 1]) in " \n":
        end -= 1
    return clusters[:end]


@cython.boundscheck(True)
cpdef list words(str text, list looks, list clusters):
    cdef list found = []
    cdef Py_ssize_t number, index, start = 0
    cdef Py_UCS4 before, after
    cdef bint wraps = False, anywhere = False, keeps_words = False, may_end
    look = None
    for number in range(1, len(clusters)):
        after, index = first_char(text, clusters[number]), (<Cluster>clusters[number]).index
        before = text[index - 1]
        if looks[index - 1] is not look:
            look = looks[index - 1]
            wraps, mode = look.style.wraps, look.style.word_break
            anywhere, keeps_words = mode == "break-all", mode == "keep-all"
        if before == "\n" or after == "\n" or not wraps:
            may_end = before == "\n"
        elif anywhere:
            may_end = after != " "
        else:  # Most pairs are two Latin letters.
            may_end = not ("A" <= before <= "z" and after <= "z") and may_break(
                before, after, keeps_words
            )
        if may_end:
            found.append(clusters[start:number])
            start = number
    if clusters:
        found.append(clusters[start:])
    return found


cdef double tab_advance(look, double x) except? -1:
    """Return the width of a tab that stands `x` from the start of its line."""
    font, (spaces, pixels) = look.stack.primary, look.style.tab_size
    space = (font.advance(" ") or 0.0) * look.size
    interval = spaces * (space + look.letter_spacing + look.word_spacing) + pixels
    if not (interval > 0 and isfinite(x)):
        return 0.0
    advance = interval - <object>x % interval
    # Browsers pass over a stop that is less than half a space away.
    return advance + interval if advance < space / 2 else advance


@cython.boundscheck(True)
def break_lines(str text not None, list looks not None, list clusters not None, double room):
    cdef list lines = [], line = None, word
    cdef double used = 0, needed
    cdef Cluster cluster
    cdef Py_UCS4 char = "\n"
    cdef bint splittable
    for word in words(text, looks, clusters):
        style = looks[word[0].index].style
        spaces_hang = style.white_space_collapse != "break-spaces"
        needed = width(without_trailing_space(text, word) if spaces_hang else word)
        if char == "\n" or used + needed > room + SLACK:
            line, used = [], 0
            lines.append(line)
        splittable = needed > room and splits_long_words(style)
        for cluster in word:
            char = first_char(text, cluster)
            if splittable and used + cluster.advance > room + SLACK and line and char not in " \n":
                line, used = [], 0
                lines.append(line)
            if char == "\t":
                cluster.advance = tab_advance(looks[cluster.index], used)
            line.append(cluster)
            used += cluster.advance + cluster.spacing
    return lines


cdef bint splits_long_words(style) except -1:
    return style.wraps and (style.overflow_wrap != "normal" or style.word_break == "break-word")


def align(text, line, room, style, last):
    free = room - width(line)
    spaces = [cluster for cluster in line if text[cluster.index] == " "]
    alignment = style.text_align.removeprefix("-webkit-")
    if alignment == "justify" and spaces and free > 0 and not last:
        for space in spaces:
            space.advance += free / len(spaces)
        return 0.0
    at_start = free if style.rtl else 0.0
    if free < 0:
        return at_start
    places = {"left": 0.0, "center": free / 2, "right": free, "end": free - at_start}
    return places.get(alignment, at_start)
