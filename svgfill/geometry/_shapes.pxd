from svgfill.geometry._path cimport Builder
from svgfill.geometry._types cimport Vec


cdef void arc_to(
    Builder* builder, Vec radii, double degrees, bint large, bint clockwise, Vec end
) noexcept nogil
