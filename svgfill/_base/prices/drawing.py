"""The prices of `paint_work` that are charged in Python. The kernels' are in painting.pxd."""

OFFSCREEN = 30_000
"""Setting up one filter, tile or image."""
OFFSCREEN_PIXEL = 2
REDUCED_PIXEL = 4
"""Of an image that is made smaller before it is sampled."""
ABANDONED_POINT = 20
"""Of a polygon that a thread gave up, and that is built again."""
