"""Styled characters to placed glyphs. Nothing here knows of elements."""
