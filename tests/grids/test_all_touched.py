import numpy as np
import pytest
import shapely
from affine import Affine
from geometries import InPython, random_geometry, shared_areas, square
from polygons import BUILT_IN, RULES, covered_area, random_rings, spans_of

import svgfill


def touched(shape, size, **options):
    return svgfill.labels([shape], width=size, height=size, all_touched=True, **options) == 0


@pytest.mark.parametrize("step", [0, 1 / 256, 1 / 2, 1])
@pytest.mark.parametrize("seed", range(15))
def test_the_pixels_that_share_area_by_shapely(seed, step):
    shape = random_geometry(np.random.default_rng(seed), 20, step)
    expected = shared_areas(shape, 20) > 1e-12
    for backend in [*BUILT_IN, InPython()]:
        assert (touched(shape, 20, backend=backend) == expected).all()
    found = svgfill.spans(shape, width=20, height=20, all_touched=True)
    assert found.tolist() == spans_of(expected)
    once = svgfill.burn(shape, width=20, height=20, all_touched=True, merge="add")
    assert (once == expected).all()


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("seed", range(20))
def test_rings_that_cross_and_retrace_each_other(seed, rule):
    rings = random_rings(np.random.default_rng(seed), 8, step=2)
    rings += [rings[0][::-1][:3] / 1.0, square(0, 0, 1)]
    expected = covered_area(rings, rule, 8) > 1e-9
    assert (touched(svgfill.Polygon(rings, rule), 8) == expected).all()


@pytest.mark.parametrize(
    ("shape", "pixels"),
    [
        (square(1, 1, 1), [[1, 1]]),
        (square(2.3, 1.3, 1e-5), [[1, 2]]),
        ([(1, 1), (2.001, 1), (2.001, 2), (1, 2)], [[1, 1], [1, 2]]),
        ([(0, 0), (2, 0), (0, 2)], [[0, 0], [0, 1], [1, 0]]),
        ([(0, 0), (1, 0), (1, 0.3), (3.7, 2.9), (1, 0.3), (1, 1)], [[0, 0]]),
        ([(0.5, 0.25), (1.5, 0.75), (3.5, 1.75)], []),
        ([(-1e300, 0.1), (1e300, 0.1), (0, 0.2)], [[0, 0], [0, 1], [0, 2], [0, 3]]),
    ],
)
def test_borders_specks_spikes_and_lines(shape, pixels):
    assert np.argwhere(touched(shape, 4)).tolist() == pixels


def test_a_cell_of_the_grid_touches_only_itself():
    grid = Affine(0.0001, 0, 151.2093, 0, -0.0001, -33.8688)
    for x in range(30):
        cell = shapely.box(*(grid @ (x, x)), *(grid @ (x + 1, x + 1)))
        assert np.argwhere(touched(cell, 30, grid=grid)).tolist() == [[x, x]]
