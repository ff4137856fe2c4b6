"""Write a number for each polygon into the pixels that it owns."""

from libc.stdint cimport int8_t, int16_t, int32_t, int64_t, uint8_t, uint16_t, uint32_t, uint64_t

from svgfill._base.prices.grids cimport PIXEL, SPAN
from svgfill.backends.strategy cimport Scan, Span, SpanSink, Strategy, count_work
from svgfill.compositor.grids._sweeper cimport Cells, Sweeper, row_of

ctypedef long double Extended

ctypedef fused Number:
    int8_t
    int16_t
    int32_t
    int64_t
    uint8_t
    uint16_t
    uint32_t
    uint64_t
    float
    double
    Extended

cdef enum Merge:
    REPLACE
    ADD
    MIN
    MAX

ctypedef void (*MergeRow)(
    void* row, const void* value, Merge merge, const Span* spans, Py_ssize_t count
) noexcept nogil

cdef struct Stamp:
    Cells cells
    MergeRow merge_row
    Merge merge
    const char* value

MERGES = {"replace": REPLACE, "add": ADD, "min": MIN, "max": MAX}


cdef class Burner(Sweeper):
    """Each of the `passes` over a band is a merge, and an array with a value for each polygon."""

    cdef list passes
    cdef Stamp stamp
    cdef const char* values

    def __init__(self, _display, _antialias, _rows, _report, *, list passes not None):
        dtype = passes[0][1].dtype
        if any([v.dtype != dtype or v.shape != (self.display.count,) for _, v in passes]):
            raise ValueError("each polygon must have a value, and all must be of one type")
        self.stamp.cells.sink = SpanSink(burn_rows, NULL)
        self.stamp.cells.item_size = dtype.itemsize
        self.stamp.merge_row = merger_for(dtype.kind, dtype.itemsize)
        self.passes = [(MERGES[merge], values.ctypes.data, values) for merge, values in passes]
        if not all([values.flags.carray for _, values in passes]):
            raise ValueError("the values must be contiguous and aligned")

    def paint(self, int32_t top, int32_t bottom, canvas, _background):
        for merge, address, _ in self.passes:
            self.stamp.merge, self.values = merge, <const char*><size_t>address
            self.fill_band(&self.stamp.cells, top, bottom, canvas)

    cdef int fill(self, Py_ssize_t shape, const Strategy* strategy, Scan* scan) except -1 nogil:
        self.stamp.value = self.values + shape * self.stamp.cells.item_size
        scan.sink = &self.stamp.cells.sink
        return strategy.sample(scan, 0)


cdef int burn_rows(
    SpanSink* sink, int32_t y, int32_t height, const Span* spans, Py_ssize_t count
) except -1 nogil:
    cdef const Stamp* stamp = <const Stamp*>sink
    cdef int32_t line
    if count == 0:
        return 0
    for line in range(y, y + height):
        stamp.merge_row(row_of(&stamp.cells, line), stamp.value, stamp.merge, spans, count)
    cdef int64_t work = SPAN * count + PIXEL * (spans[count - 1].x1 - spans.x0)
    return count_work(&stamp.cells.workspace.meter, height * work)


cdef void merge_row(
    Number* row, const Number* source, Merge merge, const Span* spans, Py_ssize_t count
) noexcept nogil:
    """Under MIN and MAX, any number wins over NaN."""
    cdef Number value = source[0]
    cdef Py_ssize_t i, x, x0, x1
    for i in range(count):
        x0, x1 = spans[i].x0, spans[i].x1
        if merge == REPLACE:
            replace(row + x0, x1 - x0, value)
        elif merge == ADD:
            for x in range(x0, x1):
                row[x] = total(row[x], value)
        elif merge == MIN:
            for x in range(x0, x1):
                row[x] = value if value < row[x] or is_nan(row[x]) else row[x]
        else:
            for x in range(x0, x1):
                row[x] = value if value > row[x] or is_nan(row[x]) else row[x]


cdef inline void replace(Number* cells, Py_ssize_t count, Number value) noexcept nogil:
    """Most spans are short, and writing a cell twice costs less than misguessing a loop's end."""
    cdef Py_ssize_t block, start, x
    if count > 16:
        for x in range(count):
            cells[x] = value
    elif count >= 4:
        for block in range(4):
            start = min(4 * block, count - 4)
            for x in range(4):
                cells[start + x] = value
    elif count > 0:
        cells[0] = cells[count >> 1] = cells[count - 1] = value


cdef inline bint is_nan(Number number) noexcept nogil:
    if Number is float or Number is double or Number is Extended:
        return number != number
    else:
        return False


cdef inline Number total(Number a, Number b) noexcept nogil:
    """Whole numbers stop at the ends of their range."""
    cdef Number highest, lowest
    if Number is float or Number is double or Number is Extended:
        return a + b
    elif Number is uint8_t or Number is uint16_t or Number is uint32_t or Number is uint64_t:
        highest = <Number>-1
        return min(a, <Number>(highest - b)) + b
    else:
        highest = <Number>(<uint64_t>-1 >> (65 - 8 * sizeof(Number)))
        lowest = -highest - 1
        return (min(a, <Number>(highest - b)) if b > 0 else max(a, <Number>(lowest - b))) + b


cdef MergeRow merger_for(str kind, Py_ssize_t size) except NULL:
    if kind == "i" and size in (1, 2):
        return <MergeRow>merge_row[int8_t] if size == 1 else <MergeRow>merge_row[int16_t]
    if kind == "i" and size in (4, 8):
        return <MergeRow>merge_row[int32_t] if size == 4 else <MergeRow>merge_row[int64_t]
    if kind == "u" and size in (1, 2):
        return <MergeRow>merge_row[uint8_t] if size == 1 else <MergeRow>merge_row[uint16_t]
    if kind == "u" and size in (4, 8):
        return <MergeRow>merge_row[uint32_t] if size == 4 else <MergeRow>merge_row[uint64_t]
    if kind == "f" and size in (4, 8):
        return <MergeRow>merge_row[float] if size == 4 else <MergeRow>merge_row[double]
    if kind == "f" and size == sizeof(Extended):
        return <MergeRow>merge_row[Extended]
    raise ValueError(f"numbers of the kind {kind!r} in {size} bytes cannot be burned")
