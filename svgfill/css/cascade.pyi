from collections.abc import Callable

from svgfill._base.limits import Budget
from svgfill._base.settings import Settings
from svgfill.css._computed import Declaration
from svgfill.css._matching import Matcher
from svgfill.css.scales import Scales
from svgfill.css.style import Style
from svgfill.markup import Element, Tree

class Cascade:
    initial: Style
    """What the root inherits from."""
    scales: Scales
    def __init__(
        self, settings: Settings, budget: Budget, warn: Callable[[Element, str], None]
    ) -> None: ...
    def add(
        self,
        tree: Tree,
        matcher: Matcher | None,
        animate: Callable[[Element, Style, bool], tuple[Declaration, ...]] | None = None,
        targets: frozenset[int] = ...,
    ) -> None:
        """`animate` returns the declarations that time lays over an element's style as written.

        It is also told whether the element's scheme is dark. It is called for the elements that
        have an `animation-name`, or whose index is in `targets`.
        """
    def has_rules(self, element: Element) -> bool: ...
    def style(
        self, element: Element, parent: Style, defaults: tuple[Declaration, ...] = ()
    ) -> Style: ...
    def has_pseudo_rules(self, tree: Tree) -> bool: ...
    def pseudo_style(self, element: Element, name: str, parent: Style) -> Style | None:
        """Return the style of "before", "after" or "marker", if any rule is for it."""
    def is_dark(self, style: Style) -> bool: ...
    def with_variables(self, text: str, style: Style) -> str | None: ...
    def own_style(self, element: Element) -> Style: ...
