import math

import numpy as np
import pytest
import shapely
from outlines import area, path, random_curve, rings, samples

from svgfill import LimitError
from svgfill.geometry import Path, ellipse_path, flatten_path
from svgfill.geometry.affine import map_point, scaling

SKEWED = (1.7, 0.3, -0.9, 2.1, 0.123, 45.6)


@pytest.mark.parametrize("size", [1, 10, 100, 3000])
def test_stays_within_a_twentieth_of_a_pixel(size):
    rng = np.random.default_rng(size)
    for _ in range(30):
        curve = random_curve(rng, size)
        for ring in rings(flatten_path(curve, SKEWED)):
            true = shapely.points(samples(curve.transformed(SKEWED)))
            assert shapely.distance(shapely.LineString(ring), true).max() <= 0.05


@pytest.mark.parametrize("radius", [0.3, 1, 3, 20, 500])
def test_circles_keep_their_area_with_few_points(radius):
    polygon = flatten_path(ellipse_path(0, 0, radius, radius))
    assert area(polygon) == pytest.approx(math.pi * radius**2, rel=0.002)
    assert len(rings(polygon)[0]) <= 16 + 10 * math.sqrt(radius)
    assert polygon.bounds() == (-radius, -radius, radius, radius)


@pytest.mark.parametrize("size", [5, 300, 1e5, 1e8])
def test_either_direction_gives_the_same_bits(size):
    rng = np.random.default_rng(2)
    for _ in range(10):
        a, b, c, d = ("{} {}".format(*rng.uniform(0, size, 2)) for _ in range(4))
        arc = f"A{size} {size / 2} 20 1"
        for there, back in [
            (f"C{b} {c} {d}", f"C{c} {b} {a}"),
            (f"Q{b} {d}", f"Q{b} {a}"),
            (f"{arc} 1 {d}", f"{arc} 0 {a}"),
        ]:
            (forwards,) = rings(flatten_path(path(f"M{a}{there}L0 0"), SKEWED))
            (backwards,) = rings(flatten_path(path(f"M0 0L{d}{back}"), SKEWED))
            assert np.array_equal(forwards, backwards[::-1])


def test_ends_are_exactly_the_mapped_vertices():
    (ring,) = rings(flatten_path(path("M.1 .2C30 0 0 30 20.3 20.7"), SKEWED))
    assert tuple(ring[0]) == map_point(SKEWED, 0.1, 0.2)
    assert tuple(ring[-1]) == map_point(SKEWED, 20.3, 20.7)


def test_subpaths_without_area_and_repeated_ends_are_dropped():
    polygon = flatten_path(path("M0 0M1 1L2 2M0 0H4V4L0 0z"))
    assert polygon.segments() == path("M0 0H4V4z").segments()


def test_far_curves_are_not_refined():
    assert len(flatten_path(ellipse_path(0, 0, 1e12, 1e12))) < 100
    assert len(flatten_path(ellipse_path(1e12, 0, 1e12, 1e12))) < 500


@pytest.mark.parametrize("wild", [math.nan, math.inf, -1e308, 1e200, 1e-320])
def test_wild_numbers_give_finite_points(wild):
    curve = Path.from_segments([("M", (0, 0)), ("C", (wild, 1, 5, wild, 9, 9)), ("L", (wild, 3))])
    for polygon in (flatten_path(curve), flatten_path(ellipse_path(1, 1, 2, 2), scaling(wild, 1))):
        assert all(np.isfinite(ring).all() for ring in rings(polygon))


def test_point_limit():
    with pytest.raises(LimitError, match="points=20"):
        flatten_path(ellipse_path(0, 0, 100, 100), limit=20)
