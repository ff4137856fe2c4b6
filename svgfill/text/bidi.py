"""Bidirectional text: the embedding level of each character, and the order on a line."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import NamedTuple, Protocol, TypeVar

from svgfill._base.errors import SvgfillError

_RIGHT_TO_LEFT = re.compile(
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


def embedding(start: int, end: int, mode: str | None, rtl: bool) -> list[Embedding]:
    """Return the embedding that a value of `unicode-bidi` asks for, if any."""
    mode = (mode or "").lower()
    return [Embedding(start, end, mode, rtl)] if mode in _CONTROLS and start < end else []


def resolve_levels(
    text: str, rtl: bool, embeddings: Sequence[Embedding] = (), paragraphs: Iterable[int] = ()
) -> list[int] | None:
    """Return the level of each character, or None if all of them run left to right.

    `embeddings` are in document order. `paragraphs` are the indices at which one starts anew.
    """
    if not (rtl or any(each.rtl for each in embeddings) or _RIGHT_TO_LEFT.search(text)):
        return None
    marked, offsets = _insert_controls(text, embeddings, set(paragraphs))
    levels = _byte_levels(marked, rtl)
    return [levels[offset] for offset in offsets]


def _insert_controls(
    text: str, embeddings: Sequence[Embedding], paragraphs: set[int]
) -> tuple[str, list[int]]:
    """Spell the markup out in control characters. Also say at which byte each character lands."""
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
        size += len(controls.encode())
        offsets.append(size)
        size += len(char.encode())
        pieces.append(controls + char)
    return "".join(pieces), offsets


def _opening(each: Embedding) -> str:
    return _CONTROLS[each.mode][each.rtl]


def _byte_levels(text: str, rtl: bool) -> list[int]:
    """Return a level for each UTF-8 byte.

    python-bidi's complete algorithm, with isolates and bracket pairs, gives out its levels only
    in its debugging report. That has no promised form, so the result is checked.
    """
    from bidi import get_display

    report = get_display(text, base_dir="R" if rtl else "L", debug=True)
    section = report.partition("\n    levels: [")[2].partition("]")[0]
    levels = [int(level) for level in re.findall(r"\d+", section)]
    if len(levels) != len(text.encode()):
        raise SvgfillError(
            "cannot order right-to-left text with this version of python-bidi; install 0.6"
        )
    return levels


class Leveled(Protocol):
    level: int


_Item = TypeVar("_Item", bound=Leveled)


def visual_order(line: list[_Item]) -> list[_Item]:
    """Order a line from left to right, by rule L2 of UAX #9."""
    highest = max((item.level for item in line), default=0)
    for level in range(highest, 0, -1):
        line = _reverse_runs(line, level)
    return line


def _reverse_runs(line: list[_Item], least: int) -> list[_Item]:
    ordered: list[_Item] = []
    for reverse, run in groupby(line, key=lambda item: item.level >= least):
        ordered += list(run)[:: -1 if reverse else 1]
    return ordered
