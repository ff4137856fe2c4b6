cpdef tuple multiply(tuple outer, tuple inner)
