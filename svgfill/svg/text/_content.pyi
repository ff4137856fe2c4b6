"""Reads the characters and spans of a text. It has only a C interface."""
