"""The Unicode Bidirectional Algorithm, UAX #9, as far as the level of each character.

Comments name its rules. Those for weak and neutral characters are patterns over a string that has
one letter for the class of each character.
"""

from __future__ import annotations

import functools
import re
import unicodedata
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

_LETTERS = {
    "L": "L",
    "R": "R",
    "AL": "A",
    "EN": "E",
    "AN": "N",
    "ES": "+",
    "ET": "%",
    "CS": ",",
    "NSM": "m",
}
_NEUTRAL = "_"
_ISOLATES = ("LRI", "RLI", "FSI")
_EMBEDDINGS = ("LRE", "RLE", "LRO", "RLO")
_REMOVED = (*_EMBEDDINGS, "PDF", "BN")
_TRAILING = frozenset(("WS", "PDI", *_ISOLATES, *_REMOVED))
_DEEPEST = 125
_MOST_OPEN_BRACKETS = 63
_RAISES = ({"L": 0, "R": 1, "E": 2, "N": 2}, {"L": 1, "R": 0, "E": 1, "N": 1})
_NUMBERS_AS_RIGHT = str.maketrans("EN", "RR")
# Characters newer than Python's tables take the usual class of their block.
_ARABIC = re.compile("[\u0600-\u07bf\u0860-\u08ff\ufb50-\ufdcf\ufdf0-\ufdff\ufe70-\ufeff]")
_RIGHT = re.compile("[\u0590-\u085f\ufb1d-\ufb4f\U00010800-\U00010fff\U0001e800-\U0001efff]")


class _Status(NamedTuple):
    level: int
    override: str = ""
    isolate: bool = False


def embedding_levels(text: str, base: int) -> list[int]:
    """Return the level of each character, in paragraphs whose own level is `base`.

    A character that the algorithm removes, such as a joiner, has the level of the one before it.
    """
    classes = list(map(_class_of, text))
    levels: list[int] = []
    for end, kind in enumerate(classes, 1):
        if kind == "B" or end == len(text):
            levels += _paragraph_levels(text[len(levels) : end], classes[len(levels) : end], base)
    return levels


@functools.lru_cache(maxsize=4096)
def _class_of(char: str) -> str:
    known = unicodedata.bidirectional(char)
    return known or ("AL" if _ARABIC.match(char) else "R" if _RIGHT.match(char) else "L")


def _paragraph_levels(text: str, classes: list[str], base: int) -> list[int]:
    closers = _match_isolates(classes)
    explicit, letters = _explicit_levels(classes, base)
    levels = explicit[:]
    for indices, before, after in _run_sequences(classes, explicit, closers, base):
        level = explicit[indices[0]]
        start, end, own = ("LR"[max(level, other) % 2] for other in (before, after, level))
        original = start + "".join([letters[index] for index in indices]) + end
        chars = " " + "".join([text[index] for index in indices]) + " "
        resolved = _resolve_brackets(_resolve_weak(original), original, chars, own)
        for index, letter in zip(indices, _resolve_neutral(resolved, own)[1:-1], strict=True):
            levels[index] += _RAISES[level % 2][letter]  # I1, I2
    for index, kind in enumerate(classes):
        if kind in _REMOVED:
            levels[index] = levels[index - 1] if index else base
    trailing = True
    for index in reversed(range(len(classes))):  # L1
        trailing = classes[index] in ("B", "S") or (trailing and classes[index] in _TRAILING)
        if trailing:
            levels[index] = base
    return levels


def _match_isolates(classes: list[str]) -> dict[int, int]:
    """Return where each isolate is closed (BD9), and turn each FSI into what it means (X5c)."""
    closers = {}
    unclosed: list[int] = []
    for index, kind in enumerate(classes):
        if kind in _ISOLATES:
            unclosed.append(index)
        elif unclosed and kind == "PDI":
            closers[unclosed.pop()] = index
        elif unclosed and kind in ("L", "R", "AL") and classes[unclosed[-1]] == "FSI":
            classes[unclosed[-1]] = "LRI" if kind == "L" else "RLI"
    return closers


def _explicit_levels(classes: list[str], base: int) -> tuple[list[int], list[str]]:
    """Apply X1 to X8. Also return the letter of each character, after overrides."""
    stack = [_Status(base)]
    excess_isolates = excess_embeddings = isolates = 0
    levels, letters = [], []
    for kind in classes:
        if kind == "PDI" and excess_isolates:
            excess_isolates -= 1
        elif kind == "PDI" and isolates:
            excess_embeddings, isolates = 0, isolates - 1
            while not stack.pop().isolate:
                pass
        elif kind == "PDF" and not excess_isolates:
            if excess_embeddings:
                excess_embeddings -= 1
            elif len(stack) > 1 and not stack[-1].isolate:
                stack.pop()
        status = stack[0] if kind == "B" else stack[-1]
        levels.append(status.level)
        letters.append(status.override or _LETTERS.get(kind, _NEUTRAL))
        isolate = kind in _ISOLATES
        if isolate or kind in _EMBEDDINGS:
            level = (status.level + 1) | 1 if kind[0] == "R" else (status.level + 2) & ~1
            if level <= _DEEPEST and not (excess_isolates or excess_embeddings):
                stack.append(_Status(level, kind[0] if kind[2] == "O" else "", isolate))
                isolates += isolate
            elif isolate:
                excess_isolates += 1
            elif not excess_isolates:
                excess_embeddings += 1
    return levels, letters


def _run_sequences(
    classes: list[str], levels: list[int], closers: dict[int, int], base: int
) -> Iterator[tuple[list[int], int, int]]:
    """Yield the indices of each isolating run sequence, and the levels on its two sides (X10)."""
    kept = (index for index, kind in enumerate(classes) if kind not in _REMOVED)
    runs = [list(run) for _, run in groupby(kept, levels.__getitem__)]
    sides = [base, *(levels[run[0]] for run in runs), base]
    waiting: dict[int, tuple[list[int], int]] = {}
    for number, run in enumerate(runs):
        indices, before = waiting.pop(run[0], ([], sides[number]))
        indices += run
        if run[-1] in closers:
            waiting[closers[run[-1]]] = indices, before
        else:
            yield indices, before, base if classes[run[-1]] in _ISOLATES else sides[number + 2]
    for indices, before in waiting.values():
        yield indices, before, base


def _resolve_weak(letters: str) -> str:
    letters = re.sub(r"[^m]m+", lambda run: run[0][0] * len(run[0]), letters)  # W1
    letters = re.sub(r"A[^LR]*", lambda run: run[0].replace("E", "N"), letters)  # W2
    letters = letters.replace("A", "R")  # W3
    letters = re.sub(r"(?<=N),(?=N)", "N", re.sub(r"(?<=E)[+,](?=E)", "E", letters))  # W4
    letters = re.sub(r"[%E]+", lambda run: "E" * len(run[0]) if "E" in run[0] else run[0], letters)
    letters = re.sub(r"[+%,]", _NEUTRAL, letters)  # W5 above, and W6
    return re.sub(r"L[^R]*", lambda run: run[0].replace("E", "L"), letters)  # W7


def _resolve_brackets(letters: str, original: str, chars: str, own: str) -> str:
    """Give the two brackets of each pair one direction (N0). `own` is that of their level."""
    resolved = list(letters)
    unresolved = letters.translate(_NUMBERS_AS_RIGHT)
    opposite = "R" if own == "L" else "L"
    for opening, closing in _bracket_pairs(letters, chars):
        inside = unresolved[opening:closing]
        if own in inside:
            direction = own
        elif opposite in inside:
            before = (resolved[index] for index in reversed(range(opening)))
            direction = next(each for each in before if each != _NEUTRAL)
        else:
            continue
        for index in (opening, closing):
            resolved[index] = direction.translate(_NUMBERS_AS_RIGHT)
            while original[index := index + 1] == "m":
                resolved[index] = resolved[index - 1]
    return "".join(resolved)


def _bracket_pairs(letters: str, chars: str) -> list[tuple[int, int]]:
    """Return the pairs in the order in which they open (BD16)."""
    pairs = []
    awaited: list[str] = []
    openings: list[int] = []
    for neutral in re.finditer(_NEUTRAL, letters):
        closer, opens = _bracket(chars[neutral.start()])
        if opens and len(awaited) == _MOST_OPEN_BRACKETS:
            return []
        if opens:
            awaited.append(closer)
            openings.append(neutral.start())
        elif closer in awaited:
            while awaited.pop() != closer:
                openings.pop()
            pairs.append((openings.pop(), neutral.start()))
    return sorted(pairs)


@functools.lru_cache(maxsize=256)
def _bracket(char: str) -> tuple[str, bool]:
    """Return the closing bracket of a character's pair, if it has one, and whether it opens."""
    category = unicodedata.category(char)
    if category not in ("Ps", "Pe"):
        return "", False
    from fontTools.unicodedata import mirrored

    partner = mirrored(ord(char))
    if partner is None:
        return "", False
    opens = category == "Ps"
    return unicodedata.normalize("NFD", chr(partner) if opens else char), opens


def _resolve_neutral(letters: str, own: str) -> str:
    """Give neutrals the direction on both their sides, or else that of their level (N1, N2)."""
    sides = letters.translate(_NUMBERS_AS_RIGHT)

    def direction(run: re.Match[str]) -> str:
        before, after = sides[run.start() - 1], sides[run.end()]
        return (before if before == after else own) * len(run[0])

    return re.sub(f"{_NEUTRAL}+", direction, letters)
