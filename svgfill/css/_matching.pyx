"""Finding the rules that apply to an element without trying them all."""

cimport cython

from svgfill.css._computed cimport Declaration
from svgfill.css._selectors cimport Compound
from svgfill.markup._tree cimport Element

from operator import itemgetter

from svgfill._base.prices import loading as prices

cdef Py_ssize_t ITEMS_PER_STEP = prices.ITEMS_PER_STEP


@cython.final
cdef class Matcher:
    """The rules of a document's style sheets, indexed by a key that each one's subject needs."""

    def __init__(self, list rules not None, Subjects subjects not None, dict pseudo_rules=None):
        cdef Compound compound
        self.of_pseudo_elements = {
            name: Matcher(own, subjects) for name, own in (pseudo_rules or {}).items()
        }
        self.subjects, self.rules = subjects, sorted(rules, key=itemgetter(0, 1))
        self.compounds = [rule[2] for rule in self.rules]
        self.by_key, self.ids, self.wanted_of_ancestors = {}, set(), set()
        for index, compound in enumerate(self.compounds):
            self.by_key.setdefault(compound.rarest_key(), []).append(index)
            self.wanted_of_ancestors.add(ancestor_key(compound))
            while compound is not None:
                self.ids.add(compound.id)
                compound = compound.left
        self.ids.discard(None)
        self.lineages, self.candidates, self.merged = {-1: frozenset("*")}, {}, {(): ()}

    def match(self, Element element not None):
        return self.declarations_at(element.index) if element.tree is self.subjects.tree else ()

    cdef tuple declarations_at(self, int32_t index):
        """Return declarations from the weakest to the strongest: one object for one rule set."""
        cdef frozenset keys = self.keys_of(index)
        cdef list certain, matched, tried
        cdef dict possible
        certain, possible, declarations = self.candidates.get(keys) or self.gather(index, keys)
        if not possible:
            return declarations
        matched = []
        for key in self.lineage(self.subjects.tree.nodes[index].parent):
            if (tried := possible.get(key)) is not None:
                matched += [i for i in tried if (<Compound>self.compounds[i]).matches(index)]
        return self.merge(certain + matched) if matched else declarations

    cdef tuple gather(self, int32_t index, frozenset keys):
        """Sort out the rules for all elements with these keys: certain ones, and possible ones.

        The latter depend on more than the keys, and are filed by what they need of an ancestor.
        """
        cdef Compound compound
        certain, possible = [], {}
        for key in keys:
            for i in self.by_key.get(key, ()):
                compound = self.compounds[i]
                if compound.left is not None or compound.tests:
                    self.subjects.spend(1)
                    possible.setdefault(ancestor_key(compound), []).append(i)
                elif compound.matches(index):
                    certain.append(i)
        found = self.candidates[keys] = (certain, possible, self.merge(certain))
        return found

    cdef frozenset keys_of(self, int32_t index):
        cdef frozenset kind = self.subjects.kinds[index]
        if self.ids and (id := self.subjects.id_of(index)) in self.ids:
            self.subjects.spend(len(kind) // ITEMS_PER_STEP)
            return kind.union(("#" + id,))
        return kind

    cdef frozenset lineage(self, int32_t index):
        """Return the keys of an element and its ancestors, as far as any selector asks for them."""
        cdef frozenset keys
        unknown = []
        while (keys := self.lineages.get(index)) is None:
            unknown.append(index)
            index = self.subjects.tree.nodes[index].parent
        for index in reversed(unknown):
            added = (self.keys_of(index) & self.wanted_of_ancestors) - keys
            keys = self.lineages[index] = keys | added if added else keys
        self.subjects.spend(len(keys) // ITEMS_PER_STEP)
        return keys

    cdef tuple merge(self, list indices):
        cdef Declaration each
        self.subjects.spend(len(indices) // ITEMS_PER_STEP)
        indices.sort()
        key = tuple(indices)
        if (known := self.merged.get(key)) is not None:
            return known
        rules = [self.rules[i] for i in indices]
        self.subjects.spend(sum([len(rule[3]) for rule in rules]))
        declarations = [each for rule in rules for each in rule[3] if not each.important]
        if len(rules) > 1:  # Among important declarations, the order of the layers is reversed.
            rules.sort(key=itemgetter(0), reverse=True)
        declarations += [each for rule in rules for each in rule[3] if each.important]
        known = self.merged[key] = tuple(declarations)
        return known


cdef str ancestor_key(Compound compound):
    """Return a key that some ancestor of every matching element has."""
    cdef str key, best = "*"
    while compound.left is not None:
        # In `a > b + c`, `a` is an ancestor of `c` but `b` is not.
        if compound.combinator in " >":
            key = compound.left.rarest_key()
            if key[0] in "#.":
                return key
            best = key if best == "*" else best
        compound = compound.left
    return best
