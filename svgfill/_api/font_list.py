"""The list of fonts, for the command. It is apart from `support` because it is slow to load."""

from svgfill.fonts.library import list_fonts

__all__ = ["list_fonts"]
