"""Finds the spans of sixteen sample rows at a time. It has only a C interface."""
