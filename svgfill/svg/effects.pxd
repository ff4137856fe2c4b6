from svgfill.css._computed cimport Computed
from svgfill.markup._tree cimport Element
from svgfill.svg.context cimport Context

cpdef object finish(tuple children, Element element, Computed style, Context context, tuple shift=*)
