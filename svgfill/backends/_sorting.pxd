# Sorting for lists that are nearly in order already, but must not go quadratic when they are not.

from libc.string cimport memcpy

from svgfill._arena cimport Arena, allocate
from svgfill._base.prices.painting cimport HUGE_LIST, HUGE_LIST_EDGE, SORTED_EDGE

cdef enum:
    SHORT_LIST = 12  # for which nothing beats sorting by insertion

cdef struct Keyed:
    double key
    void* item

cdef struct KeyedList:
    Keyed* entries
    Keyed* spare  # as long as `entries`
    Py_ssize_t count


cdef inline int make_list(KeyedList* keyed, Py_ssize_t capacity, Arena* arena) except -1 nogil:
    keyed.entries = <Keyed*>allocate(arena, capacity, 2 * sizeof(Keyed))
    keyed.spare = keyed.entries + capacity
    keyed.count = 0
    return 0


cdef inline void append(KeyedList* keyed, double key, const void* item) noexcept nogil:
    keyed.entries[keyed.count] = Keyed(key, <void*>item)
    keyed.count += 1


cdef inline bint precedes(Keyed a, Keyed b) noexcept nogil:
    # Ties go by address, so the order does not depend on the row at which a band began.
    return a.key <= b.key and (a.key < b.key or <size_t>a.item < <size_t>b.item)


cdef inline Py_ssize_t sort(KeyedList* keyed) noexcept nogil:
    """Return the work that goes beyond that for a short list which is nearly in order."""
    cdef Py_ssize_t work = HUGE_LIST_EDGE * keyed.count if keyed.count > HUGE_LIST else 0
    if insertion_sort(keyed.entries, keyed.count, 64 + 8 * keyed.count):
        return work
    merge_sort(keyed.entries, keyed.spare, keyed.count)
    return work + SORTED_EDGE * keyed.count


cdef inline Py_ssize_t sort_and_merge(KeyedList* keyed, Py_ssize_t newcomers) noexcept nogil:
    """Like `sort`, where the last few entries may belong anywhere among the others."""
    if keyed.count <= SHORT_LIST or newcomers == 0:
        return sort(keyed)
    cdef Keyed* entries = keyed.entries
    cdef KeyedList old = KeyedList(entries, keyed.spare, keyed.count - newcomers)
    cdef KeyedList new = KeyedList(entries + old.count, keyed.spare, newcomers)
    cdef Py_ssize_t work = sort(&old) + sort(&new), kept = old.count
    cdef Keyed entry
    memcpy(keyed.spare, new.entries, newcomers * sizeof(Keyed))
    while newcomers:
        entry = keyed.spare[newcomers - 1]
        while kept and precedes(entry, entries[kept - 1]):
            entries[kept + newcomers - 1] = entries[kept - 1]
            kept -= 1
        newcomers -= 1
        entries[kept + newcomers] = entry
    return work


cdef inline bint insertion_sort(Keyed* entries, Py_ssize_t count, Py_ssize_t moves) noexcept nogil:
    """Sort, or give up and return False after about `moves` moves."""
    cdef Py_ssize_t i, j
    cdef Keyed entry
    for i in range(1, count):
        entry = entries[i]
        if not precedes(entry, entries[i - 1]):
            continue
        j = i
        while j and precedes(entry, entries[j - 1]):
            entries[j] = entries[j - 1]
            j -= 1
        entries[j] = entry
        moves -= i - j
        if moves < 0:
            return False
    return True


cdef inline void merge_sort(Keyed* entries, Keyed* spare, Py_ssize_t count) noexcept nogil:
    if count <= SHORT_LIST:
        insertion_sort(entries, count, count * count)
        return
    cdef Py_ssize_t half = count // 2, i = 0, j = half
    merge_sort(entries, spare, half)
    merge_sort(entries + half, spare, count - half)
    if precedes(entries[half - 1], entries[half]):
        return
    memcpy(spare, entries, half * sizeof(Keyed))
    while i < half:
        if j < count and precedes(entries[j], spare[i]):
            entries[i + j - half] = entries[j]
            j += 1
        else:
            entries[i + j - half] = spare[i]
            i += 1
