import math

import numpy as np
import pytest
from outlines import path, random_curve, samples

from svgfill.geometry import PathMeasure, ellipse_path, marker_vertices


@pytest.mark.parametrize(
    ("d", "expected"),
    [
        ("M0 0H9V9", [(0, 0, 0), (9, 0, 45), (9, 9, 90)]),
        ("M0 0H9V9H0z", [(0, 0, -45), (9, 0, 45), (9, 9, 135), (0, 9, -135), (0, 0, -45)]),
        ("M0 0A5 5 0 0 1 10 0", [(0, 0, -90), (10, 0, 90)]),
        ("M0 0C0 0 0 9 9 9", [(0, 0, 90), (9, 9, 0)]),
        ("M0 0v0v9v0h9", [(0, 0, 90), (0, 0, 90), (0, 9, 45), (0, 9, 45), (9, 9, 0)]),
        ("M0 0V9M5 5H9", [(0, 0, 90), (0, 9, 90), (5, 5, 0), (9, 5, 0)]),
        ("M0 0V9zh9", [(0, 0, 180), (0, 9, 0), (0, 0, -45), (9, 0, 0)]),
        *(  # A U-turn points to the left of the way in.
            (f"M0 0l{x} {y}l{-x} {-y}", [(0, 0, way), (x, y, left), (0, 0, back)])
            for x, y, way, left, back in [
                (9, 0, 0, -90, 180),
                (-9, 0, 180, 90, 0),
                (0, -9, -90, 180, 90),
            ]
        ),
        ("M3 4", [(3, 4, 0)]),
        ("", []),
    ],
)
def test_marker_vertices(d, expected):
    assert np.array(marker_vertices(path(d))) == pytest.approx(np.array(expected))


def test_an_ellipse_has_a_vertex_at_each_quarter():
    assert [angle for *_, angle in marker_vertices(ellipse_path(0, 0, 4, 2))] == pytest.approx(
        [90, 180, -90, 0, 90]
    )


def test_places_on_a_circle():
    measure = PathMeasure(ellipse_path(0, 0, 10, 10))
    assert measure.closed
    assert measure.length == pytest.approx(20 * math.pi, rel=1e-5)
    expected = (10 * math.cos(1), 10 * math.sin(1), 90 + math.degrees(1))
    assert measure.at(10) == pytest.approx(expected, abs=0.005)


def test_lengths_of_random_curves():
    rng = np.random.default_rng(3)
    for _ in range(20):
        curve = random_curve(rng)
        length = np.hypot(*np.diff(samples(curve, 5000), axis=0).T).sum()
        assert PathMeasure(curve).length == pytest.approx(length, rel=1e-6)


def test_moves_have_no_length_and_the_ends_go_straight_on():
    measure = PathMeasure(path("M0 0H10M50 0V5"))
    assert (measure.length, measure.closed) == (15, False)
    assert [measure.at(d) for d in (-2, 4, 12, 17)] == [
        (-2, 0, 0),
        (4, 0, 0),
        (50, 2, 90),
        (50, 7, 90),
    ]
    assert PathMeasure(path("")).at(1) == (0, 0, 0)
