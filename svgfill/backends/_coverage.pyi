"""Sums areas along rows, and sends them as spans. It has only a C interface."""
