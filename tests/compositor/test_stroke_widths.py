"""Strokes whose width does not simply follow their transform."""

import numpy as np
import pytest
from polygons import svg

import svgfill

CRISP = 'fill="none" stroke="#000" shape-rendering="crispEdges"'
FIXED = 'fill="none" stroke="#000" vector-effect="non-scaling-stroke"'


def alpha(body, **options):
    return svgfill.render(svg(body, 32), **options)[..., 3].astype(int)


@pytest.mark.parametrize("antialias", ["exact", "seamless"])
@pytest.mark.parametrize("y", [0, 0.1, 7, 7.3, 7.5, 7.99])
def test_a_thin_crisp_stroke_is_one_fainter_row(y, antialias):
    found = alpha(f'<path d="M0 {y}H32" stroke-width=".4" {CRISP}/>', antialias=antialias)
    assert found[:, 9].tolist() == [102 * (row == int(y)) for row in range(32)]


def test_its_width_counts_in_pixels_and_its_dashes_stay_in_place():
    found = alpha(f'<path d="M0 9H32" stroke-dasharray="8 4" {CRISP}/>', scale=0.25)
    assert found[2].tolist() == [64, 64, 0, 64, 64, 0, 64, 64]
    assert found.sum() == found[2].sum()


def test_a_crisp_stroke_between_two_pixels_takes_the_lower_or_right_one():
    frame = f'<rect x="4" y="6" width="10" height="8" {CRISP}/>'
    expected = np.zeros((32, 32), int)
    expected[6:15, 4:15] = 255
    expected[7:14, 5:14] = 0
    assert (alpha(frame) == expected).all()
    assert (alpha(frame, antialias="none") == np.roll(expected, (-1, -1), (0, 1))).all()


def test_a_slanted_crisp_stroke_keeps_its_pixels():
    line = f'<path d="M2.5 2.5 26.5 20.5" stroke-width="5" {CRISP}/>'
    assert (alpha(line) == alpha(line, antialias="none")).all()


def test_fills_and_pictures_without_antialiasing_keep_the_ownership_rule():
    assert not alpha('<path d="M0 7H32v.4H0z" shape-rendering="crispEdges"/>').any()
    assert not alpha(f'<path d="M0 7H32" stroke-width=".4" {CRISP}/>', antialias="none").any()


@pytest.mark.parametrize(
    ("units", "zoom", "side"),
    [("strokeWidth", 1, 6), ("strokeWidth", 4, 6), ("userSpaceOnUse", 4, 12)],
)
def test_the_markers_of_a_non_scaling_stroke_keep_their_size(units, zoom, side):
    body = (
        f'<marker id="m" markerUnits="{units}"><path d="M0 0h3v3H0z"/></marker>'
        f'<defs><path id="p" d="M-9 2H2" stroke-width="2" stroke-opacity="0" {FIXED}'
        f' marker-end="url(#m)"/></defs><use href="#p" transform="scale({zoom})"/>'
    )
    assert alpha(body).sum() == 255 * side**2
    assert alpha(body, scale=2).sum() == 255 * (2 * side) ** 2


@pytest.mark.parametrize(
    ("inside", "pattern", "outside", "rows"), [(2, 1, 1, 2), (1, 2, 1, 4), (1, 1, 2, 4)]
)
def test_a_non_scaling_stroke_grows_with_its_tile(inside, pattern, outside, rows):
    body = (
        '<pattern id="p" width="32" height="32" patternUnits="userSpaceOnUse"'
        f' patternTransform="scale({pattern})">'
        f'<path d="M0 4H32" transform="scale({inside})" stroke-width="2" {FIXED}/></pattern>'
        f'<rect width="32" height="32" fill="url(#p)" transform="scale({outside})"/>'
    )
    assert np.flatnonzero(alpha(body)[:, 9]).tolist() == list(range(8 - rows // 2, 8 + rows // 2))
