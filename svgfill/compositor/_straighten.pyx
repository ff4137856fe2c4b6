"""The last step of a band: from premultiplied to straight alpha."""

from cpython.buffer cimport PyBUF_WRITABLE, PyBuffer_Release, PyObject_GetBuffer
from libc.stdint cimport uint8_t, uint32_t

cdef extern from "svgfill/compositor/_straighten.h" nogil:
    void choose_instructions()
    void straighten_pixels(uint8_t* target, const uint32_t* pixels, size_t count)

choose_instructions()


cdef void straighten_row(uint8_t* target, const uint32_t* pixels, size_t count) noexcept nogil:
    straighten_pixels(target, pixels, count)


def straighten(pixels):
    """Divide the colours in a buffer of RGBA bytes by their alpha, in place."""
    cdef Py_buffer view
    PyObject_GetBuffer(pixels, &view, PyBUF_WRITABLE)
    with nogil:
        straighten_row(<uint8_t*>view.buf, <uint32_t*>view.buf, view.len // 4)
    PyBuffer_Release(&view)
