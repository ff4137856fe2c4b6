"""Run a display list on one band of rows, in one call and without the GIL."""

from cpython.buffer cimport PyBUF_WRITABLE, PyBuffer_Release, PyObject_GetBuffer
from cpython.bytearray cimport PyByteArray_FromStringAndSize
from cpython.object cimport PyObject
from libc.stdint cimport int32_t, int64_t, uint8_t
from libc.string cimport memset

from svgfill._arena cimport Arena, allocate, recycle, release
from svgfill._base.prices.painting cimport (
    BLENDED_PIXEL, CLEARED_PIXEL, COMPOSITED_PIXEL, LAYER, LINEAR_MASKED_PIXEL, MASKED_PIXEL,
    MERGED_PIXEL, SCAN,
)
from svgfill.backends.strategy cimport Scan, Span, SpanSink, Workspace, count_work, report_work
from svgfill.compositor._brush cimport cover_by_sampling, paint_cells, paint_rows
from svgfill.compositor._display_list cimport (
    BY_LINEAR_LUMINANCE, CLEAR, FILL, MASK, NO_LAYER, DisplayList, Operation, look_ahead,
)
from svgfill.compositor._layers cimport clear_box, composite_box, mask_box
from svgfill.compositor._pixels cimport Pixel
from svgfill.compositor._seamless cimport (
    SeamlessBrush, fill_seamless, free_stretches, merge_box, open_seamless, open_stretches,
)
from svgfill.compositor._surface cimport Brush, Surface
from svgfill.geometry._fixed cimport IntBox, common, is_empty

# Fragments take many times the memory of their pixels. So that they too stay in the cache,
# seamless mode paints a band in slices.
cdef enum:
    SEAMLESS_PIXELS = 1 << 13
    FEWEST_SLICE_ROWS = 16


def new_canvas(Py_ssize_t size):
    """Return a bytearray that is not cleared, since painting sets every byte."""
    if size < 0:
        raise ValueError("a canvas cannot have a negative size")
    return PyByteArray_FromStringAndSize(NULL, size)


cdef class Painter:
    """The working memory of one thread. After an exception it must not be used again."""

    cdef DisplayList display
    cdef object report
    cdef bint crisp, seamless
    cdef int32_t rows, slice_rows
    cdef Arena arena
    cdef Workspace workspace
    cdef Surface* surfaces
    cdef Py_ssize_t seamless_surfaces  # those that have stretches to free
    cdef SeamlessBrush tools  # outside seamless mode, only its brush is used

    def __cinit__(self, DisplayList display not None, str antialias, int32_t rows, report):
        cdef Py_ssize_t width = display.window.right - display.window.left, i
        if not 0 < rows <= display.bin_height:
            raise ValueError("the display list is not arranged for bands of this height")
        self.display, self.rows, self.report = display, rows, report
        self.crisp, self.seamless = antialias == "none", antialias == "seamless"
        self.slice_rows = rows
        if self.seamless:
            self.slice_rows = min(max(SEAMLESS_PIXELS // width, FEWEST_SLICE_ROWS), rows)
        self.workspace.meter.report = <PyObject*>report
        self.workspace.cells = <int32_t*>allocate(&self.arena, width + 2, sizeof(int32_t))
        self.workspace.covers = <uint8_t*>allocate(&self.arena, width + 2, 1)
        self.workspace.spans = <Span*>allocate(&self.arena, width + 2, sizeof(Span))
        memset(self.workspace.cells, 0, (width + 2) * sizeof(int32_t))
        self.surfaces = <Surface*>allocate(&self.arena, display.surface_count, sizeof(Surface))
        for i in range(display.surface_count):
            self.surfaces[i] = Surface(NULL, NULL, width, display.window.left, 0)
            if i:
                self.surfaces[i].pixels = <Pixel*>allocate(&self.arena, width * self.slice_rows, 4)
            if self.seamless:
                open_stretches(&self.surfaces[i], self.slice_rows, &self.arena)
                self.seamless_surfaces += 1
        self.tools.brush.meter = &self.workspace.meter
        if self.seamless:
            open_seamless(&self.tools, width, &self.arena)

    def __dealloc__(self):
        cdef Py_ssize_t i
        for i in range(self.seamless_surfaces):
            free_stretches(&self.surfaces[i], self.slice_rows)
        release(&self.workspace.scratch)
        release(&self.arena)

    def paint(self, int32_t top, int32_t bottom, canvas, Pixel background):
        """Fill `canvas` with the premultiplied pixels of the band from `top` to `bottom`."""
        cdef IntBox window = self.display.window
        cdef IntBox band = IntBox(window.left, top, window.right, bottom)
        cdef Py_buffer view
        if not window.top <= top < bottom <= min(window.bottom, top + self.rows):
            raise ValueError(f"rows {top} to {bottom} are no band of this display list")
        PyObject_GetBuffer(canvas, &view, PyBUF_WRITABLE)
        try:
            if view.len < 4 * self.surfaces[0].stride * (bottom - top):
                raise ValueError("the canvas is smaller than the band")
            with nogil:
                self.paint_band(band, <Pixel*>view.buf, background)
        finally:
            PyBuffer_Release(&view)
        report_work(&self.workspace.meter)

    cdef int paint_band(self, IntBox band, Pixel* pixels, Pixel background) except -1 nogil:
        cdef IntBox part = band
        while part.top < band.bottom:
            part.bottom = min(part.top + self.slice_rows, band.bottom)
            self.surfaces[0].pixels = pixels + (part.top - band.top) * self.surfaces[0].stride
            self.paint_slice(part, background)
            part.top = part.bottom
        return 0

    cdef int paint_slice(self, IntBox band, Pixel background) except -1 nogil:
        cdef Py_ssize_t i, number = (band.top - self.display.window.top) // self.display.bin_height
        cdef const Operation* operation
        cdef IntBox box
        for i in range(self.display.surface_count):
            self.surfaces[i].top = band.top
        clear_box(self.surfaces, band, background)
        cdef const int32_t* end = self.display.binned + self.display.bin_starts[number + 1]
        for i in range(self.display.bin_starts[number], self.display.bin_starts[number + 1]):
            look_ahead(self.display.operations, self.display.binned + i, end)
            operation = &self.display.operations[self.display.binned[i]]
            box = common(operation.box, band)
            if is_empty(box):
                continue
            if operation.kind == FILL:
                self.fill(operation, box)
            else:
                self.combine(operation, box)
        if self.seamless:
            merge_box(self.surfaces, band)
        return 0

    cdef inline Surface* surface(self, int32_t layer) noexcept nogil:
        return NULL if layer == NO_LAYER else &self.surfaces[self.display.layers[layer].surface]

    cdef int fill(self, const Operation* operation, IntBox box) except -1 nogil:
        cdef Brush* brush = &self.tools.brush
        cdef Scan scan = Scan(
            &operation.polygon, operation.prepared, box, &self.workspace, &brush.sink
        )
        recycle(&self.workspace.scratch)
        count_work(brush.meter, SCAN)
        brush.fill, brush.sink = operation, SpanSink(paint_rows, NULL)
        brush.target, brush.clip = self.surface(operation.target)[0], self.surface(operation.source)
        if self.seamless:
            return fill_seamless(&self.tools, &scan)
        if self.crisp or operation.crisp:
            return operation.strategy.sample(&scan, 0)
        if operation.strategy.cover == NULL:
            return cover_by_sampling(operation.strategy, &scan)
        if operation.built_in and operation.shader == NULL and brush.clip == NULL:
            brush.sink.rows, brush.cells = NULL, paint_cells
        return operation.strategy.cover(&scan)

    cdef int combine(self, const Operation* operation, IntBox box) except -1 nogil:
        cdef Surface* target = self.surface(operation.target)
        cdef Surface* source = self.surface(operation.source)
        cdef int64_t pixels = <int64_t>(box.right - box.left) * (box.bottom - box.top)
        cdef int price = pixel_price(operation, self.seamless)
        count_work(&self.workspace.meter, LAYER + pixels * price // 8)
        if operation.kind == CLEAR:
            clear_box(target, box, 0)
            return 0
        if self.seamless:  # a layer is resolved within itself
            merge_box(source, box)
        if operation.kind == MASK:
            if self.seamless:
                merge_box(target, box)
            mask_box(target, source, box, operation.mode)
            return 0
        cdef int64_t fragments = composite_box(target, source, box, operation)
        return count_work(&self.workspace.meter, fragments * price // 8)


cdef inline int pixel_price(const Operation* operation, bint seamless) noexcept nogil:
    cdef int merging = MERGED_PIXEL if seamless else 0
    if operation.kind == CLEAR:
        return CLEARED_PIXEL
    if operation.kind != MASK:
        return merging + (BLENDED_PIXEL if operation.mode else COMPOSITED_PIXEL)
    if operation.mode == BY_LINEAR_LUMINANCE:
        return merging + LINEAR_MASKED_PIXEL
    return merging + MASKED_PIXEL
