import math
import pickle

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st
from outlines import area, path, random_curve, rings, samples, winding

from svgfill import LimitError
from svgfill.geometry import (
    Path,
    PathMeasure,
    Pen,
    ellipse_path,
    marker_vertices,
    parse_points,
    rect_path,
    stroke_bounds,
    stroke_path,
)
from svgfill.geometry.affine import rotation, scaling


def assert_covers_what_is_near(curve, width, rng):
    """With round caps and joins, a stroke is all that lies within half its width of the path."""
    line = shapely.LineString(samples(curve, 300 if "C" in dict(curve.segments()) else 1))
    outline = stroke_path(curve, Pen(width, "round", "round"))
    low, high = np.reshape(line.buffer(width / 2 + 1).bounds, (2, 2))
    points = rng.uniform(low, high, (500, 2))
    beyond = shapely.distance(line, shapely.points(points)) - width / 2
    turns = winding(outline, points)
    assert (turns[beyond < -0.1] > 0).all(), curve.segments()
    assert (turns[beyond > 0.1] == 0).all(), curve.segments()


def boxes(outline):
    return [(*ring.min(axis=0), *ring.max(axis=0)) for ring in rings(outline)]


def dashes_of(d, dashes, offset=0, cap="butt"):
    outline = stroke_path(path(d), Pen(2, cap, dashes=dashes, dash_offset=offset))
    return [tuple(np.round(box, 6)) for box in boxes(outline)]


@pytest.mark.parametrize("width", [1, 12, 60, 400])
def test_round_strokes_of_random_polygons_and_curves(width):
    rng = np.random.default_rng(width)
    for i in range(20):
        points = " ".join(map(str, rng.uniform(0, 100, 2 * rng.integers(2, 8))))
        assert_covers_what_is_near(parse_points(points, i % 2 == 0)[0], width, rng)
        assert_covers_what_is_near(random_curve(rng), width, rng)


@pytest.mark.parametrize(
    "d",
    [
        "M0 0C100 100 0 100 100 0",  # a cusp at t = 1/2
        "M0 0C100 100 0 100 100 .01",
        "M0 0C90 0 90 0 0 0",  # there and back on one line
        "M0 0C150 0-50 0 100 0",
        "M0 0C0 0 50 50 50 50",
        "M0 0C.001 0 50 50 0 50",
        "M0 0C90 90-90 90 0 0z",
        "M0 0H50H20",
        "M0 0H50z",
        "M0 0h5v5h-5z",
        "M5 0A5 5 0 1 1 0-5A5 5 0 0 1 5 0z",
        "M0 0A40 3 0 1 1 0 1",
    ],
)
@pytest.mark.parametrize("width", [2, 30])
def test_cusps_reversals_and_tight_curves(d, width):
    assert_covers_what_is_near(path(d), width, np.random.default_rng(0))


@pytest.mark.parametrize(("join", "style"), [("miter", "mitre"), ("bevel", "bevel")])
@pytest.mark.parametrize(("cap", "end"), [("butt", "flat"), ("square", "square")])
def test_caps_and_joins_match_shapely(cap, end, join, style):
    points = [(0, 0), (50, 10), (60, 60), (100, 20), (150, 30)]
    polyline = parse_points(" ".join(f"{x},{y}" for x, y in points), False)[0]
    (ring,) = rings(stroke_path(polyline, Pen(8, cap, join, 10)))
    expected = shapely.LineString(points).buffer(4, cap_style=end, join_style=style)
    assert shapely.Polygon(ring).symmetric_difference(expected).area < 1e-6


def test_miter_limit():
    corner = path("M-40-30L0 0L-40 30")  # The miter is 5/3 of the width.
    reach = {
        (join, limit): stroke_path(corner, Pen(6, join=join, miter_limit=limit)).bounds()[2]
        for join in ("miter", "miter-clip")
        for limit in (1.66, 1.67)
    }
    assert list(reach.values()) == pytest.approx([1.8, 5, 4.98, 5])
    assert stroke_path(path("M0 0H9H0"), Pen(2, join="miter-clip")).bounds() == (0, -1, 13, 1)


def test_outlines_are_lean():
    assert [len(r) for r in rings(stroke_path(rect_path(0, 0, 20, 10), Pen(2)))] == [4, 4]
    assert [len(r) for r in rings(stroke_path(path("M0 0H9V9"), Pen(2)))] == [6]
    circle = stroke_path(ellipse_path(0, 0, 3, 3), Pen(1))
    assert [len(ring) for ring in rings(circle)] == [24, 24]
    assert area(circle) == pytest.approx(6 * math.pi, rel=0.015)


def test_butt_ends_follow_the_true_tangent():
    (ring,) = rings(stroke_path(path("M10 0A10 10 0 0 1 0 10"), Pen(8)))
    for corner in [(6, 0), (14, 0), (0, 6), (0, 14)]:
        assert np.hypot(*(ring - corner).T).min() < 1e-9


def test_a_control_point_just_beside_its_end_grows_no_ears():
    outline = stroke_path(path("M0 0C0 .05 100 .05 100 0"), Pen(20))
    assert outline.bounds() == pytest.approx((0, -10, 100, 10), abs=0.1)


def test_a_pen_wider_than_its_arc_sweeps_the_far_side_too():
    outline = stroke_path(path("M5 0A5 5 0 0 1 0 5"), Pen(40))
    inside = winding(outline, [(9, 9), (-9, -9), (9, -9), (-9, 9), (-12, -12)]) > 0
    assert inside.tolist() == [True, True, False, False, False]


@pytest.mark.parametrize("d", ["M5 5z", "M5 5h0", "M5 5C5 5 5 5 5 5", "M5 5h0z"])
def test_subpaths_of_no_length(d):
    assert len(stroke_path(path(d), Pen(4))) == 0
    assert boxes(stroke_path(path(d), Pen(4, "square"))) == [(3, 3, 7, 7)]
    assert area(stroke_path(path(d), Pen(4, "round"))) == pytest.approx(4 * math.pi, rel=0.002)


def test_lone_moves_and_pens_of_no_width_draw_nothing():
    assert len(stroke_path(path("M5 5M6 6"), Pen(4, "round"))) == 0
    assert len(stroke_path(path("M0 0H5"), Pen(0, "round"))) == 0


def test_the_pen_is_scaled_with_the_path():
    outline = stroke_path(ellipse_path(0, 0, 2, 2), Pen(2), scaling(100, 3))
    assert outline.bounds() == pytest.approx((-300, -9, 300, 9))
    assert area(outline) == pytest.approx(8 * math.pi * 300, rel=0.001)


@pytest.mark.parametrize(
    ("dashes", "offset", "expected"),
    [
        ((4, 2), 0, [(0, 4), (6, 10), (12, 14)]),
        ((4, 2), 4, [(2, 6), (8, 12)]),
        ((4, 2), -1, [(1, 5), (7, 11), (13, 14)]),
        ((4, 2), 601, [(0, 3), (5, 9), (11, 14)]),
        ((3, 1, 2), 0, [(0, 3), (4, 6), (9, 10), (12, 14)]),
        ((0, 0), 0, [(0, 14)]),
        ((4, -1), 0, [(0, 14)]),
        ((20, 30), 20, []),
    ],
)
def test_dash_patterns(dashes, offset, expected):
    assert [box[::2] for box in dashes_of("M0 0H14", dashes, offset)] == expected


def test_each_subpath_starts_the_pattern_afresh():
    assert dashes_of("M0 0H5M0 9H5", (3, 9)) == [(0, -1, 3, 1), (0, 8, 3, 10)]


def test_dots_are_turned_along_the_path():
    outline = stroke_path(path("M0 0L10 10"), Pen(math.sqrt(2), "square", dashes=(0, 50**0.5)))
    assert np.array(boxes(outline)) == pytest.approx(np.array([(-1, -1, 1, 1), (4, 4, 6, 6)]))
    assert dashes_of("M0 0H9", (0, 2)) == []


def test_the_last_dash_of_a_closed_path_joins_the_first():
    assert dashes_of("M0 0H10V10H0z", (6, 34), 3) == [(-1, -1, 3, 3)]
    assert dashes_of("M0 0H10V10H0V0", (6, 34), 3) == [(0, -1, 3, 1), (-1, 0, 1, 3)]
    assert dashes_of("M0 0H10V10H0z", (99, 1)) == [(-1, -1, 11, 11), (1, 1, 9, 9)]


def test_dashes_that_end_on_a_corner_have_no_join():
    assert dashes_of("M0 0H10V10H0V20", (10, 10)) == [(0, -1, 10, 1), (0, 9, 10, 11)]
    assert len(dashes_of("M0 0H10V10H0z", (10, 0))) == 4


def test_dashes_do_not_drift_round_a_circle():
    pen = Pen(2, dashes=(5 * math.pi, 5 * math.pi))
    last = rings(stroke_path(ellipse_path(0, 0, 10, 10), pen))[0]
    assert (*last.min(axis=0), *last.max(axis=0)) == pytest.approx((-11, -11, 0, 0), abs=0.003)


@pytest.mark.parametrize("dashes", [(1e-9, 1e-9), (0, 1e-9), (1e-320, 0)])
def test_absurd_dash_counts_are_refused(dashes):
    with pytest.raises(LimitError, match="points"):
        stroke_path(path("M0 0H1000"), Pen(1, dashes=dashes))


def test_bounds():
    assert stroke_bounds(path("M0 0H10"), Pen(2, dashes=(1, 99))) == (0, -1, 10, 1)
    assert stroke_bounds(ellipse_path(0, 0, 5, 3), Pen(2), scaling(2, 1)) == (-12, -4, 12, 4)
    turned = stroke_bounds(rect_path(-4, -4, 8, 8), Pen(2), rotation(45))
    assert turned == pytest.approx(np.array([-1, -1, 1, 1]) * 50**0.5)
    assert stroke_bounds(path("M1 1z"), Pen(2)) is None


def test_pens_pickle_and_check_their_keywords():
    pen = pickle.loads(pickle.dumps(Pen(2, "round", "bevel", 3, [1, 2], 5)))
    assert repr(pen) == "Pen(2.0, 'round', 'bevel', 3.0, (1, 2), 5.0)"
    with pytest.raises(ValueError, match="'pointy'"):
        Pen(1, "pointy")


NUMBERS = st.sampled_from([0.0, 1.0, 5.0]) | st.floats(-100, 100) | st.floats()
SEGMENTS = st.one_of(
    st.tuples(st.just(letter), st.tuples(*[NUMBERS] * count))
    for letter, count in {"M": 2, "L": 2, "C": 6, "Z": 0}.items()
)
PENS = st.builds(
    Pen,
    NUMBERS,
    st.sampled_from(["butt", "round", "square"]),
    st.sampled_from(["miter", "miter-clip", "round", "bevel", "arcs"]),
    NUMBERS,
    st.lists(NUMBERS, max_size=3),
    NUMBERS,
)


@settings(derandomize=True, deadline=None, database=None, max_examples=150)
@given(st.lists(SEGMENTS, max_size=6), PENS, st.tuples(*[NUMBERS] * 6))
def test_any_numbers_give_finite_points_or_a_refusal(segments, pen, matrix):
    wild = Path.from_segments(segments)
    assert np.isfinite(marker_vertices(wild)).all()
    assert math.isfinite(PathMeasure(wild).length)
    try:
        outline = stroke_path(wild, pen, matrix, limit=20_000)
    except LimitError:
        return
    assert all(np.isfinite(ring).all() for ring in rings(outline))
