"""Seamless antialiasing. It has only a C interface."""
