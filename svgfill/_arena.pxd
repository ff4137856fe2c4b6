# Memory that is handed out piece by piece and given back all at once.

from libc.stdlib cimport free, malloc
from libc.string cimport memcpy

cdef extern from *:
    """
    #ifndef SVGFILL_SANITIZE
    #define SVGFILL_SANITIZE 0
    #endif
    """
    # AddressSanitizer sees only the ends of blocks, so in its build each piece is a block.
    const bint SVGFILL_SANITIZE

cdef struct ArenaBlock:
    ArenaBlock* older
    size_t size  # of what follows this header

# All zero is a valid, empty arena.
cdef struct Arena:
    ArenaBlock* newest
    size_t used


cdef inline int out_of_memory() except -1 nogil:
    with gil:
        raise MemoryError("svgfill could not allocate the memory that this drawing needs")


cdef inline void* allocate(Arena* arena, Py_ssize_t count, size_t item_size) except NULL nogil:
    if <size_t>count > ((<size_t>-1) >> 3) // item_size:
        out_of_memory()
    cdef size_t size = (count * item_size + 7) & ~(<size_t>7)
    if SVGFILL_SANITIZE:
        size = count * item_size
    if SVGFILL_SANITIZE or arena.newest == NULL or arena.used + size > arena.newest.size:
        add_block(arena, size)
    arena.used += size
    return <char*>(arena.newest + 1) + arena.used - size


cdef inline int add_block(Arena* arena, size_t wanted) except -1 nogil:
    cdef size_t size = 16384 if arena.newest == NULL else min(2 * arena.newest.size, 1u << 22)
    size = wanted if SVGFILL_SANITIZE else max(size, wanted)
    cdef ArenaBlock* block = <ArenaBlock*>malloc(sizeof(ArenaBlock) + size)
    if block == NULL:
        out_of_memory()
    block.older, block.size = arena.newest, size
    arena.newest, arena.used = block, 0
    return 0


cdef inline int enlarge(
    Arena* arena, void* array, Py_ssize_t* capacity, Py_ssize_t wanted, size_t item_size
) except -1 nogil:
    """Make room for `wanted` items behind the pointer at `array`, keeping those it has."""
    if wanted <= capacity[0]:
        return 0
    cdef Py_ssize_t grown = max(wanted, 2 * capacity[0], 32)
    cdef void* moved = allocate(arena, grown, item_size)
    if capacity[0]:
        memcpy(moved, (<void**>array)[0], capacity[0] * item_size)
    (<void**>array)[0] = moved
    capacity[0] = grown
    return 0


cdef inline void recycle(Arena* arena) noexcept nogil:
    """Take everything back, but keep the newest block for the next round."""
    cdef ArenaBlock* block
    while arena.newest != NULL and arena.newest.older != NULL:
        block = arena.newest.older
        arena.newest.older = block.older
        free(block)
    arena.used = 0


cdef inline void release(Arena* arena) noexcept nogil:
    recycle(arena)
    free(arena.newest)
    arena.newest = NULL
