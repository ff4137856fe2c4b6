"""The images that pass between filter kernels.

A raster covers a box of pixels and is transparent beyond it. Samples are premultiplied and have
16 bits, which keeps the darkest sRGB levels apart in linear light. There is a plane for each
channel, or only one if the raster is tinted: a single colour that varies in coverage.
"""

from cpython.buffer cimport PyBUF_SIMPLE, PyBuffer_Release, PyObject_GetBuffer
from cpython.bytearray cimport PyByteArray_AS_STRING, PyByteArray_FromStringAndSize
from libc.stdint cimport uint32_t
from libc.stdlib cimport free, malloc
from libc.string cimport memset


cdef extern from "svgfill/filters/_raster.h":
    const RasterLoops* chosen_loops "CHOOSE_LOOPS(raster_loops)"

raster_loops = chosen_loops
cdef Py_ssize_t FARTHEST = (1 << 30) - 1


cdef class Raster:
    def __dealloc__(self):
        free(self.memory)

    cdef void set_tint(self, tuple tint) except *:
        cdef float[4] color = [1, 1, 1, 1]
        if tint is not None:
            color[0], color[1], color[2], color[3] = tint
        self.planes.count = 4 if tint is None else 1
        self.planes.gain[ALPHA] = clamp(color[ALPHA], 1) / FULL
        for c in range(3):
            self.planes.gain[c] = clamp(color[c], 1) * self.planes.gain[ALPHA]

    def view(self, tuple box, Py_ssize_t dx=0, Py_ssize_t dy=0, tuple tint=None):
        """Return what lies in `box` after a move by (dx, dy), without copying.

        With a tint, return the last plane in that colour.
        """
        cdef Raster part = _framed(box)
        cdef Planes* planes = &part.planes
        cdef Planes* whole = &self.planes
        if not (-FARTHEST <= dx <= FARTHEST and -FARTHEST <= dy <= FARTHEST):
            raise ValueError("the move is too far")
        planes.left = max(planes.left, whole.left + dx)
        planes.top = max(planes.top, whole.top + dy)
        planes.right = min(planes.right, whole.right + dx)
        planes.bottom = min(planes.bottom, whole.bottom + dy)
        if planes.left < planes.right and planes.top < planes.bottom:
            planes.data = address(
                whole, 0 if tint is None else ALPHA, planes.left - dx, planes.top - dy
            )
        else:
            planes.left = planes.top = planes.right = planes.bottom = 0
        planes.stride, planes.plane_size = whole.stride, whole.plane_size
        planes.count, planes.gain = whole.count, whole.gain
        if tint is not None:
            part.set_tint(tint)
        part.owner = self if self.owner is None else self.owner
        return part


cdef Raster _framed(tuple box):
    cdef Raster raster = Raster.__new__(Raster)
    cdef Planes* planes = &raster.planes
    planes.left, planes.top, planes.right, planes.bottom = box
    if not (
        -FARTHEST <= planes.left <= planes.right <= FARTHEST
        and -FARTHEST <= planes.top <= planes.bottom <= FARTHEST
    ):
        raise ValueError(f"{box} is not a box of pixels")
    return raster


cdef void _allocate(Raster raster, Py_ssize_t stride, Py_ssize_t rows) except *:
    cdef Planes* planes = &raster.planes
    planes.stride = stride
    if 8.0 * planes.stride * rows > <double>(<size_t>-1 >> 2):
        raise MemoryError
    planes.plane_size = planes.stride * rows
    raster.memory = malloc(2 * (planes.count * planes.plane_size + BATCH))
    if raster.memory == NULL:
        raise MemoryError
    planes.data = <uint16_t*>raster.memory


def blank(tuple box, tuple tint):
    """Return a raster for a kernel to fill."""
    cdef Raster raster = _framed(box)
    raster.set_tint(tint)
    _allocate(raster, batched(box[2] - box[0]), box[3] - box[1])
    return raster


def solid(tuple box, tuple color not None):
    """Return a raster of one colour, whose rows are all the same memory."""
    cdef Raster raster = _framed(box)
    raster.set_tint(color)
    _allocate(raster, box[2] - box[0], 1)
    memset(raster.memory, 0xFF, 2 * raster.planes.stride)
    raster.planes.stride = 0
    return raster


def unpack(pixels, tuple box, tuple tint):
    """Return the raster of premultiplied RGBA bytes. With a tint, only their alpha is read."""
    cdef Raster raster = _framed(box)
    raster.set_tint(tint)
    _allocate(raster, box[2] - box[0], box[3] - box[1])
    cdef Py_buffer buffer
    cdef Target target
    aim_at(&raster.planes, raster.planes.left, raster.planes.top, &target)
    PyObject_GetBuffer(pixels, &buffer, PyBUF_SIMPLE)
    try:
        if buffer.len != 4 * raster.planes.plane_size:
            raise ValueError("the pixels do not fit the box")
        with nogil:
            raster_loops.split(&target, <const uint32_t*>buffer.buf, raster.planes.plane_size)
    finally:
        PyBuffer_Release(&buffer)
    return raster


def pack(Raster raster not None, tuple box not None):
    """Return premultiplied RGBA bytes for `box`."""
    cdef Raster frame = _framed(box), part = raster.view(box)
    cdef Planes* planes = &part.planes
    cdef Py_ssize_t left = frame.planes.left, width = frame.planes.right - left
    cdef Py_ssize_t y, top = frame.planes.top, height = frame.planes.bottom - top
    if 8.0 * width * height > <double>(<size_t>-1 >> 2):
        raise MemoryError
    pixels = PyByteArray_FromStringAndSize(NULL, 4 * width * height)
    cdef uint32_t* target = <uint32_t*>PyByteArray_AS_STRING(pixels)
    cdef Source row
    with nogil:
        if planes.right - planes.left < width or planes.bottom - planes.top < height:
            memset(target, 0, 4 * width * height)
        for y in range(planes.top, planes.bottom):
            point_at(planes, planes.left, y, &row)
            raster_loops.interleave(
                target + width * (y - top) + planes.left - left, &row, planes.right - planes.left
            )
    return pixels
