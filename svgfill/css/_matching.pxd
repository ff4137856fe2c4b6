cimport cython
from libc.stdint cimport int32_t

from svgfill.css._selectors cimport Subjects


@cython.final
cdef class Matcher:
    cdef Subjects subjects
    cdef list rules, compounds
    cdef dict by_key, lineages, candidates, merged
    cdef dict of_pseudo_elements
    cdef set ids, wanted_of_ancestors

    cdef tuple declarations_at(self, int32_t index)
    cdef tuple gather(self, int32_t index, frozenset keys)
    cdef frozenset keys_of(self, int32_t index)
    cdef frozenset lineage(self, int32_t index)
    cdef tuple merge(self, list indices)
