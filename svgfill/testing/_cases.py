"""Seeded polygons that find the usual mistakes, and ways to make a failing one smaller."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from random import Random

from svgfill.testing._oracle import CENTRE, PIXEL, Case, FillRule, Point, Ring

FEW_ROWS = 6

_FAR = 1 << 20
"""In pixels: enough to overflow 32-bit products and to defeat single precision."""


def random_cases(count: int, seed: int) -> Iterator[Case]:
    """For each of `count` polygons and each rule: all of its rows, and then only some."""
    random = Random(seed)
    rules: tuple[FillRule, ...] = ("nonzero", "evenodd")
    for index in range(count):
        rings = _place(random, _SHAPES[index % len(_SHAPES)](random))
        heights = [y // PIXEL for ring in rings for _, y in ring]
        rows = range(max(min(heights), -40) - 2, min(max(heights), 40) + 3)
        start = random.choice(rows or range(1))
        for rule in rules:
            yield Case(rings, rule, rows)
            yield Case(rings, rule, range(start, start + random.randint(1, FEW_ROWS)))


def _place(random: Random, rings: list[list[Point]]) -> tuple[Ring, ...]:
    """Vary what must not matter: direction, first vertex, and being off the canvas."""
    dx, dy = (random.choice((0, 0, -7, -20)) * PIXEL for _ in "xy")
    placed = []
    for ring in rings:
        first = random.randrange(len(ring))
        turned = (ring[first:] + ring[:first])[:: random.choice((1, -1))]
        placed.append(tuple((x + dx, y + dy) for x, y in turned))
    return tuple(placed)


def _points(random: Random, count: int, step: int = 0, size: int = 12) -> list[Point]:
    """On a grid of `step` through the pixel centres. A coarse one makes ties."""
    step = step or random.choice((PIXEL, CENTRE, 1))
    stops = range(CENTRE, size * PIXEL + CENTRE, step)
    return [(random.choice(stops), random.choice(stops)) for _ in range(count)]


def _triangle(random: Random) -> list[list[Point]]:
    return [_points(random, 3)]


def _rectangle(random: Random) -> list[list[Point]]:
    (x0, y0), (x1, y1) = _points(random, 2)
    return [[(x0, y0), (x1, y0), (x1, y1), (x0, y1)]]


def _convex(random: Random) -> list[list[Point]]:
    return [_on_circle(random, sorted(random.uniform(0, math.tau) for _ in range(7)))]


def _star(random: Random) -> list[list[Point]]:
    """It turns one way at every vertex, as a convex ring does, but winds twice."""
    phase = random.uniform(0, math.tau)
    return [_on_circle(random, [phase + corner * 2 * math.tau / 5 for corner in range(5)])]


def _on_circle(random: Random, angles: list[float]) -> list[Point]:
    radius = random.uniform(1, 12) * PIXEL
    return [
        (round(radius * (1 + math.cos(angle))), round(radius * (1 + math.sin(angle))))
        for angle in angles
    ]


def _tangle(random: Random) -> list[list[Point]]:
    return [_points(random, random.randint(4, 14))]


def _crowded(random: Random) -> list[list[Point]]:
    """Repeated vertices, horizontal edges and edges that lie on each other."""
    return [_points(random, random.randint(4, 10), PIXEL, size=4)]


def _holes(random: Random) -> list[list[Point]]:
    side = 13 * PIXEL
    frame = [(0, 0), (side, 0), (side, side), (0, side)]
    return [frame, *_rectangle(random), *_triangle(random)]


def _neighbours(random: Random) -> list[list[Point]]:
    a, b, c, d = _points(random, 4)
    return [[a, b, c], [a, c, d]]


def _near_misses(random: Random) -> list[list[Point]]:
    """Vertices one step from a pixel centre."""
    points = _points(random, random.randint(3, 6), PIXEL)
    return [[(x + random.randint(-1, 1), y + random.randint(-1, 1)) for x, y in points]]


def _long_edge(random: Random) -> list[list[Point]]:
    """An edge from far away through a line of pixel centres, where any rounding shows."""
    (x, y), corner = _points(random, 2, PIXEL)
    dx, dy = random.randint(-7, 7) * PIXEL, random.randint(1, 7) * PIXEL
    before, after = (random.randint(1, 1 << random.choice((3, 8, 12))) for _ in "ab")
    return [[(x - before * dx, y - before * dy), (x + after * dx, y + after * dy), corner]]


def _wide(random: Random) -> list[list[Point]]:
    points = _points(random, random.randint(3, 5))
    return [[(x + random.randint(-_FAR, _FAR) * PIXEL, y) for x, y in points]]


_SHAPES: tuple[Callable[[Random], list[list[Point]]], ...] = (
    _triangle,
    _rectangle,
    _convex,
    _star,
    _tangle,
    _crowded,
    _holes,
    _neighbours,
    _near_misses,
    _long_edge,
    _wide,
)


def complexity(case: Case) -> tuple[int, ...]:
    """Orders cases: fewer vertices, then fewer rows, then rounder and smaller coordinates."""
    values = [value for ring in case.rings for point in ring for value in point]
    return (
        len(values),
        len(case.rows),
        sum(bool(value % CENTRE) for value in values),
        sum(map(abs, values)),
        case.fill_rule != "nonzero",
    )


def smaller_cases(case: Case) -> Iterator[Case]:
    """Cases one step simpler than `case`, the boldest steps first."""
    limit = complexity(case)
    steps = (_fewer_vertices, _fewer_rows, _nearer_the_origin, _simpler_vertices)
    for step in steps:
        yield from (smaller for smaller in step(case) if complexity(smaller) < limit)
    if case.fill_rule != "nonzero":
        yield case._replace(fill_rule="nonzero")


def _with_ring(case: Case, index: int, *rings: Ring) -> Case:
    return case._replace(rings=case.rings[:index] + rings + case.rings[index + 1 :])


def _fewer_vertices(case: Case) -> Iterator[Case]:
    for index, ring in enumerate(case.rings):
        if len(case.rings) > 1:
            yield _with_ring(case, index)
        if len(ring) > 3:
            for vertex in range(len(ring)):
                yield _with_ring(case, index, ring[:vertex] + ring[vertex + 1 :])


def _fewer_rows(case: Case) -> Iterator[Case]:
    rows, half = case.rows, len(case.rows) // 2
    for fewer in (rows[:half], rows[half:], rows[1:], rows[:-1]):
        if fewer:
            yield case._replace(rows=fewer)


def _nearer_the_origin(case: Case) -> Iterator[Case]:
    left, top = (min(point[axis] for ring in case.rings for point in ring) for axis in (0, 1))
    for dx, dy in ((left // PIXEL, 0), (0, top // PIXEL)):
        rings = [tuple((x - dx * PIXEL, y - dy * PIXEL) for x, y in ring) for ring in case.rings]
        rows = range(case.rows.start - dy, case.rows.stop - dy)
        yield Case(tuple(rings), case.fill_rule, rows)


def _simpler_vertices(case: Case) -> Iterator[Case]:
    """Move one vertex. The fault may then show on the row above, so that is tried too."""
    above = range(case.rows.start - 1, case.rows.stop - 1)
    for index, ring in enumerate(case.rings):
        for vertex, (x, y) in enumerate(ring):
            moves = [(new, y) for new in _simpler(x)] + [(x, new) for new in _simpler(y)]
            for point in moves:
                moved = _with_ring(case, index, (*ring[:vertex], point, *ring[vertex + 1 :]))
                yield moved
                yield moved._replace(rows=above)


def _simpler(value: int) -> Iterator[int]:
    yield from (0, value - value % CENTRE, value + -value % CENTRE)
    # Whole pixels keep the fraction, which is often what the fault depends on.
    stride = abs(value) // PIXEL
    while stride:
        yield value - stride * PIXEL * (1 if value > 0 else -1)
        stride //= 2
