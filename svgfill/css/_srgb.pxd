cpdef tuple simple_color(str text)
cdef tuple legacy_rgb(str text)
