"""What decoding a bitmap spends of `load_work`. Its pixels count towards `image_pixels`."""

PART = 1000
"""One chunk of a PNG, or one segment of a JPEG."""
PROFILE_BYTE = 5
"""One byte of a colour profile, inflated and read."""
COLOR_TABLES = 500_000
"""The tables that take one image's colour space to sRGB."""
RUN_LENGTH_BYTE = 500
"""One byte of a compressed BMP, which Pillow decodes in Python."""
