"""Selectors as chains of compounds, tested from right to left.

A *key* is a tag name, `.class` or `#id`. Keys and combinators are read and tested here; attributes
and pseudo-classes are functions that `selectors.py` adds to a compound.
"""

cimport cython

from svgfill._base._stack cimport check_stack
from svgfill.markup._tree cimport Element, element_at, find_attribute, known_name, text_of

from svgfill._base.prices import loading as prices
from svgfill.markup._tree import local_name

LONGEST_CHAIN = 64

cdef int32_t CLASS = known_name("class"), ID = known_name("id")
cdef int64_t COMPOUND_STEPS = prices.COMPOUND_STEPS, NEIGHBOUR_STEPS = prices.NEIGHBOUR_STEPS
cdef int64_t STEPS_PER_CHARGE = 4096
# A picture has no pointer and no focus, and its elements have no generated content.
cdef frozenset NEVER = frozenset({
    ":active", ":focus", ":focus-visible", ":focus-within", ":hover", ":visited",
})
# These exist only in HTML.
PSEUDO_ELEMENTS = ("after", "before", "marker")


@cython.final
cdef class Subjects:
    """A document's elements as selectors see them, and the account of the tests made on them."""

    def __init__(self, Tree tree not None, budget):
        cdef int32_t index
        cdef dict known = {}
        self.tree, self.budget, self.kinds, self.present = tree, budget, [], set()
        # An element's *kind* is the set of its tag and its classes.
        for index in range(tree.node_count):
            tag, classes = tree.nodes[index].tag, text_of(find_attribute(tree, index, CLASS))
            spelling = tag if classes is None else (tag, classes)
            kind = known.get(spelling)
            if kind is None:
                keys = ["." + name for name in (classes or "").split()]
                kind = known[spelling] = frozenset(["*", local_name(tree.names[tag]), *keys])
                self.present.update(kind)
            self.kinds.append(kind)

    cpdef int spend(self, int64_t steps) except -1:
        self.unpaid += steps
        if self.unpaid > STEPS_PER_CHARGE:
            steps, self.unpaid = self.unpaid, 0
            self.budget.spend("css_steps", steps, "matching CSS selectors")
        return 0

    def targets(self):
        if self.targeted is None:
            self.targeted = set()
        return self.targeted

    cdef str id_of(self, int32_t index):
        return text_of(find_attribute(self.tree, index, ID))

    def may_match(self, str selectors not None):
        """Return False if each selector of a list needs a key or a state that no element has."""
        cdef Py_ssize_t at = 0, end, depth = 0
        cdef bint possible = True
        cdef Py_UCS4 char
        while at < len(selectors):
            char, end = selectors[at], at + 1
            if char in "\\/|&":
                return True
            if char in "\"'":
                end = selectors.find(char, end) + 1
                if end == 0 or "\\" in selectors[at:end]:
                    return True
            elif char in "([)]":
                depth += 1 if char in "([" else -1
            elif depth == 0 and char == ",":
                if possible:
                    return True
                possible = True
            elif depth == 0 and (char in ".#:" or is_name_part(char)):
                if selectors.startswith("::", at) and selectors.startswith(PSEUDO_ELEMENTS, at + 2):
                    at += 1
                end = name_end(selectors, at + 1)
                if end < len(selectors) and selectors[end] in "\\|":
                    return True
                possible = possible and occurs(self, selectors[at:end])
            at = end
        return possible


cdef bint occurs(Subjects subjects, str key) except -1:
    if key[0] == "#":
        return subjects.tree.find(key[1:]) is not None
    if key[0] == ":" and key[1:] in PSEUDO_ELEMENTS:
        return "foreignObject" in subjects.present
    if key[0] == ":":
        return len(key) > 1 and key not in NEVER
    return key in subjects.present


cdef inline bint is_name_part(Py_UCS4 char) noexcept:
    return "a" <= char <= "z" or "A" <= char <= "Z" or "0" <= char <= "9" or char in "-_" or (
        <int>char > 127
    )


cdef Py_ssize_t name_end(str text, Py_ssize_t at) noexcept:
    while at < len(text) and is_name_part(text[at]):
        at += 1
    return at


@cython.final
cdef class Compound:
    """What one element must be, and through `left` what its ancestors or siblings must be."""

    def __init__(
        self,
        Subjects subjects not None,
        tuple keys not None,
        str id=None,
        tuple tests not None=(),
        Py_UCS4 combinator=" ",
        Compound left=None,
    ):
        self.subjects, self.keys, self.id, self.tests = subjects, keys, id, tests
        self.combinator, self.left = combinator, left

    def __call__(self, Element element not None):
        check_stack()
        return element.tree is self.subjects.tree and self.matches(element.index)

    cdef bint matches(self, int32_t index) except -1:
        cdef frozenset kind = self.subjects.kinds[index]
        self.subjects.spend(COMPOUND_STEPS + len(self.keys) + len(self.tests))
        for key in self.keys:
            if key not in kind:
                return False
        if self.id is not None and self.id != self.subjects.id_of(index):
            return False
        for test in self.tests:
            if not test(element_at(self.subjects.tree, index)):
                return False
        if self.left is None:
            return True
        if self.combinator in " ~":
            return self.left_matches_any(index)
        index = self.step(index)
        return index >= 0 and self.left.matches(index)

    cdef bint left_matches_any(self, int32_t index) except -1:
        """Search the ancestors or the earlier siblings. Each is tested once in a document."""
        if self.known is None:
            self.known = {-1: False}
        cdef int32_t start = self.step(index), current = start
        while (found := self.known.get(current)) is None:
            if self.left.matches(current):
                found = self.known[current] = True
                break
            current = self.step(current)
        self.subjects.spend(NEIGHBOUR_STEPS)
        while start != current:
            self.subjects.spend(NEIGHBOUR_STEPS)
            self.known[start] = found
            start = self.step(start)
        return found

    cdef int32_t step(self, int32_t index) noexcept:
        if self.combinator in " >":
            return self.subjects.tree.nodes[index].parent
        return self.subjects.tree.nodes[index].previous

    cdef str rarest_key(self):
        if self.id is not None:
            return "#" + self.id
        return self.keys[len(self.keys) - 1] if self.keys else "*"


def parse_plain(str selectors not None, Subjects subjects not None):
    """Return each selector's specificity and last compound. None if any has more than keys."""
    parsed = []
    for text in selectors.split(","):
        if (selector := parse_chain(text.strip(), subjects)) is None:
            return None
        parsed.append(selector)
    return parsed


cdef tuple parse_chain(str text, Subjects subjects):
    cdef Py_ssize_t at = 0, start, end, ids = 0, classes = 0, tags = 0
    cdef Py_UCS4 combinator = " "
    cdef Compound compound = None
    for _ in range(LONGEST_CHAIN):
        keys, id, start = [], None, at
        at += text.startswith("*", at)
        while at < len(text) and text[at] not in " \t\n\r\f>+~":
            end = name_end(text, at + 1)
            key = text[at:end]
            if key[0] == "#" and id is None and is_identifier(key[1:]):
                id, ids = key[1:], ids + 1
            elif key[0] == "." and is_identifier(key[1:]):
                keys.append(key)
                classes += 1
            elif at == start and is_identifier(key):
                keys.append(key)
                tags += 1
            else:
                return None
            at = end
        if at == start:
            return None
        compound = Compound(subjects, tuple(keys), id, (), combinator, compound)
        if at == len(text):
            return (ids, classes, tags), compound
        combinator = " "
        while at < len(text) and (
            text[at] in " \t\n\r\f" or (combinator == " " and text[at] in ">+~")
        ):
            combinator = text[at] if text[at] in ">+~" else combinator
            at += 1
    return None


cdef bint is_identifier(str name) except -1:
    cdef Py_ssize_t first = name.startswith("-")
    return first < len(name) and is_name_part(name[first]) and not "0" <= name[first] <= "9"
