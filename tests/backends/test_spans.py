import numpy as np
import pytest
from polygons import (
    BUILT_IN,
    RULES,
    monotone_ring,
    owned_pixels,
    random_rings,
    spans_of,
    triangle_mesh,
)

import svgfill
from svgfill.testing import check_backend

every_backend = pytest.mark.parametrize("backend", [*BUILT_IN, "auto"])
PENTAGRAM = [(5, 0), (8, 9), (0, 3), (10, 3), (2, 9)]


@every_backend
def test_the_worked_example(backend):
    ring = np.array([(0, 1), (2, 8), (4, 6), (7, 8), (9, 4), (6, 1)]) + 0.5
    found = svgfill.spans(svgfill.Polygon([ring]), width=12, height=12, backend=backend)
    assert found.dtype == np.int32
    assert found.tolist() == [
        [1, 0, 6],
        [2, 1, 7],
        [3, 1, 8],
        [4, 1, 9],
        [5, 2, 9],
        [6, 2, 8],
        [7, 2, 3],
        [7, 6, 8],
    ]


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("step", [2.5, 0.5, 1 / 256])
def test_spans_equal_point_in_polygon(rule, step):
    random = np.random.default_rng(1)
    for case in range(30):
        rings = random_rings(random, 10, step) if case % 2 else [monotone_ring(random, 10, step)]
        expected = spans_of(owned_pixels(rings, rule, 10))
        for backend in BUILT_IN:
            found = svgfill.spans(
                svgfill.Polygon(rings, rule), width=10, height=10, backend=backend
            )
            assert found.tolist() == expected, (backend, rings)


@pytest.mark.parametrize("backend", BUILT_IN)
def test_the_built_in_backends_pass_the_conformance_kit(backend):
    check_backend(svgfill.backends.get(backend))


@every_backend
@pytest.mark.parametrize("step", [0.5, 1e-9])
def test_a_tiling_owns_each_pixel_once(backend, step):
    owners = np.zeros((40, 40), int)
    for triangle in np.round(triangle_mesh(np.random.default_rng(2), 40, 9) / step) * step:
        for y, x0, x1 in svgfill.spans(triangle, width=40, height=40, backend=backend):
            owners[y, x0:x1] += 1
    assert (owners == 1).all()


@every_backend
@pytest.mark.parametrize("far", [1e6, 1e9, 1e300])
def test_edges_stay_shared_when_far_geometry_is_clipped(backend, far):
    corners = [(-far, -0.7 * far), (0.9 * far, -far), (far, 0.8 * far), (-0.6 * far, far)]
    owners = np.zeros((20, 20), int)
    for a, b in zip(corners, corners[1:] + corners[:1], strict=True):
        for y, x0, x1 in svgfill.spans([(10.2, 9.7), a, b], width=20, height=20, backend=backend):
            owners[y, x0:x1] += 1
    assert (owners == 1).all()


@pytest.mark.parametrize(
    ("rings", "accepted"),
    [
        ([[(0, 0), (4, 0), (4, 4), (0, 4)]], True),
        ([[(0, 0), (4, 1), (2, 5)]], True),
        ([[(0, 0), (4, 0), (0, 4), (4, 4)]], True),  # an hourglass
        ([[(0, 0), (2, 2), (4, 0), (4, 4), (0, 4)]], False),
        ([PENTAGRAM], False),
        ([[(0, 0), (4, 1), (2, 5)], [(6, 6), (9, 7), (7, 9)]], False),
    ],
)
def test_convex_accepts_one_ring_that_rows_cross_twice(rings, accepted):
    assert svgfill.backends.get("convex").accepts(svgfill.Polygon(rings)) is accepted


def test_many_edges_that_cross_in_one_row():
    x = np.random.default_rng(3).permutation(4000) / 4 + 1 / 8
    ring = np.column_stack([x, np.arange(4000) % 2 * 2.0])
    shape = svgfill.Polygon([ring], "evenodd")
    general, triangle = (
        svgfill.spans(shape, width=1000, height=2, backend=name) for name in ("general", "triangle")
    )
    assert len(general) > 200
    assert general.tolist() == triangle.tolist()
