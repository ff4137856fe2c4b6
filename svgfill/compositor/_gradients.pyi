"""Gradient shaders. They have only a C interface."""
