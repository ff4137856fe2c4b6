from svgfill.css._computed cimport Computed
from svgfill.markup._tree cimport Element
from svgfill.scene._nodes cimport Fill, Stroke
from svgfill.svg.context cimport Context

cdef bint needs_bounds(Computed style) except -1
cpdef Fill resolve_fill(Element element, Computed style, tuple bbox, Context context)
cpdef Stroke resolve_stroke(Element element, Computed style, tuple bbox, Context context)
