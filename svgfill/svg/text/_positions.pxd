from svgfill.svg.text._spans cimport Content


cdef int read_positions(Content content, context) except -1
