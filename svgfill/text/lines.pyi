from svgfill.css.properties.text import Text
from svgfill.text._clusters import Cluster
from svgfill.text.looks import Look

def without_trailing_space(text: str, clusters: list[Cluster]) -> list[Cluster]:
    """Drop the spaces that hang past the end of a line, and the newline that ends it."""

def words(text: str, looks: list[Look], clusters: list[Cluster]) -> list[list[Cluster]]:
    """Split at each place where a line may end. A word includes the spaces after it."""

def break_lines(
    text: str, looks: list[Look], clusters: list[Cluster], room: float
) -> list[list[Cluster]]:
    """Put as many words on each line as fit. No line is empty: a blank one holds its newline.

    Each tab gets the advance that takes it to its stop.
    """

def align(text: str, line: list[Cluster], room: float, style: Text, last: bool) -> float:
    """Return how far from the left edge a line starts. Justifying widens its spaces."""
