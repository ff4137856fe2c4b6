"""What text costs."""

SHAPING_ITEM = 25_000
"""One call to HarfBuzz, with the search for its font."""

# These count as elements.
LITERAL_CHARACTER = 2
"""While there is no more text than the source has bytes: such work is in proportion."""
EXPANDED_CHARACTER = 25
"""Any further one, which comes from an entity, a reference or gzip."""
COPY_SURCHARGE = 4
"""A `tref` makes much text from little markup, so it pays for this many more characters."""
DECORATION_REPEAT = 10
"""One dot, dash or wave of a line."""
SHADOW = 10
"""One shadow of a run of glyphs, or of a decoration."""
COLOR_LAYER = 10
"""One paint of a colour glyph, or one wedge of its sweep gradient."""

# These count as points.
SHARED_GLYPH = 7
"""The memory of a reference to an outline."""
