"""Holds the vector loops over rows of pixels. It has only a C interface."""
