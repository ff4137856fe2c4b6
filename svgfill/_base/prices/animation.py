"""Working out the values of animations, charged to `load_work`."""

ANIMATION_ELEMENT = 60_000
LIST_BYTE = 600
"""Of the attributes of an animation element, and of `@keyframes` rules."""
PLAN = 12_000
"""Finding the next interval of one animation."""
PLANNED_TIME = 500
ANIMATION = 8000
"""Finding where one animation stands at a moment."""
LAYER = 1000
"""Passing over one animation of an element that is styled."""
VALUE = 20_000
VALUE_BYTE = 600
"""An animated value is text, which is read again on each element."""
PAIRED_BYTE = 1500
"""Of two values that are read in order to be mixed."""
MIXED_NUMBER = 2500
KEYFRAME = 1500
"""One property at one offset."""
