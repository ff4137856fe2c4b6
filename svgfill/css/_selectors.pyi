from collections.abc import Callable

from svgfill._base.limits import Budget
from svgfill.markup import Element, Tree

LONGEST_CHAIN: int

class Subjects:
    tree: Tree
    def __init__(self, tree: Tree, budget: Budget) -> None: ...
    def spend(self, steps: int) -> int: ...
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
