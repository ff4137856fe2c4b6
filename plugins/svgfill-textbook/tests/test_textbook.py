from svgfill_textbook import PIXEL, Edge, Textbook

import svgfill
from svgfill.testing import check_backend


def test_it_follows_the_scanline_rules():
    check_backend(Textbook())


def test_it_is_found_by_its_entry_point():
    assert isinstance(svgfill.backends.get("textbook"), Textbook)


def test_an_edge_steps_without_division():
    edge = Edge((0, PIXEL), (2 * PIXEL, 8 * PIXEL), winding=1, row=1)
    columns = []
    for _ in range(7):
        columns.append(edge.x)
        edge.step()
    assert columns == [0, 1, 1, 1, 2, 2, 2]


def test_it_jumps_to_the_first_row_asked_for():
    far = 2**22
    polygon = svgfill.Polygon([[(0, -far), (8, far), (0, far)]])
    assert Textbook().spans(polygon, range(2)) == [(0, 0, 4), (1, 0, 4)]
