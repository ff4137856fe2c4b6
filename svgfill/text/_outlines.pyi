from collections.abc import Callable

from svgfill._base.limits import Budget
from svgfill.geometry import Path
from svgfill.scene import Color, Node
from svgfill.text._clusters import Cluster

class Outliner:
    def __init__(self, budget: Budget, warn: Callable[[str], None]) -> None: ...
    def draw(
        self, clusters: list[Cluster], foreground: Color | None, stroked: bool = False
    ) -> tuple[Path, list[Node]]:
        """Return one path of the glyphs that are outlines, and the pictures of the colour glyphs.

        Without a `foreground` for them, colour glyphs give their outlines too. The path refers to
        the fonts' outlines, unless it is to be `stroked`, which takes a copy.
        """
