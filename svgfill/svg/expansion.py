"""Following references: each one built once, cycles noticed, and the expanded size accounted."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from svgfill._base.limits import Budget
from svgfill.scene import Node
from svgfill.svg.names import Attributes

_ELEMENTS_PER_CHARGE = 512
_WORK_PER_CHARGE = 1_000_000
_WORK_PER_WEIGHT = 300
_ELEMENT_WORK = 5000
_ATTRIBUTE_WORK = 300
_FEW_BYTES = 400
_BYTE_WORK = 300
_QUICK_BYTE_WORK = 10  # of outlines and links, which are looked up rather than parsed again
_MOST_REMEMBERED = 1 << 16
# Following a reference takes about three times the stack that a group does. Counting it so keeps
# the default depth within Python's default recursion limit.
_LEVELS_PER_REFERENCE = 3


class Expanded(NamedTuple):
    """What a reference turned into, and what it costs each time that it is drawn."""

    node: Node | None
    elements: int
    height: int
    uses_context_paint: bool


class Expansion:
    """The running size and depth of a scene, as if no subtree were shared."""

    def __init__(self, budget: Budget, source_size: int = 0) -> None:
        self.budget = budget
        self.literal_characters = source_size
        """How much more text the source is long enough to hold without any expansion."""
        self.depth = 0
        self.active: set[Hashable] = set()
        """The referenced elements being converted. To meet one of them again is a cycle."""
        self.uses_context_paint = False
        """Whether a placeholder for context paint has been handed out and is still unbound."""
        self.blends = False
        """Whether anything so far has a blend mode."""
        self._elements = 0
        self._unpaid = self._unpaid_work = 0
        self._deepest = 0
        self._known: dict[Hashable, Expanded] = {}

    def spend(self, elements: int, weight: int = 1) -> None:
        """Count elements of the scene. With a weight above 1, they also count as work."""
        self._elements += elements
        self._unpaid += elements
        if weight > 1:
            self.charge(elements * weight * _WORK_PER_WEIGHT)
        if self._unpaid >= _ELEMENTS_PER_CHARGE:
            self.settle()

    def charge(self, work: int) -> None:
        self._unpaid_work += work
        if self._unpaid_work >= _WORK_PER_CHARGE:
            self.settle()

    def charge_reading(self, attributes: Attributes) -> None:
        """Pay for reading a referenced element, which may be read any number of times."""
        count = len(attributes)  # lxml lists them in quadratic time
        work = _ELEMENT_WORK + count * (_ATTRIBUTE_WORK + 4 * count)
        if sum(map(len, attributes.values())) > _FEW_BYTES:
            for name, value in attributes.items():
                is_quick = name in ("d", "points") or name.endswith("href")
                work += len(value) * (_QUICK_BYTE_WORK if is_quick else _BYTE_WORK)
        self.charge(work)

    def settle(self) -> None:
        unpaid, self._unpaid = self._unpaid, 0
        self.budget.spend("elements", unpaid, "the drawing with its references expanded")
        if self._unpaid_work:
            work, self._unpaid_work = self._unpaid_work, 0
            self.budget.spend("load_work", work, "expanding references")

    def reach(self, depth: int) -> None:
        if depth > self._deepest:
            self._deepest = depth
            self.budget.require("depth", depth, "the nesting of elements and references")

    @contextmanager
    def entered(self, target: Hashable) -> Iterator[None]:
        """Go down into a referenced element."""
        self.depth += _LEVELS_PER_REFERENCE
        self.reach(self.depth)
        self.spend(1)
        self.active.add(target)
        try:
            yield
        finally:
            self.active.discard(target)
            self.depth -= _LEVELS_PER_REFERENCE

    def recall(self, key: Hashable, drawn_again: bool = True) -> Expanded | None:
        """Return what was built for `key`, if anything, and account for one more copy of it."""
        known = self._known.get(key)
        if known is not None:
            _, elements, height, uses_context_paint = known
            if drawn_again:
                self.spend(elements)
            if self.depth + height > self._deepest:
                self.reach(self.depth + height)
            self.uses_context_paint |= uses_context_paint
        return known

    def build(
        self, key: Hashable, target: Hashable, convert: Callable[[], Node | None]
    ) -> Expanded:
        """Convert a referenced element, and remember the result under `key`."""
        elements, deepest, context_paint = self._elements, self._deepest, self.uses_context_paint
        self._deepest, self.uses_context_paint = self.depth, False
        with self.entered(target):
            node = convert()
        height = self._deepest - self.depth
        if len(self._known) >= _MOST_REMEMBERED:
            self._known.clear()
        known = Expanded(node, self._elements - elements, height, self.uses_context_paint)
        self._known[key] = known
        self._deepest = max(deepest, self._deepest)
        self.uses_context_paint |= context_paint
        return known
