cdef tuple nowhere

cpdef tuple covering(tuple box)
cpdef tuple meet(tuple a, tuple b)
cpdef tuple join(tuple a, tuple b)
cpdef tuple grow(tuple box, double left, double top, double right, double bottom)
cpdef double area(tuple box, int padding=*) except -1
