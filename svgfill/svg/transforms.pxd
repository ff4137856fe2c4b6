from svgfill.css._computed cimport Computed
from svgfill.markup._tree cimport Element
from svgfill.svg.context cimport Context

cdef bint has_css_transform(Computed style) noexcept
cdef tuple from_attribute(Element element, str text, Context context)
cpdef tuple resolve(
    Element element, str text, Computed style, Context context, bounds=*, str origin=*
)
cpdef tuple unit_square_to(tuple box)
