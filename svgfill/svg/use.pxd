from svgfill.css._computed cimport Computed
from svgfill.markup._tree cimport Element
from svgfill.svg.context cimport Context

cdef object convert_use(Element element, Computed style, Context context)
