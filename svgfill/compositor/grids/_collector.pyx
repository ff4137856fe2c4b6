"""Collect the spans of a display list's one polygon."""

from cpython.bytearray cimport PyByteArray_FromStringAndSize

from svgfill.backends._kernel cimport Collector, Triple, start_collector
from svgfill.backends.strategy cimport Scan, Strategy
from svgfill.compositor.grids._sweeper cimport Sweeper
from svgfill.geometry._fixed cimport IntBox


cdef class SpanCollector(Sweeper):
    cdef Collector collector

    def spans(self):
        """Return int32 triples y, x0, x1. With no pixels to keep in the cache, one band will do."""
        if self.display.count != 1:
            raise ValueError("spans are those of one polygon")
        cdef IntBox box = self.display.operations[0].box
        self.collector = start_collector(&self.arena)
        if self.display.rows_of(0) is not None:
            with nogil:
                self.sweep(box)
        return PyByteArray_FromStringAndSize(
            <char*>self.collector.triples, self.collector.count * sizeof(Triple)
        )

    cdef int fill(self, Py_ssize_t shape, const Strategy* strategy, Scan* scan) except -1 nogil:
        scan.sink = &self.collector.sink
        return strategy.sample(scan, 0)
