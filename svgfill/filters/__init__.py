"""Filter primitives: pixels in, pixels out."""
