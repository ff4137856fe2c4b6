"""Following references: each one built once, cycles noticed, and the expanded size accounted."""

cimport cython

from svgfill._base._stack cimport check_stack
from svgfill.markup._tree cimport Attribute, Node, known_name, node_of

from svgfill._base.prices import loading as prices

cdef enum:
    ELEMENTS_PER_CHARGE = 512
    WORK_PER_CHARGE = 1_000_000
    FREE_BYTES = 400
    MOST_REMEMBERED = 65_536
    # Following a reference takes about three times the stack that a group does. Counting it so
    # keeps the default depth within Python's default recursion limit.
    LEVELS_PER_REFERENCE = 3

cdef int64_t COPIED_ELEMENT = prices.COPIED_ELEMENT, COPIED_ATTRIBUTE = prices.COPIED_ATTRIBUTE
cdef int64_t COPIED_BYTE = prices.COPIED_BYTE, COPIED_OUTLINE_BYTE = prices.COPIED_OUTLINE_BYTE
cdef int64_t BEYOND_ANY_LIMIT = 1LL << 60  # keeps the sums from overflowing
cdef frozenset LOOKED_UP = frozenset([known_name(n) for n in ("d", "points", "href", "xlink:href")])


@cython.final
@cython.no_gc
cdef class Expanded:
    pass


@cython.final
cdef class Expansion:
    def __init__(self, budget, source_size=0):
        self.budget, self.literal_characters = budget, source_size
        self.active, self.known = set(), {}

    cpdef int spend(self, int64_t elements, int64_t price=0) except -1:
        elements = min(elements, BEYOND_ANY_LIMIT)
        self.elements = min(self.elements + elements, BEYOND_ANY_LIMIT)
        self.unpaid_elements += elements
        if price:
            self.charge(min(elements, BEYOND_ANY_LIMIT // price) * price)
        return self.settle() if self.unpaid_elements >= ELEMENTS_PER_CHARGE else 0

    cpdef int charge(self, int64_t work) except -1:
        self.unpaid_work += min(work, BEYOND_ANY_LIMIT)
        return self.settle() if self.unpaid_work >= WORK_PER_CHARGE else 0

    cdef int charge_reading(self, Element element) except -1:
        """Pay for reading a referenced element, which may be read any number of times."""
        cdef const Node* node = node_of(element)
        cdef const Attribute* attributes = element.tree.attributes + node.first_attribute
        cdef int64_t i, size = 0, price, work = COPIED_ELEMENT
        work += node.attribute_count * COPIED_ATTRIBUTE
        for i in range(node.attribute_count):
            size += attributes[i].size
        for i in range(node.attribute_count if size > FREE_BYTES else 0):
            price = COPIED_OUTLINE_BYTE if attributes[i].name in LOOKED_UP else COPIED_BYTE
            work += attributes[i].size * price
        return self.charge(work)

    cpdef int settle(self) except -1:
        elements, work = self.unpaid_elements, self.unpaid_work
        self.unpaid_elements = self.unpaid_work = 0
        self.budget.spend("elements", elements, "the drawing with its references expanded")
        if work:
            self.budget.spend("load_work", work, "expanding references")
        return 0

    cpdef int reach(self, int64_t depth) except -1:
        if depth > self.deepest:
            self.deepest = depth
            if depth > self.budget.limits.depth:
                raise self.budget.refusal("depth", "the nesting of elements and references")
        return check_stack()

    cpdef object through(self, target, action):
        self.depth += LEVELS_PER_REFERENCE
        self.reach(self.depth)
        self.spend(1)
        self.active.add(target)
        try:
            return action()
        finally:
            self.active.discard(target)
            self.depth -= LEVELS_PER_REFERENCE

    cpdef Expanded recall(self, key, bint drawn_again=True):
        cdef Expanded known = self.known.get(key)
        if known is not None:
            if drawn_again:
                self.spend(known.elements)
            self.reach(self.depth + known.height)
            self.uses_context_paint |= known.uses_context_paint
        return known

    cpdef Expanded build(self, key, target, convert):
        cdef int64_t elements = self.elements, deepest = self.deepest
        cdef bint context_paint = self.uses_context_paint
        cdef Expanded built = Expanded.__new__(Expanded)
        self.deepest, self.uses_context_paint = self.depth, False
        built.node = self.through(target, convert)
        built.elements, built.height = self.elements - elements, self.deepest - self.depth
        built.uses_context_paint = self.uses_context_paint
        if len(self.known) >= MOST_REMEMBERED:
            self.known.clear()
        self.known[key] = built
        self.deepest = max(deepest, self.deepest)
        self.uses_context_paint |= context_paint
        return built
