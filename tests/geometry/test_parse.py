import math
import pickle

import numpy as np
import pytest
import shapely
import svgelements
from hypothesis import given, settings
from hypothesis import strategies as st
from outlines import path, samples

from svgfill.geometry import (
    Path,
    ellipse_path,
    marker_vertices,
    parse_numbers,
    parse_path,
    parse_points,
    parse_transform,
    rect_path,
)
from svgfill.geometry.affine import IDENTITY, rotation

seeded = settings(derandomize=True, deadline=None, database=None)


@pytest.mark.parametrize(
    ("short", "long"),
    [
        ("M1 2 3 4 5 6", "M1 2L3 4L5 6"),
        ("m1 2 3 4 5 6", "M1 2L4 6L9 12"),
        ("M1-2.5.5+1e1", "M1 -2.5 L0.5 10"),
        (" \t\r\nM 1 , 2,L3.,4 ", "M1 2L3 4"),
        ("M1 2H5V7h1v1 2", "M1 2L5 2 5 7 6 7 6 8 6 10"),
        ("M1 1L5 5zl1 0", "M1 1L5 5ZM1 1L2 1"),
        ("M1 1L5 5zm1 0h1", "M1 1L5 5ZM2 1L3 1"),
        ("M0 0C1 1 2 1 3 0s2-1 3 0", "M0 0C1 1 2 1 3 0C4-1 5-1 6 0"),
        ("M0 0Q3 3 6 0S7 1 8 0", "M0 0C2 2 4 2 6 0C6 0 7 1 8 0"),
        ("M0 0Q3 3 6 0t6 0 6 0", "M0 0Q3 3 6 0Q9-3 12 0Q15 3 18 0"),
        ("M0 0C1 1 2 1 3 0T6 0", "M0 0C1 1 2 1 3 0Q3 0 6 0"),
        ("M0 0a5 5 0 1010 0", "M0 0A5 5 0 1 0 10 0"),
        ("M0 0A-5-5 0 0 0 10 0", "M0 0A5 5 0 0 0 10 0"),
        ("M0 0A0 5 0 0 0 10 0", "M0 0L10 0"),
        ("M1 1A5 5 0 1 1 1 1L2 2", "M1 1L2 2"),
    ],
)
def test_spellings_of_one_path(short, long):
    assert path(short).segments() == path(long).segments()


@pytest.mark.parametrize(
    ("d", "kept", "offset"),
    [
        ("L1 2", "", 0),
        ("1 2", "", 0),
        ("M1 2L3 4 5", "M1 2L3 4", 10),
        ("M1 2L3 4X", "M1 2L3 4", 8),
        ("M1 2L3 4z 5 6", "M1 2L3 4z", 10),
        ("M1 2L,3 4", "M1 2", 5),
        ("M1 2L3,,4", "M1 2", 7),
        ("M1 2L1e999 4", "M1 2", 5),
        ("M1 2A1 1 0 2 0 5 5", "M1 2", 11),
        ("M1 2L3 4\0L5 6", "M1 2L3 4", 8),
        ("M1 2L3 4é\ud800", "M1 2L3 4", 8),
    ],
    ids=ascii,
)
def test_draws_up_to_the_first_error(d, kept, offset):
    parsed, error = parse_path(d)
    assert (parsed.segments(), error) == (path(kept).segments(), offset)


def test_random_paths_match_svgelements():
    rng = np.random.default_rng(1)
    counts = {"l": 2, "h": 1, "v": 1, "c": 6, "q": 4, "a": 7}
    for _ in range(40):
        d = "M10 20"
        for letter in rng.choice(list("lhvcqaLHVCQA"), 4):
            numbers = list(rng.uniform(1, 60, counts[letter.lower()]).round(2))
            if letter in "aA":
                numbers[3:5] = rng.integers(0, 2, 2)
            d += letter + " ".join(map(str, numbers))
        theirs = svgelements.Path(d)
        points = np.concatenate([part.npoint(np.linspace(0, 1, 9)) for part in theirs[1:]])
        ours = shapely.LineString(samples(path(d)))
        assert shapely.distance(ours, shapely.points(points)).max() < 0.01, d
        assert path(d).bounds() == pytest.approx(theirs.bbox(), abs=0.01), d


@pytest.mark.parametrize(
    "circle", [ellipse_path(0, 0, 25000, 25000), path("M25000 0A25000 25000 0 1 1 0-25000")]
)
def test_a_circle_50000_pixels_across_is_round(circle):
    assert abs(np.hypot(*samples(circle).T) - 25000).max() < 0.11


def test_rounded_rectangle_matches_its_arcs():
    arcs = path("M4 2H8a3 2 0 013 2V6a3 2 0 01-3 2H4a3 2 0 01-3-2V4a3 2 0 013-2z")
    assert samples(rect_path(1, 2, 10, 6, 3, 2)) == pytest.approx(samples(arcs))
    assert rect_path(1, 2, 10, 6, 99, 99).bounds() == pytest.approx((1, 2, 11, 8))


@seeded
@given(st.floats(allow_nan=False, min_value=-1e300, max_value=1e300))
def test_numbers_are_read_to_the_last_digits(number):
    assert parse_numbers(repr(number)) == [pytest.approx(number, rel=2e-15, abs=1e-320)]


@seeded
@given(st.decimals(-(10**8), 10**8, places=6))
def test_short_numbers_are_read_exactly(number):
    assert parse_numbers(str(number)) == [float(number)]


def test_number_lists():
    assert parse_numbers(" 1,2 3-4 ") == [1, 2, 3, -4]
    assert parse_numbers("") == []
    assert parse_numbers("0." + "0" * 500 + "1e501") == [1]
    assert [parse_numbers(text) for text in ("1em", "1,,2", ".", "nan", "1e400")] == [None] * 5


def test_point_lists():
    assert parse_points("1,2 3,4", True)[0].segments() == path("M1 2 3 4z").segments()
    odd, error = parse_points("1 2 3 4 5", False)
    assert (odd.segments(), error) == (path("M1 2 3 4").segments(), 9)
    assert len(parse_points("", True)[0]) == 0


@pytest.mark.parametrize(
    "text",
    [
        "translate(3)",
        "scale(2) translate(3,4)",
        "rotate(30 5 6),scale(2 -1)",
        "skewX(20)skewY(-10)",
        " matrix( 1,2 3 4,5 6 ) rotate(-45)",
    ],
)
def test_transforms_match_svgelements(text):
    m = svgelements.Matrix(text)
    assert parse_transform(text) == pytest.approx((m.a, m.b, m.c, m.d, m.e, m.f))


@pytest.mark.parametrize(
    "text",
    ["scale()", "scale(1,)", "rotate(1 2)", "scale(2", "Scale(2)", "scale(1e200)scale(1e200)"],
)
def test_malformed_transforms(text):
    assert parse_transform(text) is None


def test_quarter_turns_and_empty_lists_are_exact():
    assert parse_transform("rotate(90 1 2)") == (0, 1, -1, 0, 3, 1)
    assert parse_transform(" ") is IDENTITY


@seeded
@given(st.text("MmLlHhVvCcSsQqTtAaZz0123456789.,-+e ()é\0") | st.text())
def test_garbage_is_reported_in_place(text):
    for _, error in (parse_path("M0 0" + text), parse_points(text, True)):
        assert error is None or 0 <= error <= len(text) + 4
    assert all(map(math.isfinite, parse_numbers(text) or ()))
    assert all(map(math.isfinite, parse_transform("scale(" + text) or ()))


def test_bounds_are_tight_and_ignore_lone_moves():
    assert path("M-9-9M0 0C0 4 4 4 4 0M9 9").bounds() == (0, 0, 4, 3)
    assert path("M1 1").bounds() is None
    assert path("M1 1z").bounds() == (1, 1, 1, 1)
    assert ellipse_path(0, 0, 5, 5).bounds(rotation(20)) == pytest.approx((-5, -5, 5, 5), 1e-5)


def test_joining_and_transforming():
    joined = Path.joined([(path("M0 0h1"), IDENTITY), (path("M0 0h1z"), (2, 0, 0, 2, 5, 5))])
    assert joined.segments() == path("M0 0h1M5 5h2z").segments()
    with pytest.raises(ValueError, match="not 'A'"):
        Path.from_segments([("A", ())])
    with pytest.raises(TypeError):
        Path.joined([(None, IDENTITY)])


def test_pickling_keeps_the_authors_vertices():
    arc = path("M0 0A5 5 0 1 1 5 5zh3")
    copy = pickle.loads(pickle.dumps(arc))
    assert (copy.segments(), marker_vertices(copy)) == (arc.segments(), marker_vertices(arc))
