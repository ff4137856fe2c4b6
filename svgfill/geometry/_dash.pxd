from svgfill.geometry._offset cimport Nib
from svgfill.geometry._types cimport Trace

cdef struct Dashes:
    double* lengths  # dash, gap, dash, gap and so on
    Py_ssize_t count  # even; zero for a solid line
    double period
    Py_ssize_t first  # the entry in which each subpath starts
    double first_left  # how much of that entry remains


cdef void outline_dashes(const Nib* nib, const Dashes* dashes, Trace* centre) noexcept nogil
