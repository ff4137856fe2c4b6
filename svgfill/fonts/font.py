"""A font: a face at fixed axis values, with its metrics and glyph outlines."""

from __future__ import annotations

from functools import partial
from typing import Any, NamedTuple, TypeAlias

import uharfbuzz as hb

from svgfill._base.memo import Memo
from svgfill.geometry import Path

Variations: TypeAlias = tuple[tuple[str, float], ...]
_Segments: TypeAlias = list[tuple[str, tuple[float, ...]]]

EM = 1 << 16
"""HarfBuzz counts in integers; this many of them make an em, whatever the face's own grid."""
_SYNTHETIC_BOLD = 0.03
_SYNTHETIC_SLANT = 0.25


class Metrics(NamedTuple):
    """Lengths in ems. Positions are heights above the alphabetic baseline."""

    ascent: float
    descent: float
    """The depth below the baseline, so usually positive."""
    line_gap: float
    x_height: float
    cap_height: float
    underline_position: float
    underline_thickness: float
    strikeout_position: float
    subscript: float
    superscript: float


class Font:
    """Glyphs in units of `EM`, with y pointing up."""

    __slots__ = ("_covered", "_ranges", "color", "metrics", "outlines", "shaper", "small_caps")
    segments_drawn = 0
    """By all fonts so far: a measure of the memory that their outlines may take."""

    def __init__(
        self,
        face: Any,
        variations: Variations,
        bold: bool,
        slant: bool,
        ranges: tuple[tuple[int, int], ...],
    ) -> None:
        self.shaper = hb.Font(face)
        self.shaper.scale = (EM, EM)
        if variations:
            self.shaper.set_variations(dict(variations))
        self.metrics = _measure(self.shaper)
        self.color: bool = face.has_color_layers or face.has_color_paint or face.has_color_png
        self.small_caps = _has_small_caps(face)
        if bold and not self.color:
            self.shaper.synthetic_bold = (_SYNTHETIC_BOLD, _SYNTHETIC_BOLD, True)
        if slant:
            self.shaper.synthetic_slant = _SYNTHETIC_SLANT
        self._ranges = ranges
        self._covered: set[str] = set()
        self.outlines: Memo[int, Path] = Memo(partial(_draw, self.shaper))
        """The path of each glyph, which all text in this font shares."""

    def covers(self, text: str) -> bool:
        """Tell whether there is a glyph for each character."""
        if self._covered.issuperset(text):
            return True
        if all(map(self._has, map(ord, set(text)))):
            self._covered.update(text)
            return True
        return False

    def _has(self, code: int) -> bool:
        if self._ranges and not any(first <= code <= last for first, last in self._ranges):
            return False
        return bool(self.shaper.get_nominal_glyph(code))

    def advance(self, char: str) -> float | None:
        """Return the width of a character in ems, or None if the font lacks it."""
        glyph = self.shaper.get_nominal_glyph(ord(char))
        return self.shaper.get_glyph_h_advance(glyph) / EM if glyph else None


def _draw(shaper: Any, glyph: int) -> Path:
    segments: _Segments = []
    shaper.draw_glyph(glyph, _RECORDER, segments)
    Font.segments_drawn += len(segments)
    return Path.from_segments(segments)


def _has_small_caps(face: Any) -> bool:
    try:
        return "smcp" in face.get_language_feature_tags("GSUB")
    except UnicodeError:  # A damaged tag.
        return False


def _measure(font: Any) -> Metrics:
    def metric(tag: Any, default: float) -> float:
        return (font.get_metric_position(tag) or 0) / EM or default

    def height(char: str, default: float) -> float:
        glyph = font.get_nominal_glyph(ord(char))
        extents = font.get_glyph_extents(glyph) if glyph else None
        return extents.y_bearing / EM if extents and extents.y_bearing > 0 else default

    tags = hb.OTMetricsTag
    extents = font.get_font_extents("ltr")
    x_height = metric(tags.X_HEIGHT, 0) or height("x", 0.5)
    return Metrics(
        ascent=extents.ascender / EM,
        descent=-extents.descender / EM,
        line_gap=extents.line_gap / EM,
        x_height=x_height,
        cap_height=metric(tags.CAP_HEIGHT, 0) or height("H", 0.7),
        underline_position=metric(tags.UNDERLINE_OFFSET, -0.1),
        underline_thickness=abs(metric(tags.UNDERLINE_SIZE, 0.05)),
        strikeout_position=metric(tags.STRIKEOUT_OFFSET, x_height / 2),
        subscript=-metric(tags.SUBSCRIPT_EM_Y_OFFSET, 0.2),
        superscript=metric(tags.SUPERSCRIPT_EM_Y_OFFSET, 0.34),
    )


def _make_recorder() -> Any:
    """Return callbacks that append segments to the list given as their last argument."""
    funcs = hb.DrawFuncs()
    funcs.set_move_to_func(lambda *args: args[-1].append(("M", args[:-1])))
    funcs.set_line_to_func(lambda *args: args[-1].append(("L", args[:-1])))
    funcs.set_quadratic_to_func(lambda *args: args[-1].append(("Q", args[:-1])))
    funcs.set_cubic_to_func(lambda *args: args[-1].append(("C", args[:-1])))
    funcs.set_close_path_func(lambda segments: segments.append(("Z", ())))
    return funcs


_RECORDER = _make_recorder()
