"""Splits text into graphemes and items. It has only a C interface."""
