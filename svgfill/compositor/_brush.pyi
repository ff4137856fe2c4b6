"""Blends spans into a surface. It has only a C interface."""
