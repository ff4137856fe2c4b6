"""Arithmetic on values, which come and go as text."""

from __future__ import annotations

import math

from svgfill._base.limits import Budget
from svgfill._base.prices import animation as prices
from svgfill.animation.kinds import Kind
from svgfill.animation.paths import FLAG
from svgfill.animation.terms import Pair, Term, write

_MOST_REMEMBERED_BYTES = 1 << 20


class Mixer:
    """Remembers the pairs that it has read, since frame after frame mixes the same two."""

    def __init__(self, budget: Budget) -> None:
        self._budget = budget
        self._pairs: dict[tuple[Kind, str, str], Pair | None] = {}
        self._held = 0

    def mix(self, kind: Kind, first: str, second: str, share: float) -> str:
        """Return the value `share` of the way along. Two that cannot be mixed switch half way."""
        if share in (0, 1) or first == second or (pair := self._pair(kind, first, second)) is None:
            return first if share < 0.5 else second
        return _written(kind, pair, pair.weighted(1 - share, share))

    def add(self, kind: Kind, first: str, second: str, times: float = 1) -> str | None:
        """Return the first plus a multiple of the second, or None if they cannot be added."""
        pair = self._pair(kind, first, second)
        return pair and _written(kind, pair, pair.weighted(1, times))

    def distance(self, kind: Kind, first: str, second: str) -> float | None:
        if (pair := self._pair(kind, first, second)) is None:
            return None
        return math.hypot(*(amount for term in pair.weighted(1, -1) for amount in term.values()))

    def _pair(self, kind: Kind, first: str, second: str) -> Pair | None:
        key = (kind, first, second)
        if key not in self._pairs:
            size = len(first) + len(second)
            self._budget.spend("load_work", prices.PAIRED_BYTE * size, "mixing animated values")
            self._held += size
            if self._held > _MOST_REMEMBERED_BYTES:
                self._pairs, self._held = {}, size
            self._pairs[key] = kind.pair(first, second)
        if (pair := self._pairs[key]) is not None:
            work = prices.MIXED_NUMBER * len(pair.first)
            self._budget.spend("load_work", work, "mixing animated values")
        return pair


def _written(kind: Kind, pair: Pair, terms: list[Term]) -> str:
    for index, term in enumerate(terms):
        if FLAG in term:
            terms[index] = {"": float(term[FLAG] >= 0.5)}
        elif kind.whole:
            terms[index] = {unit: (amount + 0.5) // 1 for unit, amount in term.items()}
        elif not kind.signed and max(term.values()) <= 0:
            ends = (*pair.first[index].values(), *pair.second[index].values())
            terms[index] = dict.fromkeys(term, 0.0) if min(ends) >= 0 else term
    return write(pair.words, terms)
