"""Fits spans to their `textLength`. It has only a C interface."""
