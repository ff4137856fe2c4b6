"""Properties that stand for several others."""

from __future__ import annotations

from collections.abc import Callable

from svgfill.css.box_shorthands import BOX_SHORTHANDS
from svgfill.css.properties.animations import ANIMATION_SHORTHANDS
from svgfill.css.properties.masks import MASK_SHORTHANDS
from svgfill.css.text_shorthands import TEXT_SHORTHANDS

# Browsers still take these under the names that older sheets give them.
_WITH_PREFIX = ("clip-path", "filter", "transform", "transform-origin")

SHORTHANDS: dict[str, tuple[tuple[str, ...], Callable[[str], list[str]]]] = {
    **TEXT_SHORTHANDS,
    **ANIMATION_SHORTHANDS,
    **BOX_SHORTHANDS,
    **MASK_SHORTHANDS,
    "marker": (("marker-start", "marker-mid", "marker-end"), lambda text: [text] * 3),
    **{f"-webkit-{name}": ((name,), lambda text: [text]) for name in _WITH_PREFIX},
}
"""The longhands of each shorthand, and a function that gives their values or raises ValueError."""
