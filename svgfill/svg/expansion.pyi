from collections.abc import Callable, Hashable
from typing import TypeVar

from svgfill._base.limits import Budget
from svgfill.scene import Node

_T = TypeVar("_T")

class Expanded:
    """What a reference turned into, and what it costs each time that it is drawn."""

    node: Node | None
    elements: int
    height: int

class Expansion:
    """The running size and depth of a scene, as if no subtree were shared."""

    budget: Budget
    literal_characters: int
    """How much more text the source is long enough to hold without any expansion."""
    depth: int
    active: set[Hashable]
    """The referenced elements being converted. To meet one of them again is a cycle."""
    uses_context_paint: bool
    """Whether a placeholder for context paint has been handed out and is still unbound."""
    blends: bool
    """Whether anything so far has a blend mode."""
    def __init__(self, budget: Budget, source_size: int = 0) -> None: ...
    def spend(self, elements: int, price: int = 0) -> int:
        """Count elements of the scene, and charge `price` of work for each."""
    def charge(self, work: int) -> int: ...
    def reach(self, depth: int) -> int:
        """Note that elements are nested this deep, and refuse that if it is past the limit."""
    def settle(self) -> int:
        """Pass to the budget what has been counted, which is otherwise done now and then."""
    def recall(self, key: Hashable, drawn_again: bool = True) -> Expanded | None:
        """Return what was built for `key`, if anything, and account for one more copy of it."""
    def build(
        self, key: Hashable, target: Hashable, convert: Callable[[], Node | None]
    ) -> Expanded:
        """Convert a referenced element, and remember the result under `key`."""
    def through(self, target: Hashable, action: Callable[[], _T]) -> _T:
        """Do something inside a referenced element."""
