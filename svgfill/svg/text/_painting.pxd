from svgfill.scene._nodes cimport Group
from svgfill.svg.text._spans cimport Content


cdef Group paint_text(Content content, list clusters, typesetter)
