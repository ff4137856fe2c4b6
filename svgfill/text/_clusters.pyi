from svgfill.fonts.font import Font
from svgfill.geometry.affine import Matrix

class Cluster:
    """The glyphs of characters that cannot be parted, such as a ligature or an accented letter."""

    @property
    def index(self) -> int:
        """That of its first character."""
    @property
    def level(self) -> int:
        """Its bidi level, which is odd where text runs from right to left."""
    @property
    def font(self) -> Font: ...
    advance: float
    spacing: float
    """The room on its right, which is dropped at the end of a line."""
    stretch: float
    """How much the glyphs are widened. It is already counted in `advance`."""
    frame: Matrix
    """Set by layout: it maps the left end of the cluster's baseline into user space."""

def visual_order(line: list[Cluster]) -> list[Cluster]: ...
def width(clusters: list[Cluster]) -> float: ...
