"""The backends in plugins/, from end to end. `make test` installs them with pip."""

import subprocess
import sys
from importlib import metadata
from pathlib import Path

import numpy as np
import pytest

import svgfill
from svgfill.testing import compare_images

FIXTURES = Path(__file__).parents[2] / "fixtures"
DEMO = FIXTURES / "demo.svg"


@pytest.fixture(params=["textbook", "trapezoid", "crossings"])
def backend(request):
    if not metadata.entry_points(group="svgfill", name=request.param):
        pytest.skip(f"svgfill-{request.param} is not installed")
    return request.param


def test_it_is_listed(backend):
    listing = subprocess.check_output([sys.executable, "-m", "svgfill", "--list-backends"])
    assert backend in listing.decode().split()


def test_without_antialiasing_every_fixture_is_the_same_as_with_general(backend):
    for svg in sorted(FIXTURES.rglob("*.svg")):
        document = svgfill.load(svg, system_fonts=False)
        expected = document.to_png(backend="general", antialias="none")
        assert document.to_png(backend=backend, antialias="none") == expected, svg


@pytest.mark.parametrize(("antialias", "tolerance"), [("none", 0), ("seamless", 0), ("exact", 16)])
def test_it_fills_every_polygon_in_every_mode(backend, antialias, tolerance):
    options = {"width": 300, "antialias": antialias, "system_fonts": False}
    stats = svgfill.Stats()
    actual = svgfill.render(DEMO, backend=backend, stats=stats, threads=2, **options)
    assert [name for name, count in stats.polygons.items() if count] == [backend]
    assert compare_images(actual, DEMO, backend="general", tolerance=tolerance, **options)


def test_geometry_far_off_the_canvas_stays_exact(backend):
    polygon = svgfill.Polygon([[(-3e9, -2e9 + 7.3), (3e9, 2e9 + 1), (20.5, 1e12), (5, 30)]])
    expected = svgfill.spans(polygon, width=40, height=40, backend="general")
    assert len(expected)
    assert np.array_equal(svgfill.spans(polygon, width=40, height=40, backend=backend), expected)
