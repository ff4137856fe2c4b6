"""Styled characters to placed glyphs.

A `TextBuffer` gathers the characters, and a `Typesetter` gives each style its `Look`. `shape` turns
them into clusters, in the directions that `bidi` finds. The caller gives each cluster its frame,
with the help of `lines` and `visual_order`, and the typesetter draws them.
"""

from svgfill.text._clusters import Cluster, visual_order, width
from svgfill.text._shaping import shape
from svgfill.text._whitespace import TextBuffer
from svgfill.text.looks import Look
from svgfill.text.typesetter import Typesetter

__all__ = [
    "Cluster",
    "Look",
    "TextBuffer",
    "Typesetter",
    "shape",
    "visual_order",
    "width",
]
