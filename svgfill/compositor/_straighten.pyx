"""The last step of a band: from premultiplied RGBA to the channels that were asked for."""

from cpython.buffer cimport PyBUF_SIMPLE, PyBUF_WRITABLE, PyBuffer_Release, PyObject_GetBuffer
from libc.stdint cimport uint8_t
from libc.string cimport memcpy, memset

from svgfill.compositor._pixels cimport Pixel, loops_for, to_grey


def straighten(pixels):
    """Divide the colours in a buffer of RGBA bytes by their alpha, in place."""
    cdef Py_buffer view
    PyObject_GetBuffer(pixels, &view, PyBUF_WRITABLE)
    with nogil:
        loops_for(view.len // 4).straighten(<Pixel*>view.buf, view.len // 4)
    PyBuffer_Release(&view)


def is_opaque(pixels):
    cdef Py_buffer view
    cdef Pixel common = 0xffffffffu
    cdef Py_ssize_t i
    PyObject_GetBuffer(pixels, &view, PyBUF_SIMPLE)
    for i in range(view.len // 4):
        common &= (<const Pixel*>view.buf)[i]
    PyBuffer_Release(&view)
    return common >> 24 == 255


def pack(pixels, target, str mode):
    """Copy opaque RGBA to a buffer with three bytes for each pixel ("RGB") or one ("L")."""
    cdef Py_ssize_t channels = {"RGB": 3, "L": 1}[mode]
    cdef Py_buffer source, packed
    memset(&packed, 0, sizeof(Py_buffer))
    PyObject_GetBuffer(pixels, &source, PyBUF_SIMPLE)
    try:
        PyObject_GetBuffer(target, &packed, PyBUF_WRITABLE)
        if packed.len != source.len // 4 * channels:
            raise ValueError("the target does not have the size of the pixels")
        with nogil:
            pack_pixels(<const Pixel*>source.buf, <uint8_t*>packed.buf, source.len // 4, channels)
    finally:
        PyBuffer_Release(&source)
        PyBuffer_Release(&packed)


cdef void pack_pixels(
    const Pixel* pixels, uint8_t* target, Py_ssize_t count, Py_ssize_t channels
) noexcept nogil:
    cdef Py_ssize_t i
    if channels == 1:
        for i in range(count):
            target[i] = to_grey(pixels[i])
    else:
        for i in range(count):
            memcpy(target + 3 * i, pixels + i, 3)
