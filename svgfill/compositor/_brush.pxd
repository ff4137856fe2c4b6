from libc.stdint cimport int32_t

from svgfill.backends._coverage cimport CellRows, CellSink
from svgfill.backends.strategy cimport Scan, Span, SpanSink, Strategy

cdef int paint_cells(CellSink* sink, const CellRows* rows) except -1 nogil
cdef int paint_rows(
    SpanSink* sink, int32_t y, int32_t height, const Span* spans, Py_ssize_t count
) except -1 nogil
cdef int cover_by_sampling(const Strategy* strategy, const Scan* scan) except -1 nogil
