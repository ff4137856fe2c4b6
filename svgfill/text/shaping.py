"""From characters to clusters of glyphs, with HarfBuzz.

Text is laid out along a line that runs from left to right, with y pointing down. Vertical text
is such a line turned a quarter turn, on which the upright glyphs lie turned back.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple, TypeAlias

import uharfbuzz as hb

from svgfill.fonts.font import EM, Font
from svgfill.fonts.library import FontLibrary, FontStack
from svgfill.geometry.affine import IDENTITY, Matrix, multiply
from svgfill.text import characters
from svgfill.text.properties import TextStyle

Glyph: TypeAlias = tuple[int, Matrix]
"""A glyph's number, and the transform from its outline to the frame of its cluster."""

_CONTEXT = 5
"""How many characters on each side of an item HarfBuzz looks at to join letters."""
_LONGEST_GRAPHEME = 32
"""No more than this decides a font: sorting an endless pile of accents takes quadratic time."""
_SMALL_CAPS_SCALE = 0.7
_WORD_SEPARATORS = " \xa0\u1361\U00010100\U00010101\U0001039f\U0001091f"
_BLANK = re.compile(f"[\x00-\x1f\x7f-\x9f\u2028\u2029{characters.OBJECT}]")
_LANGUAGE = re.compile("[A-Za-z0-9-]{1,35}")
_ITEM_WORK = 25_000


class Look:
    """A text style, with its fonts and OpenType features worked out."""

    def __init__(self, style: TextStyle, language: str, library: FontLibrary) -> None:
        self.style = style
        self.language = language if _LANGUAGE.fullmatch(language) else ""
        self.features = _features(style)
        self.spaced = bool(style.letter_spacing or style.word_spacing or style.kerning)
        self.budget = library.budget
        self._library = library
        self.key = (
            style.request,
            style.size,
            style.size_adjust,
            style.orientation,
            style.row_orientation,
            self.language,
            self.features,
        )
        """Neighbours with equal keys are shaped together, so kerning and joining cross tags."""

    @cached_property
    def stack(self) -> FontStack:
        return self._library.stack(self.style.request, self.language)

    @cached_property
    def size(self) -> float:
        return self.size_in(self.stack.primary)

    @cached_property
    def ascent(self) -> float:
        return self.stack.primary.metrics.ascent * self.size

    @cached_property
    def descent(self) -> float:
        return self.stack.primary.metrics.descent * self.size

    @cached_property
    def line_height(self) -> float:
        if self.style.line_height is None:
            return self.ascent + self.descent + self.stack.primary.metrics.line_gap * self.size
        factor, length = self.style.line_height
        return factor * self.style.size + length

    def size_in(self, font: Font) -> float:
        """Return the size to set `font` in, after `font-size-adjust`."""
        if self.style.size_adjust is None:
            return self.style.size
        metric, wanted = self.style.size_adjust
        actual = {
            "ex-height": font.metrics.x_height,
            "cap-height": font.metrics.cap_height,
            "ch-width": font.advance("0"),
        }[metric]
        return self.style.size * wanted / actual if actual else self.style.size


def _features(style: TextStyle) -> dict[str, int]:
    features = dict(style.caps + style.ligatures + style.numeric + style.east_asian)
    features.update(style.position)
    if style.letter_spacing:
        features |= {"liga": 0, "clig": 0, "dlig": 0}
    if not style.font_kerning or style.kerning is not None:
        features |= {"kern": 0, "vkrn": 0}
    return features | dict(style.features)


class Cluster:
    """The glyphs of characters that cannot be parted, such as a ligature or an accented letter."""

    __slots__ = ("advance", "font", "frame", "glyphs", "index", "level", "spacing", "stretch")

    def __init__(self, index: int, level: int, font: Font) -> None:
        self.index = index
        """That of its first character."""
        self.level = level
        self.font = font
        self.glyphs: list[Glyph] = []
        self.advance = 0.0
        self.spacing = 0.0
        """The room on its right, which is dropped at the end of a line."""
        self.stretch = 1.0
        """How much the glyphs are widened. It is already counted in `advance`."""
        self.frame = IDENTITY
        """Set by layout: it maps the left end of the cluster's baseline into user space."""


class _Item(NamedTuple):
    """What must be the same for all characters in one call to HarfBuzz."""

    font: Font
    script: str
    centred: bool = False
    upright: bool = False
    inverted: bool = False
    small_caps: bool = False


def shape(
    text: str,
    looks: Sequence[Look],
    levels: Sequence[int] | None,
    breaks: Iterable[int] = (),
    vertical: bool = False,
    rigid: bool = False,
) -> list[Cluster]:
    """Return the clusters in reading order.

    `looks` and `levels` have an entry for each character. Nothing joins across `breaks`.
    `rigid` promises that nothing will move or paint part of the text between two breaks, so
    that one cluster may hold many letters. That spares layout most of its work.
    """
    clusters: list[Cluster] = []
    for start, end in pairwise(sorted({0, len(text), *breaks})):
        piece = text[start:end]
        for first, last in _uniform_runs(looks, levels, start, end):
            look, level = looks[first], levels[first] if levels else 0
            for item, length in _itemize(text[first:last], look, vertical):
                look.budget.spend("load_work", _ITEM_WORK, "shaping text")
                buffer = _shape_item(piece, first - start, length, item, look, level)
                if rigid and not (item.centred or item.small_caps):
                    clusters.append(_read_as_one(buffer, first, item.font, look, level))
                else:
                    clusters += _read_clusters(buffer, first, item, look, level)
                first += length
    _add_spacing(text, looks, clusters)
    return clusters


def _uniform_runs(
    looks: Sequence[Look], levels: Sequence[int] | None, start: int, end: int
) -> Iterator[tuple[int, int]]:
    uniform = not levels and looks[start:end].count(looks[start]) == end - start
    for index in () if uniform else range(start + 1, end):
        look, previous = looks[index], looks[index - 1]
        if (look is not previous and look.key != previous.key) or (
            levels and levels[index] != levels[index - 1]
        ):
            yield start, index
            start = index
    yield start, end


def _itemize(text: str, look: Look, vertical: bool) -> Iterator[tuple[_Item, int]]:
    """Split a run by font, script and orientation, and give the length of each part."""
    primary = look.stack.primary
    orientation = look.style.orientation if vertical else look.style.row_orientation
    centred = orientation != "sideways"
    if not (centred or look.style.caps) and max(text) < "\u0300" and primary.covers(text):
        yield _Item(primary, "Latn"), len(text)
        return
    script = next(filter(None, map(characters.script, text)), "Latn")
    orientation, _, inverted = orientation.partition("-")
    current, length = _Item(primary, script), 0
    for grapheme in characters.graphemes(text):
        first = grapheme[0]
        script = characters.script(first) or script
        font = _choose_font(grapheme, look.stack) or current.font
        upright = orientation == "upright" or (
            orientation == "mixed" and characters.is_upright(first)
        )
        small_caps = _needs_small_caps(first, look, font)
        item = _Item(font, script, centred, upright, bool(inverted), small_caps)
        if item != current and length:
            yield current, length
            length = 0
        current = item
        length += len(grapheme)
    yield current, length


def _choose_font(grapheme: str, stack: FontStack) -> Font | None:
    """Return None if any font will do."""
    visible = characters.visible_part(grapheme[:_LONGEST_GRAPHEME])
    if not visible or visible == characters.OBJECT:
        return None
    if visible.isspace() and stack.primary.covers(" "):
        return stack.primary  # HarfBuzz makes the other spaces out of the ordinary one.
    if characters.EMOJI_SELECTOR in grapheme and (font := stack.color_font_for(visible)):
        return font
    return stack.font_for(visible, characters.is_emoji(grapheme))


def _needs_small_caps(char: str, look: Look, font: Font) -> bool:
    """Tell whether a small capital must be made from a large one."""
    if font.small_caps or not (look.features.get("smcp") or look.features.get("pcap")):
        return False
    return char.islower() or (char.isupper() and not {"c2sc", "c2pc"}.isdisjoint(look.features))


def _shape_item(text: str, start: int, length: int, item: _Item, look: Look, level: int) -> Any:
    before = min(start, _CONTEXT)
    text = text[start - before : start + length + _CONTEXT]
    if item.small_caps:
        text = "".join(char.upper()[0] for char in text)
    buffer = hb.Buffer()
    # Control characters become zero-width spaces, which HarfBuzz draws as nothing.
    buffer.add_str(_BLANK.sub("\u200b", text), before, length)
    buffer.direction = "ttb" if item.upright else "rtl" if level % 2 else "ltr"
    buffer.script = item.script
    buffer.language = look.language or "und"
    hb.shape(item.font.shaper, buffer, look.features)
    return buffer


def _read_as_one(buffer: Any, start: int, font: Font, look: Look, level: int) -> Cluster:
    cluster = Cluster(start, level, font)
    scale = look.size_in(font) / EM
    pen = 0
    for info, position in zip(buffer.glyph_infos, buffer.glyph_positions or (), strict=True):
        x, y, advance, _ = position.position
        matrix = (scale, 0.0, 0.0, -scale, (pen + x) * scale, -y * scale)
        cluster.glyphs.append((info.codepoint, matrix))
        pen += advance
    cluster.advance = pen * scale
    return cluster


def _read_clusters(buffer: Any, start: int, item: _Item, look: Look, level: int) -> list[Cluster]:
    font, upright = item.font, item.upright
    size = look.size_in(font) * (_SMALL_CAPS_SCALE if item.small_caps else 1)
    scale = size / EM
    middle = (font.metrics.ascent - font.metrics.descent) / 2 * size
    centre = (look.descent - look.ascent) / 2
    # In a column, each font's central baseline lies on that of the first font.
    drop = centre + middle if item.centred else 0.0
    unmoved = (scale, 0.0, 0.0, -scale, 0.0, drop)
    infos = buffer.glyph_infos
    if not infos:
        return []
    origin = start - min(infos[0].cluster, infos[-1].cluster)
    clusters: list[Cluster] = []
    for info, position in zip(infos, buffer.glyph_positions, strict=True):
        index = origin + info.cluster
        if not clusters or clusters[-1].index != index:
            cluster = Cluster(index, level, font)
            clusters.append(cluster)
        x, y, x_advance, y_advance = position.position
        pen = cluster.advance
        if upright:
            # The glyph's own middle goes on the middle of its advance.
            y += font.shaper.get_glyph_v_origin(info.codepoint)[1]
            down = middle - font.shaper.get_glyph_v_advance(info.codepoint) * scale / 2 - y * scale
            matrix = (0.0, -scale, -scale, 0.0, pen + down, centre - x * scale)
        elif pen or x or y:
            matrix = (scale, 0.0, 0.0, -scale, pen + x * scale, drop - y * scale)
        else:
            matrix = unmoved
        cluster.glyphs.append((info.codepoint, matrix))
        cluster.advance = pen + (x_advance - y_advance) * scale
    if level % 2 and not upright:
        clusters.reverse()
    if item.inverted:
        for cluster in clusters:
            half_turn = (-1.0, 0.0, 0.0, -1.0, cluster.advance, 2 * centre)
            cluster.glyphs = [(glyph, multiply(half_turn, each)) for glyph, each in cluster.glyphs]
    return clusters


def kern_across_faces(
    text: str, looks: Sequence[Look], clusters: list[Cluster], breaks: set[int]
) -> None:
    """Keep the kerning of a pair of letters that differ only in weight.

    CSS Text asks that shaping go on across a change of style where that is possible. No font
    holds a pair from two faces, but the weights of a family kern much alike.
    """
    for left, right in pairwise(clusters):
        if left.font is right.font or left.level or right.level or right.index in breaks:
            continue
        look, other = looks[left.index], looks[right.index].style
        pair = text[left.index : right.index + 1]
        if (
            len(pair) == 2
            and " " not in pair
            and other._replace(weight=look.style.weight) == look.style
            and other.row_orientation == "sideways"
            and left.font.covers(pair)
        ):
            item = _Item(left.font, characters.script(pair[0]) or "Latn")
            alone, paired = (_shape_item(pair, 0, n, item, look, 0).glyph_positions for n in (1, 2))
            if alone and len(paired) == len(alone) + 1:  # They did not make a ligature.
                kerning = paired[0].x_advance - alone[0].x_advance
                left.advance += kerning * look.size_in(left.font) / EM


def _add_spacing(text: str, looks: Sequence[Look], clusters: list[Cluster]) -> None:
    for cluster in clusters:
        style, char = looks[cluster.index].style, text[cluster.index]
        if style.letter_spacing and cluster.advance and not characters.is_cursive(char):
            cluster.spacing = style.letter_spacing
        if style.word_spacing and char in _WORD_SEPARATORS:
            cluster.advance += style.word_spacing
        if style.kerning:
            cluster.advance += style.kerning
