cdef const char* read_number(const char* text, double* value) except? NULL
cpdef object plain_number(str text)
cpdef object measure(str text, units)
cpdef tuple parse_url(str text)
