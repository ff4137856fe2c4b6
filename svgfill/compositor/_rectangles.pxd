# Boxes in device space, and recognising the clips that are nothing more than one.

from libc.math cimport ceil

from svgfill.geometry._path cimport CUBIC, KIND, MOVE, Path
from svgfill.geometry._types cimport Affine, Bounds, Vec, compose, map_vec, to_affine
from svgfill.geometry._vec cimport bounds_of, same


cdef inline Affine placed(const Affine* matrix, tuple transform) except *:
    cdef Affine inner = to_affine(transform)
    return compose(matrix, &inner)


cdef inline Bounds overlap(Bounds a, Bounds b) noexcept nogil:
    """A side of `b` that is NaN cuts nothing away."""
    a.left = b.left if b.left > a.left else a.left
    a.top = b.top if b.top > a.top else a.top
    a.right = b.right if b.right < a.right else a.right
    a.bottom = b.bottom if b.bottom < a.bottom else a.bottom
    return a


cdef inline Bounds mapped_bounds(const Affine* matrix, Bounds box) noexcept nogil:
    cdef Vec[4] corners
    corners[0] = map_vec(matrix, Vec(box.left, box.top))
    corners[1] = map_vec(matrix, Vec(box.right, box.top))
    corners[2] = map_vec(matrix, Vec(box.right, box.bottom))
    corners[3] = map_vec(matrix, Vec(box.left, box.bottom))
    return bounds_of(corners, 4)


cdef inline bint clip_rectangle(node, Affine matrix, Bounds* box) except -1:
    """Whether a clip's content is one upright rectangle on the canvas; if so, set `box`."""
    matrix = placed(&matrix, node.transform)
    while (children := getattr(node, "children", None)) is not None:
        if len(children) != 1 or node.clip is not None:
            return False
        node = children[0]
        matrix = placed(&matrix, node.transform)
    if node.fill is None or not is_rectangle(node.path, &matrix, box):
        return False
    if node.crisp:  # the pixels whose centres are inside
        box.left, box.top = ceil(box.left - 0.5), ceil(box.top - 0.5)
        box.right, box.bottom = ceil(box.right - 0.5), ceil(box.bottom - 0.5)
    return True


cdef inline bint is_rectangle(Path path, const Affine* matrix, Bounds* box) noexcept:
    cdef Py_ssize_t i, count = path.data.point_count
    cdef Vec[4] p
    if count != 4 and not (count == 5 and same(path.data.points[0], path.data.points[4])):
        return False
    for i in range(1, path.data.verb_count):
        if path.data.verbs[i] & KIND in (MOVE, CUBIC):
            return False
    for i in range(4):
        p[i] = map_vec(matrix, path.data.points[i])
    box[0] = bounds_of(p, 4)
    return (p[0].x == p[1].x and p[1].y == p[2].y and p[2].x == p[3].x and p[3].y == p[0].y) or (
        p[0].y == p[1].y and p[1].x == p[2].x and p[2].y == p[3].y and p[3].x == p[0].x
    )
