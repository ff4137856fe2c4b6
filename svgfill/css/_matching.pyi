from typing import TypeAlias

from svgfill.css._computed import Declaration
from svgfill.css._selectors import Compound, Subjects
from svgfill.markup import Element

Rule: TypeAlias = tuple[tuple[float, ...], tuple[int, int, int], Compound, tuple[Declaration, ...]]
"""The rank of its `@layer`, its specificity, its selector and its declarations."""

class Matcher:
    def __init__(
        self,
        rules: list[Rule],
        subjects: Subjects,
        pseudo_rules: dict[str, list[Rule]] | None = None,
    ) -> None: ...
    def match(self, element: Element) -> tuple[Declaration, ...]: ...
