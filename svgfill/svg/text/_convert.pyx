"""A text element, from start to end."""

from svgfill.svg.text._layout cimport Layout
from svgfill.svg.text._painting cimport paint_text
from svgfill.svg.text._spans cimport Content, Span

from svgfill.svg.text.areas import read_area
from svgfill.svg.text.content import collect
from svgfill.svg.text.positions import read_positions
from svgfill.svg.text.text_length import fit_lengths
from svgfill.svg.text.typesetter import Typesetter
from svgfill.svg.text.wrapping import wrap


def convert_text(element, style, context):
    """Convert a `text` or `flowRoot` element."""
    cdef Content content
    with Typesetter.at(context, element) as typesetter:
        content = collect(element, style, typesetter)
        if not content.text.strip("\n"):
            return None
        read_positions(content, context)
        return paint_text(content, lay_out(content, context), typesetter)


cdef list lay_out(Content content, context):
    area = read_area(content, context)
    if area is not None:
        return wrap(content, area, context)
    if content.spans[0].element.tag == "flowRoot":
        return []
    cdef Layout layout = Layout(content)
    cdef set starts = layout.chunk_starts()
    cdef list clusters = layout.shape_text(starts, layout.is_rigid(starts))
    if any((<Span>span).has_length for span in content.spans):
        fit_lengths(content, clusters, context)
    return layout.set_chunks(clusters, starts)
