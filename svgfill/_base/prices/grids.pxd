# Burning, measuring and shading the caller's own polygons. No limit applies to those: the count
# decides how often a kernel looks for Ctrl-C.

cdef enum:
    SPAN = 10
    PIXEL = 1
    RIM_ROW = 20  # one side's pixels on one row
    SHADED_PIXEL = 16  # in quarters, as a shader's cost is
    SHADED_SIDE = 1  # likewise, for each side of the polygon
