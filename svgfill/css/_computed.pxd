cimport cython
from cpython.object cimport PyObject
from libc.stdint cimport uint32_t

cdef enum:
    GROUP_SIZE = 32  # the bits of a mask
    MOST_GROUPS = 20

cdef enum Kind:
    VALUE
    INHERIT
    INITIAL
    UNSET
    REVERT
    SHORTHAND  # its value is a tuple of declarations
    WITH_VARIABLE
    BY_SCHEME  # its value is a declaration for the light scheme and one for the dark
    CUSTOM
    INVALID  # its value is a warning, or None
    UNKNOWN  # its value is a `Loss`, or None


cdef class Property:
    cdef readonly str name
    cdef readonly object parse, compute
    cdef readonly bint inherits, is_attribute
    cdef str initial_text
    cdef Declaration initial
    cdef int group, slot


@cython.final
cdef class Declaration:
    cdef readonly str name, text
    cdef readonly object value
    cdef readonly bint important
    cdef Property property
    cdef Kind kind


# The winning declarations of some properties. Styles that do not differ in them share one.
@cython.final
cdef class Group:
    cdef PyObject* slots[GROUP_SIZE]
    cdef int size
    cdef bint inherits


cdef class Computed:
    cdef PyObject* groups[MOST_GROUPS]
    cdef uint32_t declared[MOST_GROUPS]  # a bit for each property that the element declares
    cdef uint32_t borrowed[MOST_GROUPS]  # and, of those, for each that takes the parent's value
    cdef uint32_t copied  # a bit for each group that is its own
    cdef int group_count
    cdef readonly Computed parent
    cdef readonly object variables
    # What the cascade made it from.
    cdef object element
    cdef tuple matched, defaults


cdef Computed derive(Computed parent, Computed initial)
cdef int put(Computed style, Property property, Declaration declaration) except -1
cpdef Declaration resolved(Property property, value, str text)


cdef inline Declaration winner(Computed style, Property property):
    return <Declaration>(<Group>style.groups[property.group]).slots[property.slot]


cdef inline object value_of(Computed style, Property property):
    return (<Declaration>(<Group>style.groups[property.group]).slots[property.slot]).value


cdef inline bint declares(Computed style, Property property) noexcept:
    return style.declared[property.group] >> property.slot & 1


cdef inline bint declares_any_beside(Computed style, Property property) noexcept:
    """Whether the element declares any property of this one's group."""
    return style.declared[property.group] != 0
