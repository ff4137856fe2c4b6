from svgfill.css._computed cimport Computed
from svgfill.markup._tree cimport Element
from svgfill.svg.text._spans cimport Content
from svgfill.svg.text.typesetter cimport SvgTypesetter


cdef Content collect(Element element, Computed style, SvgTypesetter typesetter, bint wrapped)
