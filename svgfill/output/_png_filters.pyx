"""PNG's row filters, which store each byte as its difference from a neighbour."""

from cpython.buffer cimport PyBUF_SIMPLE, PyBUF_WRITABLE, PyBuffer_Release, PyObject_GetBuffer
from libc.stdint cimport uint8_t, uint32_t
from libc.stdlib cimport abs
from libc.string cimport memcmp, memcpy, memset

cdef enum:
    NONE = 0
    SUB = 1
    UP = 2
    PAETH = 4


def quick_filter(pixels, Py_ssize_t stride):
    """Choose from two sample rows: no filter for flat colours, else the difference from above.

    Flat art repeats the same few pixels, which a filter would only make more various.
    """
    cdef Py_buffer view
    cdef Py_ssize_t i, third, smooth = 0, sharp = 0
    cdef const uint8_t* row
    cdef int change, c
    PyObject_GetBuffer(pixels, &view, PyBUF_SIMPLE)
    for third in range(1, 3 if 4 <= stride <= view.len else 0):
        row = <const uint8_t*>view.buf + view.len // stride * third // 3 * stride
        for i in range(4, stride - 3, 4):
            if memcmp(row + i, row + i - 4, 4):
                change = 0
                for c in range(4):
                    change = max(change, abs(row[i + c] - row[i + c - 4]))
                smooth += change <= 4
                sharp += change > 4
    PyBuffer_Release(&view)
    return UP if smooth > sharp or sharp > stride // 4 else NONE


def filter_rows(pixels, Py_ssize_t stride, int method, output):
    """Write each row of premultiplied pixels to `output`, straightened, behind its filter byte.

    The first row never refers to the one above, so that bands can be encoded apart.
    """
    cdef Py_buffer source, target
    memset(&target, 0, sizeof(Py_buffer))
    PyObject_GetBuffer(pixels, &source, PyBUF_SIMPLE)
    try:
        PyObject_GetBuffer(output, &target, PyBUF_WRITABLE)
        if stride < 4 or stride % 4 or target.len != source.len // stride * (stride + 1):
            raise ValueError("the output does not have the size of the filtered rows")
        if method not in (NONE, SUB, UP, PAETH):
            raise ValueError(f"{method} is not one of the filters in use")
        with nogil:
            write_rows(
                <uint32_t*>source.buf, stride, source.len // stride, method, <uint8_t*>target.buf
            )
    finally:
        PyBuffer_Release(&source)
        PyBuffer_Release(&target)


cdef void write_rows(
    const uint32_t* pixels, Py_ssize_t size, Py_ssize_t rows, int method, uint8_t* out
) noexcept nogil:
    """Filter in place, from the bottom up, so that the row above is still as it was."""
    cdef Py_ssize_t y
    cdef uint8_t* row
    for y in range(rows):
        row = out + y * (size + 1)
        row[0] = method if y or method == NONE else SUB
        memcpy(row + 1, pixels + y * (size // 4), size)
    for y in range(0 if method == NONE else rows - 1, -1, -1):
        row = out + y * (size + 1)
        filter_row(row + 1, size, row[0])


cdef void filter_row(uint8_t* row, Py_ssize_t size, int method) noexcept nogil:
    cdef const uint8_t* above = row - (size + 1 if method in (UP, PAETH) else 0)
    cdef Py_ssize_t i
    if method == SUB:
        for i in range(size - 1, 3, -1):
            row[i] -= row[i - 4]
    elif method == UP:
        for i in range(size):
            row[i] -= above[i]
    elif method == PAETH:
        for i in range(size - 1, 3, -1):
            row[i] -= paeth(row[i - 4], above[i], above[i - 4])
        for i in range(4):
            row[i] -= above[i]


cdef inline int paeth(int left, int above, int corner) noexcept nogil:
    """Whichever neighbour is nearest to left + above - corner."""
    cdef int from_left = abs(above - corner), from_above = abs(left - corner)
    cdef int from_corner = abs(left + above - 2 * corner)
    if from_left <= from_above and from_left <= from_corner:
        return left
    return above if from_above <= from_corner else corner
