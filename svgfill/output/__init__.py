"""Pixels to files: the PNG writer, other formats, and files that appear whole."""
