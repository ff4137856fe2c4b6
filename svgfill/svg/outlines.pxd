from svgfill.css._computed cimport Computed
from svgfill.geometry._path cimport Path
from svgfill.markup._tree cimport Element
from svgfill.svg.context cimport Context

cdef Path outline(Element element, Computed style, Context context)
