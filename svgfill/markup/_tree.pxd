cimport cython
from libc.stdint cimport int32_t


cdef struct Attribute:
    const char* text  # UTF-8, with a zero byte after it
    int32_t size, name

# An element. Its descendants follow it in the array, so its first child is the next node.
cdef struct Node:
    const char* text  # before the first child
    const char* tail  # after the end tag
    int32_t text_size, tail_size
    int32_t tag, line
    int32_t parent, previous  # -1 for none
    int32_t end  # one past its last descendant
    int32_t first_attribute, attribute_count


@cython.final
cdef class Tree:
    cdef Node* nodes
    cdef Attribute* attributes
    cdef Py_ssize_t node_count, node_capacity, attribute_count, attribute_capacity
    cdef list buffers  # own the bytes that nodes and attributes point to
    cdef readonly list names, instructions
    cdef readonly dict numbers
    cdef readonly Py_ssize_t size
    cdef dict by_id

    cdef const char* keep(self, str text, int32_t* size) except NULL
    cdef int32_t number(self, str name) except -1
    cdef Attribute* add_attributes(self, Py_ssize_t count) except NULL
    cpdef Element find(self, str id)


@cython.final
cdef class Element:
    cdef readonly Tree tree
    cdef readonly int32_t index

    cpdef str href(self)


cdef int32_t known_name(str name) except -1
cdef Element element_at(Tree tree, int32_t index)


cdef inline const Node* node_of(Element element) noexcept:
    return &element.tree.nodes[element.index]


cdef inline const Attribute* find_attribute(Tree tree, int32_t index, int32_t name) noexcept:
    cdef const Node* node = &tree.nodes[index]
    cdef int32_t i
    for i in range(node.first_attribute, node.first_attribute + node.attribute_count):
        if tree.attributes[i].name == name:
            return &tree.attributes[i]
    return NULL


cdef inline const Attribute* attribute_of(Element element, int32_t name) noexcept:
    return find_attribute(element.tree, element.index, name)


cdef inline str text_of(const Attribute* attribute):
    return None if attribute == NULL else attribute.text[:attribute.size].decode("utf-8")
