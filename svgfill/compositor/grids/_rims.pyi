"""Finds the sides that bound a polygon. It has only a C interface."""
