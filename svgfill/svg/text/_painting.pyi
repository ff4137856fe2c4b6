"""Turns placed clusters into scene nodes. It has only a C interface."""
