# Pixels that edges have split, for seamless antialiasing.
#
# Such a pixel has a list of fragments: sets of its 16 x 16 samples that have one colour. No two
# share a sample, and the samples in none have the colour that is stored in the pixel itself.

from libc.stdint cimport INT32_MAX, int64_t, uint32_t, uint64_t

from svgfill._arena cimport out_of_memory
from svgfill._base.memory cimport reserve
from svgfill.compositor._pixels cimport Pixel, over

# Sixteen rows of sixteen bits.
cdef struct Samples:
    uint64_t a, b, c, d

cdef struct Fragment:
    Samples samples
    Pixel color
    uint32_t next  # 0 ends a list, so the pool's first entry is never used

cdef struct FragmentPool:
    Fragment* fragments
    Py_ssize_t count, capacity
    uint32_t idle
    int64_t visits  # of fragments, for the meter


cdef inline Samples both(Samples s, Samples t) noexcept nogil:
    return Samples(s.a & t.a, s.b & t.b, s.c & t.c, s.d & t.d)


cdef inline Samples either(Samples s, Samples t) noexcept nogil:
    return Samples(s.a | t.a, s.b | t.b, s.c | t.c, s.d | t.d)


cdef inline Samples toggled(Samples s, Samples t) noexcept nogil:
    return Samples(s.a ^ t.a, s.b ^ t.b, s.c ^ t.c, s.d ^ t.d)


cdef inline Samples repeated(uint64_t word) noexcept nogil:
    return Samples(word, word, word, word)


cdef inline bint any_of(Samples s) noexcept nogil:
    return (s.a | s.b | s.c | s.d) != 0


cdef inline uint64_t bits_by_nibble(uint64_t word) noexcept nogil:
    word -= word >> 1 & 0x5555555555555555ULL
    return (word & 0x3333333333333333ULL) + (word >> 2 & 0x3333333333333333ULL)


cdef inline uint32_t count_samples(Samples s) noexcept nogil:
    cdef uint64_t low = 0x0f0f0f0f0f0f0f0fULL
    cdef uint64_t upper = bits_by_nibble(s.a) + bits_by_nibble(s.b)
    cdef uint64_t lower = bits_by_nibble(s.c) + bits_by_nibble(s.d)
    cdef uint64_t sums = (upper & low) + (upper >> 4 & low) + (lower & low) + (lower >> 4 & low)
    sums = (sums + (sums >> 8)) & 0x00ff00ff00ff00ffULL
    return <uint32_t>(sums * 0x0001000100010001ULL >> 48)


cdef inline int add_fragment(
    FragmentPool* pool, uint32_t* first, Samples samples, Pixel color
) except -1 nogil:
    cdef uint32_t index = pool.idle
    if index:
        pool.idle = pool.fragments[index].next
    else:
        if pool.count >= INT32_MAX or not reserve(
            &pool.fragments, &pool.capacity, pool.count + 1, sizeof(Fragment)
        ):
            out_of_memory()
        index = <uint32_t>pool.count
        pool.count += 1
        pool.visits += 8  # new memory costs more than time, so the meter bounds it too
    pool.fragments[index] = Fragment(samples, color, first[0])
    first[0] = index
    return 0


cdef inline void drop_fragment(FragmentPool* pool, uint32_t* link) noexcept nogil:
    cdef uint32_t index = link[0]
    link[0] = pool.fragments[index].next
    pool.fragments[index].next, pool.idle = pool.idle, index


cdef inline int replace_samples(
    FragmentPool* pool, uint32_t* first, Samples samples, Pixel color
) except -1 nogil:
    """Paint some samples with an opaque colour."""
    cdef uint32_t* link = first
    cdef Fragment* fragment
    while link[0]:
        pool.visits += 1
        fragment = &pool.fragments[link[0]]
        if fragment.color == color:
            samples, fragment.samples = either(samples, fragment.samples), repeated(0)
        else:
            fragment.samples = toggled(fragment.samples, both(fragment.samples, samples))
        if any_of(fragment.samples):
            link = &fragment.next
        else:
            drop_fragment(pool, link)
    return add_fragment(pool, first, samples, color)


cdef inline int blend_samples(
    FragmentPool* pool, uint32_t* first, Pixel rest, Samples samples, Pixel color
) except -1 nogil:
    """Paint some samples with a translucent colour, which divides the fragments it half covers."""
    cdef uint32_t index = first[0]
    cdef Fragment* fragment
    cdef Samples covered
    while index and any_of(samples):
        pool.visits += 1
        fragment = &pool.fragments[index]
        index = fragment.next
        covered = both(fragment.samples, samples)
        if not any_of(covered):
            continue
        samples = toggled(samples, covered)
        if any_of(toggled(fragment.samples, covered)):
            fragment.samples = toggled(fragment.samples, covered)
            add_fragment(pool, first, covered, over(color, fragment.color))
        else:
            fragment.color = over(color, fragment.color)
    return add_fragment(pool, first, samples, over(color, rest)) if any_of(samples) else 0


cdef inline Samples painted_samples(FragmentPool* pool, uint32_t index, Pixel rest) noexcept nogil:
    """The samples of a clip's pixel that let paint through. A clip is only ever added to."""
    cdef Samples samples = repeated(<uint64_t>-1 if rest else 0)
    while index:
        samples = either(samples, pool.fragments[index].samples)
        index = pool.fragments[index].next
    return samples


cdef inline Pixel merge_fragments(FragmentPool* pool, uint32_t* first, Pixel rest) noexcept nogil:
    """Return the mean of a pixel's samples, and drop its fragments."""
    cdef uint64_t total = 0x0080008000800080ULL, low = 0x00ff00ff00ff00ffULL
    cdef uint32_t count, remaining = 256
    cdef const Fragment* fragment
    while first[0]:
        fragment = &pool.fragments[first[0]]
        count = count_samples(fragment.samples)
        total += ((<uint64_t>fragment.color << 24 | fragment.color) & low) * count
        remaining -= count
        drop_fragment(pool, first)
    total = (total + ((<uint64_t>rest << 24 | rest) & low) * remaining) >> 8 & low
    return <Pixel>(total >> 24 | total)
