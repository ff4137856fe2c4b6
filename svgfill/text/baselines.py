"""How far a span's alphabetic baseline lies from the line that it is aligned to."""

from __future__ import annotations

from svgfill.text.looks import Look

_SYNONYMS = {
    "before-edge": "text-before-edge",
    "text-top": "text-before-edge",
    "top": "text-before-edge",
    "after-edge": "text-after-edge",
    "text-bottom": "text-after-edge",
    "bottom": "text-after-edge",
    "ideographic": "text-after-edge",
    "center": "central",
}


def baseline_height(name: str, look: Look) -> float | None:
    """Return the height of a baseline above the alphabetic one, or None for an unknown name.

    Few fonts have a baseline table, so browsers take these shares of the ascent for all.
    """
    if name == "alphabetic":
        return 0.0
    return {
        "text-before-edge": look.ascent,
        "hanging": look.ascent * 0.8,
        "mathematical": look.ascent / 2,
        "central": (look.ascent - look.descent) / 2,
        "middle": look.stack.primary.metrics.x_height * look.size / 2,
        "text-after-edge": -look.descent,
    }.get(_SYNONYMS.get(name, name))


def script_shift(name: str, look: Look) -> float:
    """Return how far "sub" or "super" raises the baseline."""
    metrics = look.stack.primary.metrics
    return (metrics.subscript if name == "sub" else metrics.superscript) * look.size
