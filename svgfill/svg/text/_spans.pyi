from typing import Literal

from svgfill.css.style import Style
from svgfill.markup import Element
from svgfill.svg.text.tracks import Track
from svgfill.text import Look
from svgfill.text.decorations import Decoration

class Span:
    """An element inside a text, or the text element itself."""

    element: Element
    style: Style
    look: Look
    start: int
    end: int
    baseline: str
    """Its `dominant-baseline`, or that of the span around it for "auto"."""
    raised: float
    """The sum of `baseline-shift` over this span and those around it."""
    drop: float
    """How far its glyphs' baseline lies below the current text position."""
    decorations: tuple[tuple[Decoration, Span], ...]
    """Each with the span whose fill and stroke it takes."""
    layers: tuple[Span, ...]
    """The spans around it that are faded, clipped, masked or filtered, outermost first."""
    track: Track | None
    """That of the `textPath` that it is, or lies in."""
    bidi_mode: str
    """Its `unicode-bidi`."""
    collapsing: str
    """What becomes of its white space, as `TextBuffer.append` takes it."""
    is_path: bool
    has_length: bool
    """Whether it has a `textLength`."""
    def __init__(self, element: Element, style: Style, look: Look, start: int) -> None: ...
    def anchor_share(self) -> float:
        """Return the share of a line that lies to the left of its anchor."""

class Content:
    text: str
    owners: list[Span]
    """The innermost span of each character."""
    looks: list[Look]
    spans: list[Span]
    """In document order, so the text element is first."""
    vertical: bool
    turn: int
    """The quarter turns, clockwise, from a row to its lines: 0, 1 or -1."""
    # x, y, dx, dy and rotate by character, in the space of a line that runs from left to right.
    along: dict[int, float]
    across: dict[int, float]
    step_along: dict[int, float]
    step_across: dict[int, float]
    rotate: dict[int, float]
    def __init__(self, text: str, owners: list[Span], spans: list[Span], mode: str) -> None:
        """`mode` is the text's `writing-mode`."""
    @property
    def axis(self) -> Literal["x", "y"]:
        """The direction in which lines run."""
