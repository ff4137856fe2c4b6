from svgfill.scene._nodes cimport Group
from svgfill.svg.text._spans cimport Content
from svgfill.svg.text.typesetter cimport SvgTypesetter


cdef Group paint_text(Content content, list clusters, SvgTypesetter typesetter)
