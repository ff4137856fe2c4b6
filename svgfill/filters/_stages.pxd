cdef class Stage:
    cdef readonly tuple box, tint
    cdef readonly bint linear
    cdef tuple inputs

    # Filled in by the schedule.
    cdef tuple need
    cdef Py_ssize_t last_reader
    cdef object raster

    cdef tuple reads(self)
    cdef double work(self) except -1
    cdef double memory(self) except -1
    cdef compute(self, draw, budget)


cdef class View(Stage):
    cdef int dx, dy
