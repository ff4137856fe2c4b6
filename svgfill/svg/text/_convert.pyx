"""A text element, from start to end."""

from svgfill.css._computed cimport Computed, Property, value_of
from svgfill.markup._tree cimport Element
from svgfill.svg.context cimport Context
from svgfill.svg.text._content cimport collect
from svgfill.svg.text._layout cimport Layout
from svgfill.svg.text._lengths cimport fit_lengths
from svgfill.svg.text._painting cimport paint_text
from svgfill.svg.text._positions cimport read_positions
from svgfill.svg.text._spans cimport Content
from svgfill.svg.text.typesetter cimport SvgTypesetter, typesetter_at

from svgfill.css.style import Style

cdef Property INLINE_SIZE = Style.inline_size, SHAPE_INSIDE = Style.shape_inside


def convert_text(Element element not None, Computed style not None, Context context not None):
    """Convert a `text` or `flowRoot` element."""
    cdef Content content
    cdef bint wrapped = asks_for_wrapping(element, style)
    cdef SvgTypesetter typesetter = typesetter_at(context, element)
    with typesetter:
        content = collect(element, style, typesetter, wrapped)
        if not content.text.strip("\n"):
            return None
        read_positions(content, context)
        clusters = None
        if wrapped:
            from svgfill.svg.text.wrapping import wrap

            clusters = wrap(content, context)
        if clusters is None:
            clusters = lay_out(content, context)
        return paint_text(content, clusters, typesetter)


cdef bint asks_for_wrapping(Element element, Computed style) except -1:
    if element.tag == "flowRoot":
        return True
    if value_of(style, SHAPE_INSIDE) is None and value_of(style, INLINE_SIZE) in ("auto", 0):
        return False
    # Inkscape also stores the lines that it wrapped as positioned spans, for browsers. They are
    # what its author saw.
    return not any([each.get("x") and each.get("y") for each in element.subtree()[1:]])


cdef list lay_out(Content content, Context context):
    cdef Layout layout = Layout(content)
    cdef set starts = layout.chunk_starts()
    cdef list clusters = layout.shape_text(starts, layout.is_rigid(starts))
    fit_lengths(content, clusters, context)
    return layout.set_chunks(clusters, starts)
