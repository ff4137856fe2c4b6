"""Reads the arguments of the polygon functions: shapes, their place, colours and values."""
