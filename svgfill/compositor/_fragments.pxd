# Pixels that edges have split, for seamless antialiasing. `_fragments.h` explains the fields.

from libc.stdint cimport int32_t, int64_t, uint32_t

from svgfill._base.prices.painting cimport CROWDED_PIXEL, FRAGMENT, FRAGMENTS_PASSED, NEW_BYTE
from svgfill.compositor._pixels cimport Pixel

cdef extern from "svgfill/compositor/_fragments.h" nogil:
    enum:
        STRETCH
        PIXEL_SAMPLES

    ctypedef struct Samples:
        pass

    ctypedef struct Fragments:
        uint32_t* pixels
        Pixel* colors
        uint32_t count

    ctypedef struct Stretch:
        Fragments fragments
        bint is_crowded
        void* memory
        Pixel* grid

    ctypedef struct Cover:
        uint32_t whole, partly

    ctypedef struct Ink:
        Pixel* colors
        bint is_plain, is_opaque

    ctypedef struct SpanEnds:
        Samples* toggles
        uint32_t* touched
        int32_t origin, first, last

    ctypedef struct Effort:
        int64_t passed, visited, crowded_pixels, new_bytes

    ctypedef struct FragmentLoops:
        void add_spans(SpanEnds* ends, const int32_t* x0, const int32_t* x1) nogil
        void take_cover(SpanEnds* ends, int32_t stretch, Cover* cover) nogil
        void clip_cover(Cover*, const Stretch* clip, const Pixel* pixels, Effort*) nogil
        bint paint(Stretch*, Pixel* pixels, Cover*, const Ink*, Effort*) nogil
        void merge(Stretch* stretch, Pixel* pixels) nogil

    int lowest_bit(uint32_t bits)
    int highest_bit(uint32_t bits)


cdef inline Py_ssize_t stretches_in(Py_ssize_t width) noexcept nogil:
    return <size_t>(width + STRETCH - 1) // STRETCH


cdef inline int64_t price_of(const Effort* effort) noexcept nogil:
    return (
        effort.passed // FRAGMENTS_PASSED
        + FRAGMENT * effort.visited
        + CROWDED_PIXEL * effort.crowded_pixels
        + NEW_BYTE * effort.new_bytes
    )
