"""The rows or the columns of a grid: reading their list, and giving each its size."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING

from svgfill._base.records import NamedTuple
from svgfill.css import values
from svgfill.css.properties.boxes import MOST_PIXELS
from svgfill.css.units import measure, split_values

if TYPE_CHECKING:
    from svgfill.html.model import Model

MOST_TRACKS = 1000
_BY_CONTENT = ("auto", "min-content", "max-content")
_NAMES = re.compile(r"\[[^\[\]]*\]")


class Track(NamedTuple):
    low: float | str = "auto"
    high: float | str = "auto"
    """Each is a length, or one of `_BY_CONTENT`."""
    fraction: float = 0.0
    collapses: bool = False
    """Whether it vanishes if it stays empty."""


class Span(NamedTuple):
    """An item, as one axis sees it."""

    start: int
    end: int
    size: Callable[[bool], float]
    """Its least or its most, with margins."""
    can_shrink: bool


def parse_tracks(text: str, model: Model, room: float | None, gap: float) -> list[Track]:
    """Raise ValueError for what is invalid or not supported. Names of lines are dropped."""
    tracks: list[Track] = []
    filler: tuple[int, list[Track]] | None = None
    for word in split_values(_NAMES.sub(" ", text.lower())):
        if not word.startswith("repeat("):
            tracks.append(_track(word, model, room))
            continue
        count, _, rest = word[len("repeat(") : -1].partition(",")
        repeated = [_track(each, model, room) for each in values.valid(split_values(rest) or None)]
        if count.strip() in ("auto-fill", "auto-fit"):
            filler = len(tracks), [t._replace(collapses="fit" in count) for t in repeated]
        elif len(tracks) < MOST_TRACKS:
            tracks += repeated * min(max(int(count), 1), MOST_TRACKS // len(repeated) + 1)
    if filler is not None:
        place, repeated = filler
        left = (room or 0.0) + gap - sum(_definite(track) + gap for track in tracks)
        times = left // max(sum(_definite(track) + gap for track in repeated), 1.0)
        tracks[place:place] = repeated * int(min(max(times, 1), MOST_TRACKS // len(repeated) + 1))
    return tracks[:MOST_TRACKS]


def _definite(track: Track) -> float:
    return max([each for each in track[:2] if isinstance(each, float)], default=0.0)


def _track(word: str, model: Model, room: float | None) -> Track:
    if word.startswith("fit-content("):
        return Track("auto", "max-content")
    low = high = word
    if word.startswith("minmax("):
        low, high = split_values(word[len("minmax(") : -1], commas_only=True)
    fraction = measure(high, {"fr": 1.0})
    if fraction is None:
        return Track(_breadth(low, model, room), _breadth(high, model, room))
    floor = "auto" if low is high else _breadth(low, model, room)
    return Track(floor, 0.0, min(max(fraction, 0.0), MOST_PIXELS))


def _breadth(word: str, model: Model, room: float | None) -> float | str:
    if word in _BY_CONTENT:
        return word
    length = model.length(values.positive_length(word), room)
    return "auto" if length is None else min(length, MOST_PIXELS)


def track_sizes(
    tracks: Sequence[Track],
    spans: list[Span],
    room: float | None,
    gap: float,
    stretch: bool,
) -> list[float]:
    """`room` is None where the tracks may take all that their content can use."""
    sizes = [track.low if isinstance(track.low, float) else 0.0 for track in tracks]
    limits = [track.high if isinstance(track.high, float) else 0.0 for track in tracks]
    for span in sorted(spans, key=lambda each: each.end - each.start):
        covered = range(span.start, span.end)
        flexible = [i for i in covered if tracks[i].fraction]
        if takers := [i for i in flexible or covered if isinstance(tracks[i].low, str)]:
            low = tracks[takers[0]].low
            if low != "auto" or not (span.can_shrink or (flexible and len(covered) > 1)):
                _raise(sizes, covered, takers, span.size(low == "max-content"), gap)
        limits[span.start : span.end] = [max(limits[i], sizes[i]) for i in covered]
        if not flexible and (takers := [i for i in covered if isinstance(tracks[i].high, str)]):
            _raise(limits, covered, takers, span.size(tracks[takers[0]].high != "min-content"), gap)
    gaps = gap * (len(tracks) - 1)
    _grow(sizes, limits, math.inf if room is None else room - gaps - sum(sizes))
    if any(track.fraction for track in tracks):
        unit = max(_units(tracks, sizes, spans, room, gap), default=0.0)
        sizes = [max(size, unit * each.fraction) for size, each in zip(sizes, tracks, strict=True)]
    takers = [index for index, track in enumerate(tracks) if track.high == "auto"]
    if room is not None and stretch and takers:
        _raise(sizes, range(len(tracks)), takers, room, gap)
    return sizes


def _raise(sizes: list[float], covered: range, takers: list[int], total: float, gap: float) -> None:
    missing = total - gap * (len(covered) - 1) - sum(sizes[i] for i in covered)
    for index in takers:
        sizes[index] += max(missing, 0.0) / len(takers)


def _grow(sizes: list[float], limits: list[float], free: float) -> None:
    """Share the free room equally, with no track going past its limit."""
    order = sorted(range(len(sizes)), key=lambda index: limits[index] - sizes[index])
    for done, index in enumerate(order):
        gain = max(min(limits[index] - sizes[index], free / (len(order) - done)), 0.0)
        sizes[index] += gain
        free -= gain


def _units(
    tracks: Sequence[Track], sizes: list[float], spans: list[Span], room: float | None, gap: float
) -> Iterator[float]:
    """Yield sizes that `1fr` must at least have."""
    if room is not None:
        yield _unit(tracks, sizes, room - gap * (len(tracks) - 1))
        return
    for track, size in zip(tracks, sizes, strict=True):
        if track.fraction:
            yield size / max(track.fraction, 1.0)
    for start, end, size_of, _ in spans:
        if any(track.fraction for track in tracks[start:end]):
            yield _unit(
                tracks[start:end], sizes[start:end], size_of(True) - gap * (end - start - 1)
            )


def _unit(tracks: Sequence[Track], sizes: list[float], room: float) -> float:
    """Fill the room with the flexible tracks, but for those that already exceed their share."""
    pairs = list(zip(tracks, sizes, strict=True))
    room -= sum(size for track, size in pairs if not track.fraction)
    flexible = [
        (size / each.fraction, size, each.fraction) for each, size in pairs if each.fraction
    ]
    fractions = sum(fraction for _, _, fraction in flexible)
    for least, size, fraction in sorted(flexible, reverse=True):
        if least <= room / max(fractions, 1.0):
            return room / max(fractions, 1.0)
        room, fractions = room - size, fractions - fraction
    return 0.0
