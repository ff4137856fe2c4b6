from svgfill_trapezoid import Edges, Trapezoid, cut_at_vertices, select, untangle

import svgfill
from svgfill.testing import check_backend


def trapezoid_rows(polygon, rows):
    edges = Edges(polygon, rows)
    slabs = untangle(edges, cut_at_vertices(edges))
    found = [select(edges, pieces, polygon.fill_rule) for pieces in slabs]
    return sorted(pair for each in found for pair in zip(each.top, each.bottom, strict=True))


def test_it_follows_the_scanline_rules():
    check_backend(Trapezoid())


def test_it_is_found_by_its_entry_point():
    assert isinstance(svgfill.backends.get("trapezoid"), Trapezoid)


def test_a_diamond_is_two_trapezoids():
    diamond = svgfill.Polygon([[(50, 0), (100, 30), (50, 100), (0, 30)]])
    assert trapezoid_rows(diamond, range(100)) == [(0, 30), (30, 100)]
    assert trapezoid_rows(diamond, range(40, 50)) == [(40, 50)]


def test_an_hourglass_is_cut_where_its_edges_cross():
    hourglass = svgfill.Polygon([[(0, 0), (64, 0), (0, 64), (64, 64)]])
    assert trapezoid_rows(hourglass, range(64)) == [(0, 32), (32, 64)]


def test_products_past_64_bits_stay_exact():
    far = 2**26
    polygon = svgfill.Polygon([[(-far, -far), (far, far), (far, -far)]])
    assert Trapezoid().spans(polygon, range(2)).tolist() == [[0, 0, far], [1, 1, far]]


def test_rows_that_miss_the_polygon_give_no_spans():
    triangle = svgfill.Polygon([[(0, 0), (4, 0), (0, 4)]])
    assert Trapezoid().spans(triangle, range(10, 20)).shape == (0, 3)
