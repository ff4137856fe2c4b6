"""Paths in packed arrays."""

from libc.math cimport copysign, sqrt
from libc.stdlib cimport free, malloc, realloc
from libc.string cimport memcpy, memset

from svgfill.geometry._cubic cimport cubic_point
from svgfill.geometry._types cimport map_vec, to_affine
from svgfill.geometry._vec cimport bounds_of, enclose, no_bounds, tamed, to_box, vec

from svgfill.geometry.affine import IDENTITY

cdef tuple LETTERS = ("M", "L", "C", "Z")
cdef size_t SMALL_PATH = 4096  # bytes


cdef class Path:
    """Immutable subpaths of lines and cubic curves."""

    def __dealloc__(self):
        free(self.data.points)

    def __len__(self):
        return self.data.verb_count if self.data.parts == NULL else self.data.parts.verb_count

    def __repr__(self):
        return f"<Path of {len(self)} segments>"

    def __reduce__(self):
        cdef Py_ssize_t i
        unmarked = [i for i in range(self.data.verb_count) if self.data.verbs[i] & UNMARKED]
        return _unpickle, (self.segments(), unmarked)

    def bounds(self, tuple matrix not None=IDENTITY):
        """Return the smallest box around the transformed curves, or None if there are none."""
        cdef Affine m = to_affine(matrix)
        return to_box(tight_bounds(&self.data, &m))

    def transformed(self, tuple matrix not None):
        return self if matrix is IDENTITY else Path.joined(((self, matrix),))

    def segments(self):
        """Return ("M" | "L" | "C" | "Z", coordinates) pairs."""
        cdef const double* xy = <const double*>self.data.points
        cdef Py_ssize_t i, j, count
        if self.data.parts != NULL:
            return Path.joined(((self, IDENTITY),)).segments()
        segments = []
        for i in range(self.data.verb_count):
            count = 2 * point_count(self.data.verbs[i])
            coordinates = tuple([xy[j] for j in range(count)])
            segments.append((LETTERS[self.data.verbs[i] & KIND], coordinates))
            xy += count
        return segments

    @staticmethod
    def from_segments(segments):
        """Build a path from what `segments` returns. Quadratic curves, "Q", are allowed too."""
        cdef Builder builder = new_builder()
        try:
            for letter, coordinates in segments:
                add_segment(&builder, letter, coordinates)
        finally:
            path = finish(&builder)
        return path

    @staticmethod
    def joined(parts):
        """Build one path from (path, matrix) pairs."""
        cdef Builder builder = new_builder()
        cdef Affine m
        try:
            for part, matrix in parts:
                m = to_affine(matrix)
                add_path(&builder, &(<Path?>part).data, NULL, &m)
        finally:
            path = finish(&builder)
        return path


def _unpickle(segments, unmarked):
    cdef Path path = Path.from_segments(segments)
    cdef Py_ssize_t i
    for i in unmarked:
        if 0 <= i < path.data.verb_count:
            path.data.verbs[i] |= UNMARKED
    return path


cdef Builder new_builder() noexcept nogil:
    cdef Builder builder
    memset(&builder, 0, sizeof(Builder))
    return builder


cdef Path finish(Builder* builder):
    """Move the builder's content to a new Path, in one block: the points, and then the verbs."""
    cdef PathData data = builder.data
    cdef size_t size = data.point_count * sizeof(Vec)
    cdef void* block = NULL
    cdef Path path
    try:
        path = Path.__new__(Path)
        if builder.out_of_memory:
            raise MemoryError()
        if data.verb_count == 0:
            return path
        block = take_block(&builder.data.points, size, size + data.verb_count)
        data.points = <Vec*>block
        data.verbs = <uint8_t*>memcpy(<char*>block + size, data.verbs, data.verb_count)
        data.hull = bounds_of(data.points, data.point_count)
        path.data = data
        return path
    finally:
        free(builder.data.verbs)
        free(builder.data.points)


cdef void* take_block(Vec** points, size_t used, size_t size) except NULL:
    """A few points are copied, since trimming their block would leave a hole in the heap."""
    cdef void* block = malloc(size) if size < SMALL_PATH else realloc(points[0], size)
    if block == NULL:
        raise MemoryError()
    if size < SMALL_PATH:
        return memcpy(block, points[0], used)
    points[0] = NULL
    return block


cdef int add_segment(Builder* builder, str letter, coordinates) except -1:
    cdef double x1, y1, x2, y2, x, y
    if letter == "L":
        x, y = coordinates
        line_to(builder, vec(x, y))
    elif letter == "Q":
        x1, y1, x, y = coordinates
        quadratic_to(builder, vec(x1, y1), vec(x, y))
    elif letter == "C":
        x1, y1, x2, y2, x, y = coordinates
        cubic_to(builder, vec(x1, y1), vec(x2, y2), vec(x, y))
    elif letter == "M":
        x, y = coordinates
        move_to(builder, vec(x, y))
    elif letter == "Z":
        close_path(builder)
    else:
        raise ValueError(f"a segment is one of M, L, Q, C and Z, not {letter!r}")
    return 0


cdef void add_path(
    Builder* builder, const PathData* path, const Part* part, const Affine* matrix
) noexcept nogil:
    cdef const Vec* source = path.points
    cdef Vec[3] mapped
    cdef Py_ssize_t i, j
    for i in range(0 if path.parts == NULL else path.parts.count):
        add_path(builder, path.parts.items[i].path, &path.parts.items[i], matrix)
    for i in range(path.verb_count):
        for j in range(point_count(path.verbs[i])):
            mapped[j] = map_vec(matrix, place(part, source[0]))
            source += 1
        append(builder, path.verbs[i], mapped)


cdef Bounds tight_bounds(const PathData* path, const Affine* matrix) noexcept nogil:
    """Bound what is drawn: a move counts only through the segment that follows it."""
    cdef Bounds bounds = no_bounds()
    enclose_path(&bounds, path, NULL, matrix)
    return bounds


cdef void enclose_path(
    Bounds* bounds, const PathData* path, const Part* part, const Affine* matrix
) noexcept nogil:
    cdef const Vec* source = path.points
    cdef Vec[4] p
    cdef Py_ssize_t i, j, count
    for i in range(0 if path.parts == NULL else path.parts.count):
        enclose_path(bounds, path.parts.items[i].path, &path.parts.items[i], matrix)
    for i in range(path.verb_count):
        count = point_count(path.verbs[i])
        if path.verbs[i] & KIND != MOVE:
            for j in range(count + 1):
                p[j] = tamed(map_vec(matrix, place(part, source[j - 1])))
            enclose(bounds, p[0])
            enclose(bounds, p[count])
            if count == 3:
                enclose_extremes(bounds, p, p[1].x - p[0].x, p[2].x - p[1].x, p[3].x - p[2].x)
                enclose_extremes(bounds, p, p[1].y - p[0].y, p[2].y - p[1].y, p[3].y - p[2].y)
        source += count


cdef void enclose_extremes(
    Bounds* bounds, const Vec* curve, double first, double middle, double last
) noexcept nogil:
    """Take in the points where one coordinate, given by its three differences, turns back."""
    if first * middle >= 0 and middle * last >= 0 and first * last >= 0:
        return
    # The roots of a t² + 2 b t + first, in the form that stays accurate as `a` vanishes.
    cdef double a = first - 2 * middle + last, b = middle - first
    cdef double discriminant = b * b - a * first
    if discriminant < 0:
        return
    cdef double t, q = -(b + copysign(sqrt(discriminant), b))
    for t in (q / a, first / q):
        if 0 < t < 1:
            enclose(bounds, cubic_point(curve, t))
