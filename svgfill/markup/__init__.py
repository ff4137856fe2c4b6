"""From bytes to a tree of elements: encodings, repairs, gzip, and linked files."""

from svgfill.markup._tree import Element, Tree

__all__ = ["Element", "Tree"]
