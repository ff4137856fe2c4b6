"""Following references: each one built once, cycles noticed, and the expanded size accounted."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from svgfill._limits import Budget
from svgfill.scene import Node

_ELEMENTS_PER_CHARGE = 512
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
        self._unpaid = 0
        self._deepest = 0
        self._known: dict[Hashable, Expanded] = {}

    def spend(self, elements: int, weight: int = 1) -> None:
        """Count elements of the scene, each at `weight` times the usual price."""
        self._elements += elements
        self._unpaid += elements * weight
        if self._unpaid >= _ELEMENTS_PER_CHARGE:
            self.settle()

    def settle(self) -> None:
        unpaid, self._unpaid = self._unpaid, 0
        self.budget.spend("elements", unpaid, "the drawing with its references expanded")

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
