# Clusters of pieces with too many overlapping pairs to compare. Sampled sub-rows stand in.

from libc.stdint cimport int32_t
from libc.string cimport memset

from svgfill._arena cimport enlarge
from svgfill._base.prices.painting cimport SAMPLED_COLUMN, SAMPLED_PIECE
from svgfill.backends._coverage cimport FULL, Coverage, Fixed16_16, add_line, pixel_at
from svgfill.backends._pieces cimport Knot, Piece, x_between
from svgfill.backends._profile cimport Profile, boundary_sign, pass_piece, winding_at
from svgfill.backends._sorting cimport Keyed
from svgfill.backends.strategy cimport Scan, count_work

cdef enum:
    CROWDED = 48  # overlapping pairs for each piece
    NEVER_CROWDED = 96  # so few pieces do not have that many pairs
    SAMPLE_ROWS = 32
    SAMPLE_COLUMNS = 16

# A chain of pieces that overlap in x.
cdef struct Cluster:
    const Keyed* entries
    Py_ssize_t count
    double right

cdef struct Sampler:
    int32_t* windings
    Py_ssize_t capacity


cdef inline Cluster find_cluster(const Keyed* entries) noexcept nogil:
    """The entries are sorted by their pieces' leftmost x, and end with an infinite key."""
    cdef Cluster cluster = Cluster(entries, 1, (<Piece*>entries.item).right)
    while entries[cluster.count].key < cluster.right:
        cluster.right = max(cluster.right, (<Piece*>entries[cluster.count].item).right)
        cluster.count += 1
    return cluster


cdef inline bint is_crowded(Cluster cluster) noexcept nogil:
    cdef Py_ssize_t i, j, allowed = CROWDED * cluster.count
    if cluster.count <= NEVER_CROWDED:
        return False
    for i in range(cluster.count):
        j = i + 1
        while cluster.entries[j].key < (<Piece*>cluster.entries[i].item).right:
            j += 1
        allowed -= j - i - 1
        if allowed < 0:
            return True
    return False


cdef inline Fixed16_16 sample_cluster(
    Sampler* sampler, Cluster cluster, Profile* profile, Coverage* coverage
) except? -1 nogil:
    """Add the cluster and pass it. Return by how much that changes the coverage.

    Crossings are binned by column, so none is sorted.
    """
    cdef const Scan* scan = coverage.scan
    cdef int32_t first = max(pixel_at(cluster.entries.key), scan.window.left - 1)
    cdef int32_t end = max(min(pixel_at(cluster.right) + 1, scan.window.right + 1), first + 1)
    cdef Py_ssize_t i, sub_row, column, columns = <Py_ssize_t>(end - first) * SAMPLE_COLUMNS
    cdef Fixed16_16 y, added = 0, height = FULL // SAMPLE_ROWS
    cdef int32_t winding, sign
    cdef const Piece* piece
    cdef const Knot* knot
    cdef double x
    enlarge(&scan.workspace.scratch, &sampler.windings, &sampler.capacity, columns, sizeof(int32_t))
    cdef int32_t* windings = sampler.windings
    for sub_row in range(<int>SAMPLE_ROWS):
        count_work(&scan.workspace.meter, SAMPLED_PIECE * cluster.count + SAMPLED_COLUMN * columns)
        y = sub_row * height + height // 2
        memset(windings, 0, columns * sizeof(int32_t))
        for i in range(cluster.count):
            piece = <Piece*>cluster.entries[i].item
            if piece.first.y <= y < piece.last.y:
                knot = piece.first
                while knot[1].y <= y:
                    knot += 1
                column = <Py_ssize_t>((x_between(knot, y) - first) * <int>SAMPLE_COLUMNS)
                windings[min(max(column, 0), columns - 1)] += piece.winding
        winding = winding_at(profile, y)
        for column in range(columns):
            if windings[column]:
                sign = boundary_sign(winding, windings[column], scan.polygon.evenodd)
                winding += windings[column]
                x = first + (column + 0.5) / <int>SAMPLE_COLUMNS
                add_line(coverage, x, x, sign * height)
                added += sign * height
    for i in range(cluster.count):
        pass_piece(profile, <Piece*>cluster.entries[i].item)
    return added
