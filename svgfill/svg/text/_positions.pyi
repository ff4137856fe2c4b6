"""Reads the positions of characters. It has only a C interface."""
