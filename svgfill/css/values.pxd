cdef class PaintLink:
    cdef readonly str url
    cdef readonly object fallback
