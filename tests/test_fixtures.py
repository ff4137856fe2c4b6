"""Every fixture, on every backend, against the PNG beside it.

To write references: pytest tests/test_fixtures.py --svgfill-update -k <part of the name>
"""

from pathlib import Path

import pytest

from svgfill import backends, load
from svgfill.testing import compare_images

FIXTURES = Path(__file__).parent.parent / "fixtures"
NAMES = sorted(svg.relative_to(FIXTURES).as_posix() for svg in FIXTURES.rglob("*.svg"))
BUILT_IN = ("auto", "general", "convex", "triangle")

# The built-in backends agree within a level a polygon, and premultiplying rounds once more.
EXACT_TOLERANCE = 2
# Plugins are sampled on 16 x 16 points a pixel, so each side of a sliver may be 1/32 out.
SAMPLED_TOLERANCE = 16 + EXACT_TOLERANCE


@pytest.mark.parametrize("backend", ["auto", *backends.names()])
@pytest.mark.parametrize("name", NAMES)
def test_fixture(name, backend, match_reference, pytestconfig):
    if pytestconfig.getoption("svgfill_update") and backend != "auto":
        pytest.skip("only the default backend writes references")
    svg = FIXTURES / name
    if backend not in BUILT_IN and b"filter" in svg.read_bytes():
        # A filter can magnify sampling error without bound. In seamless mode every backend takes
        # the same samples, so there a plugin must agree exactly.
        document = load(svg, system_fonts=False)
        actual = document.render(backend=backend, antialias="seamless")
        assert compare_images(actual, document, backend="general", antialias="seamless")
        return
    tolerance = EXACT_TOLERANCE if backend in BUILT_IN else SAMPLED_TOLERANCE
    match_reference(
        svg, svg.with_suffix(".png"), tolerance=tolerance, backend=backend, system_fonts=False
    )
