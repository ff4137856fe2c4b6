from dataclasses import dataclass
from typing import Any, Self

from svgfill.geometry import Path, Pen
from svgfill.geometry.affine import Box, Matrix
from svgfill.scene.filters import Filter
from svgfill.scene.model import Clip, FillRule, Mask, Node, Paint

class Record:
    def _replace(self, **changes: Any) -> Self: ...

@dataclass(frozen=True)
class Fill(Record):
    paint: Paint
    opacity: float = 1.0
    rule: FillRule = "nonzero"

@dataclass(frozen=True)
class Stroke(Record):
    paint: Paint
    opacity: float
    pen: Pen
    non_scaling: bool = False
    """Whether the pen is measured in the document's pixels instead of the shape's space."""

@dataclass(frozen=True)
class Shape(Record):
    """A path, filled and then stroked. With neither, it still counts towards bounding boxes."""

    path: Path
    fill: Fill | None
    stroke: Stroke | None = None
    transform: Matrix = ...
    id: str | None = None
    crisp: bool = False
    """Whether to draw without antialiasing."""

@dataclass(frozen=True)
class Group(Record):
    """Children painted in order, then filtered, clipped, masked, faded and blended."""

    children: tuple[Node, ...]
    transform: Matrix = ...
    id: str | None = None
    clip: Clip | None = None
    opacity: float = 1.0
    mask: Mask | None = None
    filters: tuple[Filter, ...] = ()
    blend: str = "normal"
    isolate: bool = False
    box: Box | None = None
    """The object bounding box, where it is not that of the children: the cells of a text."""
