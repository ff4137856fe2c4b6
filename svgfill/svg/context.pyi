from collections.abc import Callable, Hashable
from typing import TypeVar

from svgfill._base.limits import Budget
from svgfill._base.report import Reporter
from svgfill._base.settings import Settings
from svgfill.css.cascade import Cascade
from svgfill.css.style import Style
from svgfill.css.units import Size
from svgfill.markup import Element, Tree
from svgfill.markup.resources import Resources
from svgfill.scene import Node, Scene
from svgfill.svg.expansion import Expanded, Expansion
from svgfill.svg.files import Files
from svgfill.svg.links import Links

_T = TypeVar("_T")

class Converter:
    """The way back into the walk, for the features whose content is elements again."""

    def element(self, element: Element, parent: Style, context: Context) -> Node | None:
        """Return what an element draws, given the style that it inherits from."""
    def children(self, element: Element, style: Style, context: Context) -> tuple[Node, ...]: ...
    def document(self, tree: Tree, resources: Resources, context: Context) -> Scene:
        """Convert a whole file, in a context that has been used for nothing else."""

class Context:
    """One place in the conversion of a document."""

    settings: Settings
    reporter: Reporter
    budget: Budget
    warn: Callable[[Element, str], None]
    cascade: Cascade
    links: Links
    expansion: Expansion
    converter: Converter
    viewport: Size
    """The size, in user units, that percentages refer to."""
    clipping: bool
    """Whether this is the content of a `clipPath`, where only geometry counts."""
    named: bool
    """Whether nodes get their element's id. Copies made through a reference do not."""
    in_definition: bool
    """Whether this is the content of a pattern, a marker, a mask or a clip path."""
    def __init__(
        self,
        settings: Settings,
        reporter: Reporter,
        expansion: Expansion,
        converter: Converter,
        files: Files,
    ) -> None: ...
    def close(self) -> None:
        """Let go of all that was kept for the document."""
    def memo(self, kind: type[_T]) -> _T:
        """Return the document's one instance of a class, for what a feature works out once."""
    def in_viewport(self, size: Size) -> Context: ...
    def copied(self) -> Context:
        """Return the context for what is reached through a reference."""
    def definition(self, clipping: bool = False) -> Context:
        """Return the context for the content of a pattern, a marker, a mask or a clip path."""
    def spend(self, elements: int) -> int: ...
    def expand(
        self,
        key: Hashable,
        target: Element,
        convert: Callable[[], Node | None],
        drawn_again: bool = True,
    ) -> Expanded | None:
        """Convert a referenced element, once for each key. Warn and return None for a cycle."""
