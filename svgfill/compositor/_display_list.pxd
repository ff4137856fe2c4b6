from libc.stdint cimport int32_t, int64_t, uint8_t

from svgfill._arena cimport Arena
from svgfill._base.memory cimport prefetch
from svgfill.backends.strategy cimport Strategy
from svgfill.compositor._pixels cimport Pixel
from svgfill.compositor._shader cimport Shader
from svgfill.geometry._fixed cimport FixedPolygon, IntBox
from svgfill.geometry._path cimport PathData
from svgfill.geometry._polygon cimport Rings
from svgfill.geometry._stroke cimport PenData
from svgfill.geometry._types cimport Affine, Bounds

cdef enum:
    CANVAS = 0  # the layer that becomes the picture
    NO_LAYER = -1

cdef enum:  # what an operation does to its target layer
    CLEAR = 0
    FILL  # paint a polygon, where the source layer, if any, is opaque
    MASK  # fade it by the source layer
    COMPOSITE  # blend the source layer onto it

cdef enum:  # the modes of MASK
    BY_ALPHA = 0
    BY_LUMINANCE
    BY_LINEAR_LUMINANCE

# Where figures go on the canvas. Neighbours in the list mostly share one.
cdef struct Placement:
    Affine matrix
    Bounds scissor  # a rectangular clip is cut from the polygon, and so needs no layer
    double pen_scale  # for non-scaling strokes, pixels to one unit of the pen; else 0

# What becomes a polygon: a path's inside, its stroke, or rings if there is no path.
cdef struct Figure:
    const PathData* path
    const PenData* pen
    Rings rings
    const Placement* placement

cdef struct Operation:
    IntBox box  # the pixels that it has to touch
    uint8_t kind
    uint8_t mode  # the blend mode of COMPOSITE, or the mode of MASK
    uint8_t opacity  # of COMPOSITE, or of a shader
    uint8_t crisp
    uint8_t leans  # an upright or level side through centres passes right of them or below
    uint8_t opaque  # the colour replaces what is there
    uint8_t built_in  # its strategy is one of ours, which can fill a CellSink
    int32_t target, source
    Pixel color
    const Shader* shader  # in place of the colour
    const Strategy* strategy
    const void* prepared
    FixedPolygon polygon
    Figure figure

cdef struct Layer:
    IntBox drawn, needed
    int32_t surface  # layers that are not in use at the same time share a band of pixels

cdef class DisplayList:
    cdef Operation* operations
    cdef readonly Py_ssize_t count
    cdef Py_ssize_t capacity
    cdef Layer* layers
    cdef Py_ssize_t layer_count, layer_capacity
    cdef readonly int32_t surface_count
    cdef IntBox window
    cdef Arena arena
    cdef list owners  # of all memory that the operations point into
    cdef const Placement* last_placement
    cdef readonly int64_t weight
    cdef int32_t* binned  # operations by index, bin after bin
    cdef Py_ssize_t* bin_starts
    cdef int32_t bin_height

    cdef Operation* add(self, uint8_t kind, int32_t target, int32_t source) except NULL
    cdef int32_t add_layer(self) except -1
    cdef const Placement* place(self, const Placement* placement) except NULL
    cdef void find_drawn_boxes(self) noexcept
    cdef int find_needed_boxes(self) except -1
    cdef int fill_bins(self, int32_t band_height) except -1


cdef inline void look_ahead(
    const Operation* operations, const int32_t* index, const int32_t* end
) noexcept nogil:
    """A bin's operations lie all over memory, so fetch them, and then their polygons, in time."""
    cdef const Operation* operation
    cdef size_t line
    if end - index > 8:
        for line in range(3):
            prefetch(<const char*>&operations[index[8]] + 64 * line)
        operation = &operations[index[3]]
        for line in range(4):
            prefetch(<const void*>(<size_t>operation.polygon.ring_ends + 64 * line))
        prefetch(operation.prepared)
