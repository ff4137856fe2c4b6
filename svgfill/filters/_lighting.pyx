"""Phong lighting of the surface whose height is an input's alpha."""

cimport cython
from libc.math cimport pow, sqrt

from svgfill.filters._raster cimport (
    ALPHA, Cursor, Planes, Raster, Run, advance, clamp, sample, start, store,
)

# A spot fades out over this much of the cosine, which smooths the edge of its cone.
cdef double CONE_FADE = 0.016


cdef struct Vector:
    double x, y, z


cdef inline double _dot(Vector a, Vector b) noexcept nogil:
    return a.x * b.x + a.y * b.y + a.z * b.z


cdef inline Vector _unit(double x, double y, double z) noexcept nogil:
    cdef double length = sqrt(x * x + y * y + z * z)
    cdef double scale = 1 / length if length > 0 else 0
    return Vector(x * scale, y * scale, z * scale)


@cython.final
cdef class Lamp:
    """A light at `place`, or infinitely far in that direction. With an `aim` it is a spot."""

    cdef Vector place, axis
    cdef bint distant, spot
    cdef double exponent, cone_cosine

    def __cinit__(
        self, place, bint distant=False, aim=None, double exponent=1, double cone_cosine=-1
    ):
        x, y, z = place
        self.place = _unit(x, y, z) if distant else Vector(x, y, z)
        self.distant, self.spot = distant, aim is not None
        self.exponent, self.cone_cosine = exponent, cone_cosine
        if self.spot:
            aim_x, aim_y, aim_z = aim
            self.axis = _unit(aim_x - x, aim_y - y, aim_z - z)

    cdef inline Vector seen_from(self, double x, double y, double z) noexcept nogil:
        if self.distant:
            return self.place
        return _unit(self.place.x - x, self.place.y - y, self.place.z - z)

    cdef inline double strength(self, Vector to_lamp) noexcept nogil:
        if not self.spot:
            return 1
        cdef double cosine = -_dot(to_lamp, self.axis)
        if cosine <= 0 or cosine < self.cone_cosine:
            return 0
        return _power(cosine, self.exponent) * min((cosine - self.cone_cosine) / CONE_FADE, 1.0)


cdef inline double _power(double base, double exponent) noexcept nogil:
    return base if exponent == 1 else pow(base, exponent)


cdef struct Surface:
    const Planes* heights
    double scale  # from a sample to a height
    Py_ssize_t left, top, right, bottom
    Py_ssize_t dx, dy  # between samples


cdef inline Vector _normal(const Surface* surface, Py_ssize_t x, Py_ssize_t y) noexcept nogil:
    """Sobel's gradient. At an edge the centre stands in for the missing side of a difference
    and the missing side of an average is dropped, which gives all nine specified kernels."""
    cdef int west = x - surface.dx >= surface.left, east = x + surface.dx < surface.right
    cdef int north = y - surface.dy >= surface.top, south = y + surface.dy < surface.bottom
    cdef Py_ssize_t[3] xs = [x - west * surface.dx, x, x + east * surface.dx]
    cdef Py_ssize_t[3] ys = [y - north * surface.dy, y, y + south * surface.dy]
    cdef int[3][3] h
    cdef int i, j
    for j in range(3):
        for i in range(3):
            h[j][i] = sample(surface.heights, ALPHA, xs[i], ys[j])
    cdef int rise_x = (
        north * (h[0][2] - h[0][0]) + 2 * (h[1][2] - h[1][0]) + south * (h[2][2] - h[2][0])
    )
    cdef int rise_y = (
        west * (h[2][0] - h[0][0]) + 2 * (h[2][1] - h[0][1]) + east * (h[2][2] - h[0][2])
    )
    if rise_x == 0 and rise_y == 0:
        return Vector(0, 0, 1)
    return _unit(
        -2 * surface.scale * rise_x / max((2 + north + south) * (west + east), 1),
        -2 * surface.scale * rise_y / max((2 + west + east) * (north + south), 1),
        1,
    )


def illuminate(
    Raster out not None, Raster source not None, Lamp lamp not None, tuple color not None,
    tuple frame not None, tuple spacing not None, double surface_scale, double constant, shininess,
):
    """Light the surface within `frame`: diffusely, or with highlights of a `shininess`."""
    cdef Surface surface
    surface.heights = &source.planes
    surface.scale = surface_scale * source.planes.gain[ALPHA]
    surface.left, surface.top, surface.right, surface.bottom = frame
    surface.dx, surface.dy = spacing
    cdef bint specular = shininess is not None
    cdef double amount, height, exponent = shininess if specular else 1
    cdef float[3] rgb = color[:3]
    cdef Cursor at = start(&out.planes)
    cdef Vector normal, ray
    cdef Run run
    cdef Py_ssize_t i
    cdef int c
    with nogil:
        while advance(&at, &out.planes):
            for i in range(at.count):
                height = surface.scale * sample(&source.planes, ALPHA, at.x + i, at.y)
                normal = _normal(&surface, at.x + i, at.y)
                ray = lamp.seen_from(at.x + i + 0.5, at.y + 0.5, height)
                amount = constant * lamp.strength(ray)
                if specular:
                    ray = _unit(ray.x, ray.y, ray.z + 1)  # halfway to the eye
                amount *= _power(max(_dot(normal, ray), 0.0), exponent)
                for c in range(3):
                    run.channel[c][i] = clamp(<float>min(amount, 1e30) * rgb[c], 1)
                run.channel[ALPHA][i] = (
                    max(run.channel[0][i], run.channel[1][i], run.channel[2][i]) if specular else 1
                )
            store(&out.planes, at, False, &run)
