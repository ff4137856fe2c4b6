"""Offer each polygon that crosses a band to a subclass, which decides what becomes of its spans."""

from cpython.buffer cimport PyBUF_WRITABLE, PyBuffer_Release, PyObject_GetBuffer
from cpython.object cimport PyObject
from libc.stdint cimport int32_t, uint8_t
from libc.string cimport memset

from svgfill._arena cimport allocate, recycle, release
from svgfill._base.prices.painting cimport SCAN
from svgfill.backends.strategy cimport Scan, Span, Strategy, count_work, report_work
from svgfill.compositor._display_list cimport DisplayList, Operation, look_ahead
from svgfill.geometry._fixed cimport IntBox, common, is_empty


cdef class Sweeper:
    """Takes the place of a `Painter` for a display list of polygons alone. One thread uses it."""

    def __cinit__(self, DisplayList display not None, _antialias, int32_t rows, report, **_more):
        cdef Py_ssize_t width = display.window.right
        if display.window.left or display.window.top or not 0 < rows <= display.bin_height:
            raise ValueError("the display list is not arranged for these bands")
        self.display, self.report = display, report
        self.workspace.meter.report = <PyObject*>report
        self.workspace.cells = <int32_t*>allocate(&self.arena, width + 2, sizeof(int32_t))
        self.workspace.covers = <uint8_t*>allocate(&self.arena, width + 2, 1)
        self.workspace.spans = <Span*>allocate(&self.arena, width + 2, sizeof(Span))
        memset(self.workspace.cells, 0, (width + 2) * sizeof(int32_t))

    def __dealloc__(self):
        release(&self.workspace.scratch)
        release(&self.arena)

    cdef int fill_band(self, Cells* cells, int32_t top, int32_t bottom, canvas) except -1:
        """Point `cells` at the canvas, and sweep the rows from `top` to `bottom`."""
        cdef IntBox band = IntBox(0, top, self.display.window.right, bottom)
        cdef Py_buffer view
        if not 0 <= top < bottom <= self.display.window.bottom:
            raise ValueError(f"rows {top} to {bottom} are no band of this display list")
        PyObject_GetBuffer(canvas, &view, PyBUF_WRITABLE)
        try:
            if view.len < cells.item_size * band.right * (bottom - top):
                raise ValueError("the canvas is smaller than the band")
            cells.first, cells.width, cells.top = <char*>view.buf, band.right, top
            cells.workspace = &self.workspace
            with nogil:
                self.sweep(band)
        finally:
            PyBuffer_Release(&view)
        return report_work(&self.workspace.meter)

    cdef int sweep(self, IntBox band) except -1 nogil:
        cdef Py_ssize_t i, number = band.top // self.display.bin_height
        cdef const int32_t* end = self.display.binned + self.display.bin_starts[number + 1]
        cdef const Operation* operation
        cdef Scan scan
        scan.workspace = &self.workspace
        for i in range(self.display.bin_starts[number], self.display.bin_starts[number + 1]):
            look_ahead(self.display.operations, self.display.binned + i, end)
            operation = &self.display.operations[self.display.binned[i]]
            scan.window = common(operation.box, band)
            if not is_empty(scan.window):
                scan.polygon, scan.prepared = &operation.polygon, operation.prepared
                recycle(&self.workspace.scratch)
                count_work(&self.workspace.meter, SCAN)
                self.fill(self.display.binned[i], operation.strategy, &scan)
        return 0

    cdef int fill(self, Py_ssize_t shape, const Strategy* strategy, Scan* scan) except -1 nogil:
        """Give the scan a sink, and run it."""
        with gil:
            raise NotImplementedError
