from svgfill.css._computed cimport Declaration
from svgfill.css._syntax cimport Item

cpdef Declaration declare(str name, str text, bint important=*)
cdef Declaration read_declaration(const Item* item)
cdef str malformed(const Item* item)
