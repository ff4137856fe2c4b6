from svgfill.markup._tree cimport Element
from svgfill.svg.context cimport Context

cdef object resolve_gradient(Element element, tuple bbox, Context context)
