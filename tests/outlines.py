"""Paths as arrays, for tests of the geometry."""

import numpy as np

from svgfill.geometry import parse_path


def path(d):
    parsed, error = parse_path(d)
    assert error is None
    return parsed


def rings(polygon):
    """Split a path of straight lines into an (n, 2) array for each subpath."""
    found = []
    for letter, point in polygon.segments():
        if letter == "M":
            found.append([])
        if point:
            found[-1].append(point)
    return [np.array(ring) for ring in found]


def area(polygon):
    """Signed: positive for clockwise on screen."""
    return sum(
        (x * np.roll(y, -1) - y * np.roll(x, -1)).sum() / 2
        for x, y in (ring.T for ring in rings(polygon))
    )


def winding(polygon, points):
    x, y = np.asarray(points, float).T[:, :, None]
    total = np.zeros(len(x), int)
    for ring in rings(polygon):
        (x0, y0), (x1, y1) = ring.T, np.roll(ring, -1, axis=0).T
        side = (x1 - x0) * (y - y0) - (y1 - y0) * (x - x0)
        total += ((y0 <= y) & (y < y1) & (side > 0)).sum(axis=1)
        total -= ((y1 <= y) & (y < y0) & (side < 0)).sum(axis=1)
    return total


def samples(curves, steps=200):
    """Points along every line and cubic of a path."""
    t = np.linspace(0, 1, steps + 1)[:, None]
    found = []
    for letter, numbers in curves.segments():
        p = np.reshape(numbers, (-1, 2))
        if letter == "M":
            start = here = p[0]
            continue
        end = start if letter == "Z" else p[-1]
        if letter == "C":
            u = 1 - t
            found.append(u**3 * here + 3 * u * t * (u * p[0] + t * p[1]) + t**3 * end)
        else:
            found.append(here + t * (end - here))
        here = end
    return np.concatenate(found)


def random_curve(rng, size=100):
    return path("M{} {}C{} {} {} {} {} {}".format(*rng.uniform(0, size, 8)))
