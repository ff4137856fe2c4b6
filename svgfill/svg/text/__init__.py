"""Text elements: collect the characters, shape them, lay them out and paint their outlines."""

from svgfill.svg.text._convert import convert_text

__all__ = ["convert_text"]
