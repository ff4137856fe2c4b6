"""What HTML boxes and CSS images cost, charged to `load_work`."""

IMAGE_LAYER = 30_000
GRADIENT_STOP = 30_000
"""A stop may have to be drawn as many, each mixed in another colour space."""

LAYOUT = 30_000
"""Of one box at one size. A flex item, say, is laid out once more when it is stretched."""
LAID_OUT_CHARACTER = 500
PAINTED_BOX = 30_000
"""Of its borders, or of one of its shadows."""
CLIPPED_LAYER = 3000
"""A positioned box, for each clip and each other positioned box around it."""
HOISTED_ITEM = 3000
"""A block or a text, for each inline box around it that has to be split."""
GRID_TRACK = 4000
COMPARISON = 300
"""A look at one float, one slot of a table or a grid, or one flex item while sizes are settled."""

# These count as elements.
BOX_ELEMENTS = 2
PSEUDO_ELEMENTS = 20
"""`::before` or `::after`, of which one rule can give every element both."""
