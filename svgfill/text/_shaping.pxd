cpdef list shape(str text, list looks, list levels, breaks=*, bint vertical=*, bint rigid=*)
cdef int kern_across_faces(str text, list looks, list clusters, set breaks) except -1
