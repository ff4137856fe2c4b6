"""Bidirectional text: the level of each character, given the markup around it."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

_RIGHT_TO_LEFT = (
    "[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufefc"
    "\U00010800-\U00010fff\U0001e800-\U0001efff]"
)
_PARAGRAPH = "\u2029"
# For each value of unicode-bidi, the controls that open it (left to right, right to left) and
# those that close it.
_CONTROLS = {
    "embed": ("\u202a", "\u202b", "\u202c"),
    "bidi-override": ("\u202d", "\u202e", "\u202c"),
    "isolate": ("\u2066", "\u2067", "\u2069"),
    "isolate-override": ("\u2068\u202d", "\u2068\u202e", "\u202c\u2069"),
    "plaintext": ("\u2068", "\u2068", "\u2069"),
}
_DEEPEST = 8
"""The most embeddings that are carried over into a new paragraph."""


class Embedding(NamedTuple):
    """The range of an element that has `unicode-bidi`."""

    start: int
    end: int
    mode: str
    rtl: bool


def embedding(start: int, end: int, mode: str, rtl: bool) -> list[Embedding]:
    """Return the embedding that a value of `unicode-bidi` asks for, if any."""
    return [Embedding(start, end, mode, rtl)] if mode in _CONTROLS and start < end else []


def resolve_levels(
    text: str, rtl: bool, embeddings: Sequence[Embedding] = (), paragraphs: Iterable[int] = ()
) -> list[int] | None:
    """Return the level of each character, or None if all of them run left to right.

    `embeddings` are in document order. `paragraphs` are the indices at which one starts anew.
    """
    marked_rtl = rtl or any(each.rtl for each in embeddings)
    if not marked_rtl and (text.isascii() or not re.search(_RIGHT_TO_LEFT, text)):
        return None
    from svgfill.text.levels import embedding_levels

    marked, offsets = _insert_controls(text, embeddings, set(paragraphs))
    levels = embedding_levels(marked, int(rtl))
    return [levels[offset] for offset in offsets]


def _insert_controls(
    text: str, embeddings: Sequence[Embedding], paragraphs: set[int]
) -> tuple[str, list[int]]:
    """Spell the markup out in control characters. Also say where each character lands."""
    waiting = list(reversed(embeddings))
    active: list[Embedding] = []
    pieces, offsets = [], []
    size = 0
    for index, char in enumerate(text):
        controls = ""
        while active and active[-1].end <= index:
            controls += _CONTROLS[active.pop().mode][2]
        if index in paragraphs or text[index - 1 : index] == "\n":
            controls = _PARAGRAPH + "".join(map(_opening, active[-_DEEPEST:]))
        while waiting and waiting[-1].start <= index:
            active.append(waiting.pop())
            controls += _opening(active[-1])
        size += len(controls)
        offsets.append(size)
        size += 1
        pieces.append(controls + char)
    return "".join(pieces), offsets


def _opening(each: Embedding) -> str:
    return _CONTROLS[each.mode][each.rtl]
