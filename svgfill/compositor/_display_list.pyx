"""The display list: a flat array of operations on numbered layers, binned by rows."""

from libc.stdint cimport INT32_MAX, int32_t, int64_t, uint8_t
from libc.stdlib cimport free
from libc.string cimport memcmp, memset

from svgfill._arena cimport allocate, out_of_memory, release
from svgfill._base.memory cimport reserve
from svgfill.compositor._pixels cimport Pixel, fade
from svgfill.geometry._fixed cimport IntBox, around, common, is_empty, to_int_box
from svgfill.geometry._polygon cimport RingBuffer, Rings, guard_bounds
from svgfill.geometry._types cimport GUARD, to_affine

cdef enum:
    # A tall polygon is listed in every bin that it crosses, so their number is bounded, and in
    # a tall image several bands share one.
    MOST_BINS = 64

cdef IntBox NOTHING = IntBox(0, 0, 0, 0)


cdef class DisplayList:
    """Filled in three steps: add operations, build their polygons, `arrange`. Then read-only."""

    def __cinit__(self, tuple window not None):
        if max(window) > <int>GUARD or min(window) < -<int>GUARD or is_empty(to_int_box(window)):
            raise ValueError(f"{window} is no window that can be painted")
        self.window = to_int_box(window)
        self.owners = []
        if not reserve(&self.layers, &self.layer_capacity, 1, sizeof(Layer)):
            out_of_memory()
        self.layers[CANVAS] = Layer(NOTHING, self.window, 0)
        self.layer_count = self.surface_count = 1

    def __dealloc__(self):
        free(self.operations)
        free(self.layers)
        release(&self.arena)

    cdef Operation* add(self, uint8_t kind, int32_t target, int32_t source) except NULL:
        """Append an operation. The pointer holds until the next one is added."""
        if self.count == INT32_MAX or not reserve(
            &self.operations, &self.capacity, self.count + 1, sizeof(Operation)
        ):
            out_of_memory()
        cdef Operation* operation = &self.operations[self.count]
        memset(operation, 0, sizeof(Operation))
        operation.kind, operation.target, operation.source = kind, target, source
        operation.opacity = 255
        self.count += 1
        return operation

    cdef int32_t add_layer(self) except -1:
        """Begin a transparent layer, and return its number."""
        cdef int32_t layer = <int32_t>self.layer_count
        if not reserve(&self.layers, &self.layer_capacity, layer + 1, sizeof(Layer)):
            out_of_memory()
        self.layers[layer] = Layer(NOTHING, NOTHING, -1)
        self.layer_count += 1
        self.add(CLEAR, layer, NO_LAYER)
        return layer

    cdef const Placement* place(self, const Placement* placement) except NULL:
        """Return a lasting copy."""
        cdef Placement* copy
        if self.last_placement == NULL or memcmp(self.last_placement, placement, sizeof(Placement)):
            copy = <Placement*>allocate(&self.arena, 1, sizeof(Placement))
            copy[0] = placement[0]
            self.last_placement = copy
        return self.last_placement

    def add_polygons(
        self,
        RingBuffer rings not None,
        bytes offsets not None,
        bytes evenodd not None,
        bytes colors,
        tuple matrix not None,
    ):
        """Add polygon i from the rings offsets[i] up to offsets[i + 1], which are int64.

        `colors` is straight RGBA. It is left out where only the spans are wanted.
        """
        cdef Py_ssize_t i, count = len(evenodd)
        cdef const int64_t* starts = <const int64_t*><const char*>offsets
        cdef const Pixel* straight = NULL
        if colors is not None:
            straight = <const Pixel*><const char*>colors
        if len(offsets) != 8 * (count + 1) or (straight != NULL and len(colors) != 4 * count):
            raise ValueError("the arrays do not describe the same number of polygons")
        cdef Placement placement = Placement(to_affine(matrix), guard_bounds(), 0)
        cdef const Placement* placed = self.place(&placement)
        cdef Operation* fill
        if not reserve(&self.operations, &self.capacity, self.count + count, sizeof(Operation)):
            out_of_memory()
        self.owners.append(rings)
        self.weight += rings.rings.offsets[rings.rings.count]
        for i in range(count):
            if not 0 <= starts[i] <= starts[i + 1] <= rings.rings.count:
                raise ValueError("polygon offsets must rise and stay within the rings")
            fill = self.add(FILL, CANVAS, NO_LAYER)
            fill.figure.placement = placed
            fill.figure.rings = Rings(
                rings.rings.points, rings.rings.offsets + starts[i], starts[i + 1] - starts[i]
            )
            fill.polygon.evenodd = (<const char*>evenodd)[i] != 0
            if straight != NULL:
                fill.color = fade(straight[i] | 0xff000000u, straight[i] >> 24)
                fill.opaque = fill.color >> 24 == 255

    def arrange(self, int32_t band_height):
        """Shrink each operation to the pixels that can reach the canvas, and bin it by row."""
        if band_height < 1:
            raise ValueError("a band has at least one row")
        self.find_drawn_boxes()
        self.find_needed_boxes()
        self.fill_bins(band_height)

    def rows_of(self, Py_ssize_t index):
        """The first row and the end row of an arranged operation, or None if it is hidden."""
        if not 0 <= index < self.count:
            raise IndexError(index)
        cdef IntBox box = self.operations[index].box
        return None if is_empty(box) else (box.top, box.bottom)

    cdef void find_drawn_boxes(self) noexcept:
        """Forwards: a layer holds nothing outside what was drawn on it."""
        cdef Py_ssize_t i
        cdef Operation* operation
        cdef Layer* target
        for i in range(self.count):
            operation = &self.operations[i]
            target = &self.layers[operation.target]
            if operation.kind != FILL:
                operation.box = self.window
            if operation.source != NO_LAYER:
                operation.box = common(operation.box, self.layers[operation.source].drawn)
            if operation.kind == MASK:
                target.drawn = common(target.drawn, operation.box)
            elif operation.kind != CLEAR:
                target.drawn = around(target.drawn, operation.box)

    cdef int find_needed_boxes(self) except -1:
        """Backwards: nothing need be drawn that is not read, and a layer lives until then."""
        cdef int32_t* idle = <int32_t*>allocate(&self.arena, self.layer_count, sizeof(int32_t))
        cdef Py_ssize_t i, idle_count = 0
        cdef Operation* operation
        cdef Layer* source
        for i in range(self.count - 1, -1, -1):
            operation = &self.operations[i]
            operation.box = common(operation.box, self.layers[operation.target].needed)
            if is_empty(operation.box):
                continue
            if operation.kind == CLEAR:
                idle[idle_count] = self.layers[operation.target].surface
                idle_count += 1
            elif operation.source != NO_LAYER:
                source = &self.layers[operation.source]
                source.needed = around(source.needed, operation.box)
                if source.surface < 0 and idle_count:
                    idle_count -= 1
                    source.surface = idle[idle_count]
                elif source.surface < 0:
                    source.surface = self.surface_count
                    self.surface_count += 1
        return 0

    cdef int fill_bins(self, int32_t band_height) except -1:
        cdef int32_t top = self.window.top, last = self.window.bottom - top - 1
        cdef int32_t height = band_height * (last // band_height // MOST_BINS + 1), number
        cdef Py_ssize_t[MOST_BINS + 1] ends
        cdef Py_ssize_t i
        cdef IntBox box
        memset(ends, 0, sizeof(ends))
        for i in range(self.count):
            box = self.operations[i].box
            if not is_empty(box):
                last = (box.bottom - 1 - top) // height
                for number in range((box.top - top) // height, last + 1):
                    ends[number + 1] += 1
        self.bin_starts = <Py_ssize_t*>allocate(&self.arena, MOST_BINS + 1, sizeof(Py_ssize_t))
        self.bin_starts[0] = 0
        for number in range(1, MOST_BINS + 1):
            ends[number] += ends[number - 1]
            self.bin_starts[number] = ends[number]
        self.binned = <int32_t*>allocate(&self.arena, ends[MOST_BINS], sizeof(int32_t))
        for i in range(self.count):
            box = self.operations[i].box
            if not is_empty(box):
                last = (box.bottom - 1 - top) // height
                for number in range((box.top - top) // height, last + 1):
                    self.binned[ends[number]] = <int32_t>i
                    ends[number] += 1
        self.bin_height = height
        return 0
