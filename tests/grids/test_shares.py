import numpy as np
import pytest
import shapely
from geometries import InPython, random_geometry, shared_areas, square
from polygons import BUILT_IN, RULES, covered_area, random_rings, triangle_mesh

import svgfill


def coverage(shapes, size, **options):
    shares = svgfill.coverage(shapes, width=size, height=size, **options)
    assert shares.dtype == np.float32
    return shares


@pytest.mark.parametrize("step", [1 / 256, 1 / 2])
@pytest.mark.parametrize("seed", range(24))
def test_the_union_by_shapely(seed, step):
    random = np.random.default_rng(seed)
    shapes = [random_geometry(random, 20, step) for _ in range(1 + seed % 6)]
    expected = shared_areas(shapely.union_all(shapes), 20)
    _, points, offsets = shapely.to_ragged_array(shapes)
    for backend in BUILT_IN:
        assert abs(coverage(shapes, 20, backend=backend) - expected).max() < 0.001
    assert abs(coverage(svgfill.PolygonArray(points, *offsets), 20) - expected).max() < 0.001


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("seed", range(10))
def test_a_shape_that_crosses_itself(seed, rule):
    rings = random_rings(np.random.default_rng(seed), 10)
    shape, expected = svgfill.Polygon(rings, rule), covered_area(rings, rule, 10)
    assert abs(coverage(shape, 10) - expected).max() < 0.001
    assert abs(coverage([shape, None], 10) - expected).max() < 0.001
    turned = svgfill.Polygon([ring[::-1] for ring in rings], rule)
    assert abs(coverage([shape, turned, shape], 10) - expected).max() < 0.001


def test_an_overlap_counts_once_whichever_way_the_shapes_turn():
    shapes = [square(0, 0, 1.5), square(0.25, 0, 1.5)[::-1]]
    assert coverage(shapes, 2).tolist() == [[1, 0.75], [0.5, 0.375]]


def test_a_mesh_has_no_seams():
    mesh = triangle_mesh(np.random.default_rng(1), 900, 40)
    assert coverage(mesh, 900, threads=2).min() > 0.9999


def test_a_backend_in_python_is_sampled():
    shapes = [square(0, 0, 1.5), square(0.25, 0, 1.5)]
    found = coverage(shapes, 2, backend=InPython())
    assert abs(found - [[1, 0.75], [0.5, 0.375]]).max() <= 1 / 255


def test_nothing_is_covered():
    for shapes in ([], [None, None], [[(0, 0), (1, 1), (2, 2)]] * 2):
        assert coverage(shapes, 2).tolist() == [[0, 0], [0, 0]]
