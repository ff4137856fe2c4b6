from svgfill._base.limits import Budget
from svgfill.css.style import Style
from svgfill.fonts.library import FontLibrary
from svgfill.fonts.stack import FontStacks
from svgfill.geometry import Path
from svgfill.scene import Color, Node
from svgfill.text._clusters import Cluster
from svgfill.text.looks import Look

class Typesetter:
    library: FontLibrary
    budget: Budget
    stacks: FontStacks
    def __init__(self, library: FontLibrary) -> None: ...
    def look(self, style: Style, language: str = "", whole: float | None = None) -> Look:
        """`whole` is what a spacing of 100% stands for, if not the font size."""
    def draw(
        self, clusters: list[Cluster], foreground: Color | None, stroked: bool = False
    ) -> tuple[Path, list[Node]]:
        """See `Outliner.draw`."""
    def warn(self, message: str) -> None: ...
    def charge(self, characters: int) -> None:
        """Count text that is about to be set towards the limits."""
