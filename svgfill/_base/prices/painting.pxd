# The prices of `paint_work`: lowering, flattening, filling and compositing.

cdef enum:  # lowering a scene, and building its polygons
    NODE = 400
    PICTURE = 5000
    WIDENED_PEN = 2000
    WIDENED_DASH = 100
    POLYGON = 200
    POINT = 80

cdef enum:  # sweeping a polygon
    SCAN = 60
    ROW = 4
    SORTED_EDGE = 70  # in a list that was far from in order
    CACHED_EDGES = 2000  # a longer list of active edges does not fit the cache
    UNCACHED_EDGE = 60
    HUGE_LIST = 50000  # nor do even the keys of this one
    HUGE_LIST_EDGE = 100

cdef enum:  # its samples
    CROSSING = 10
    SPAN_END = 4
    TRACK = 20  # an edge's crossings of sixteen rows
    COMPARED_TRACK = 3
    UNCACHED_TRACKS = 4  # times those two, with more than CACHED_EDGES
    FOREIGN_SPAN = 10  # from a backend in Python

cdef enum:  # its exact coverage
    KNOT = 8
    CALM_EDGE = 4
    COMPARED_KNOT = 6
    STEP = 6
    CORRECTION = 12
    SAMPLED_PIECE = 12
    SAMPLED_COLUMN = 1
    LINE = 8
    CROSSED_PIXEL = 1
    CELL_GROUP = 1  # made ready for a polygon
    GROUPS_LOOKED_AT = 8  # for one step

cdef enum:  # the triangle backend
    SLAB_SIDE = 40
    SAMPLED_SLAB_SIDE = 60
    SIDE_ROW = 8

cdef enum:  # painting. Those of pixels are in quarters of a step.
    SPAN = 10
    LEVEL_PIXEL = 1
    EDGE_PIXEL = 8
    CLIPPED_PIXEL = 3

cdef enum:  # painting samples, in seamless mode
    SPAN_STRIP = 15
    STRETCH_COVER = 16  # twice that under a clip
    FRAGMENT = 6
    FRAGMENTS_PASSED = 4  # for one step
    CROWDED_PIXEL = 45
    NEW_BYTE = 1  # new memory costs more than time, so the meter bounds it too

cdef enum:  # layers. Those of pixels are in eighths of a step.
    LAYER = 20
    CLEARED_PIXEL = 1
    COMPOSITED_PIXEL = 4
    MERGED_PIXEL = 16
    MASKED_PIXEL = 24
    LINEAR_MASKED_PIXEL = 160
    BLENDED_PIXEL = 256
