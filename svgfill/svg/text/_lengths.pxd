from svgfill.svg.context cimport Context
from svgfill.svg.text._spans cimport Content


cdef int fit_lengths(Content content, list clusters, Context context) except -1
