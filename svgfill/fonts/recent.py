"""The fonts that recent documents brought with them.

The files of one tool often embed the same font, and opening it and reading its glyphs takes
longer than the rest of a small document.
"""

from __future__ import annotations

from svgfill._base.limits import Budget
from svgfill.fonts.face import WOFF_SIGNATURES, Face, faces_in_bytes
from svgfill.fonts.font import Font

_MOST_FONTS = 32
_MOST_BYTES = 16 << 20
_MOST_SEGMENTS = 500_000

_faces: dict[bytes, tuple[Face, int]] = {}
"""The first face of each file, and how many bytes it was unpacked to."""
_segments_at_start = 0


def open_embedded(data: bytes, budget: Budget) -> Face:
    """Return the first face in a file. The budget pays the same whether or not it was open."""
    _forget_if_large()
    if known := _faces.get(data):
        budget.spend("input_bytes", known[1], "unpacking fonts")
        return known[0]
    face, unpacked = faces_in_bytes(data, "@font-face", budget)[0], 0
    if data.startswith(WOFF_SIGNATURES):
        from svgfill.fonts.woff import declared_sizes

        unpacked, _ = declared_sizes(data)
    if len(data) + unpacked <= _MOST_BYTES:
        _faces[data] = face, unpacked
    return face


def _forget_if_large() -> None:
    global _segments_at_start
    size = sum(len(data) + unpacked for data, (_, unpacked) in _faces.copy().items())
    segments = Font.segments_drawn - _segments_at_start
    if len(_faces) > _MOST_FONTS or size > _MOST_BYTES or segments > _MOST_SEGMENTS:
        _faces.clear()
        _segments_at_start = Font.segments_drawn
