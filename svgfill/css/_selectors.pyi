from collections.abc import Callable

from svgfill._base.limits import Budget
from svgfill.markup import Element, Tree

LONGEST_CHAIN: int
PSEUDO_ELEMENTS: tuple[str, ...]

class Subjects:
    tree: Tree
    targeted: set[int] | None
    """Where links from outside lead, as indices. None while no selector asks for `:target`."""
    def __init__(self, tree: Tree, budget: Budget) -> None: ...
    def spend(self, steps: int) -> int: ...
    def targets(self) -> set[int]:
        """Begin to keep `targeted`, and return it."""
    def may_match(self, selectors: str) -> bool: ...

class Compound:
    def __init__(
        self,
        subjects: Subjects,
        keys: tuple[str, ...],
        id: str | None = None,
        tests: tuple[Callable[[Element], bool], ...] = (),
        combinator: str = " ",
        left: Compound | None = None,
    ) -> None: ...
    def __call__(self, element: Element) -> bool: ...

def parse_plain(
    selectors: str, subjects: Subjects
) -> list[tuple[tuple[int, int, int], Compound]] | None: ...
