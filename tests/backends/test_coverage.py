import numpy as np
import pytest
from polygons import BUILT_IN, RULES, alpha, covered_area, monotone_ring, random_rings

import svgfill


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("step", [1.5, 0.25, 1 / 256])
def test_coverage_is_the_area_of_self_crossing_polygons(rule, step):
    random = np.random.default_rng(4)
    for case in range(24):
        rings = random_rings(random, 8, step) if case % 3 else [monotone_ring(random, 8, step)]
        expected = 255 * covered_area(rings, rule, 8)
        found = np.array([alpha(rings, rule, 8, backend=backend) for backend in BUILT_IN])
        assert abs(found - expected).max() <= 1.5, rings
        assert np.ptp(found, axis=0).max() <= 1, rings


@pytest.mark.parametrize("rule", RULES)
def test_snapping_keeps_coverage_within_three_levels(rule):
    random = np.random.default_rng(5)
    for _ in range(20):
        rings = [random.uniform(-1, 9, (random.integers(5, 14), 2))]
        assert abs(alpha(rings, rule, 8) - 255 * covered_area(rings, rule, 8)).max() <= 3, rings


@pytest.mark.parametrize("backend", BUILT_IN)
def test_rectangles_have_partial_rows_and_columns(backend):
    ring = [(0.5, 0.25), (3.75, 0.25), (3.75, 3.5), (0.5, 3.5)]
    assert alpha([ring], "nonzero", 4, backend=backend).tolist() == [
        [96, 192, 192, 144],
        [128, 255, 255, 192],
        [128, 255, 255, 192],
        [64, 128, 128, 96],
    ]


@pytest.mark.parametrize("backend", BUILT_IN)
def test_a_ring_drawn_over_itself_adds_no_area(backend):
    ring = [(0.3, 0.2), (7.1, 2.9), (2.2, 7.7)]
    once = alpha([ring], "nonzero", 8, backend=backend)
    assert abs(alpha([ring] * 3, "nonzero", 8, backend=backend) - once).max() <= 1
    assert abs(alpha([ring] * 3, "evenodd", 8, backend=backend) - once).max() <= 1
    assert not alpha([ring] * 2, "evenodd", 8, backend=backend).any()


@pytest.mark.parametrize("rule", RULES)
def test_a_crowded_pixel_is_sampled_and_stays_close(rule):
    ring = np.random.default_rng(6).integers(256, 7 * 256, (600, 2)) / 256
    fine = np.zeros((8 * 64, 8 * 64))
    for y, x0, x1 in svgfill.spans(svgfill.Polygon([ring * 64], rule), width=512, height=512):
        fine[y, x0:x1] = 255
    expected = fine.reshape(8, 64, 8, 64).mean(axis=(1, 3))
    found = alpha([ring], rule, 8)
    assert abs(found - expected).mean() < 4
    assert not found[:, 7].any()
