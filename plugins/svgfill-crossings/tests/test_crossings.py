from svgfill_crossings import Crossings

import svgfill
from svgfill.testing import check_backend


def test_it_follows_the_scanline_rules():
    check_backend(Crossings())


def test_it_is_found_by_its_entry_point():
    assert svgfill.backends.get("crossings").kernel is Crossings.kernel
