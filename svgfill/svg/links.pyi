from collections.abc import Callable

from svgfill._base.settings import Settings
from svgfill.css.cascade import Cascade
from svgfill.css.rules import FontFace
from svgfill.markup import Element, Tree
from svgfill.markup.resources import Resources
from svgfill.svg.files import Files

class Links:
    """A document and the other files that it borrows elements from."""

    files: Files
    font_faces: list[FontFace]
    """Those of all the files opened so far."""
    def __init__(
        self,
        cascade: Cascade,
        settings: Settings,
        files: Files,
        warn: Callable[[Element, str], None],
    ) -> None: ...
    def open(self, tree: Tree, resources: Resources) -> Tree:
        """Read a file's style sheets, and return its tree at the moment that is converted."""
    def aim_at(self, element: Element) -> None:
        """Let `:target` match an element that a link from outside its file leads to."""
    def resources_of(self, element: Element) -> Resources:
        """Return what the element's links to other files are relative to."""
    def lookup(self, element: Element, url: str, optional: bool = False) -> Element | None:
        """Return the element that a URL on `element` names, or warn unless it is `optional`."""
    def linked(self, element: Element) -> Element | None:
        """Look up the element's `href`, if it has one."""
