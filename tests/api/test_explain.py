import io

import numpy as np
import pytest
from PIL import Image
from polygons import svg

import svgfill
from svgfill._api.explain import explain

EXAMPLE = svg('<path id="a" d="M.5 1.5 2.5 8.5 4.5 6.5 7.5 8.5 9.5 4.5 6.5 1.5z"/>', 12)
UNNAMED = svg('<path d="M0 0H4V2z"/><path d="M5 5H9V8z" stroke="red"/>', 12)
CELL, LEFT, TOP = 48, 32, 30


def lines(explanation):
    return [" ".join(line.split()) for line in str(explanation).splitlines()]


def titles(explanation):
    return [line.partition(":")[0] for line in lines(explanation) if "spans from" in line]


def test_the_text_shows_the_table_the_crossings_and_the_spans():
    shown = lines(explain(svgfill.load(EXAMPLE), "a"))
    assert "0 [1, 8) +1 0.286 (0.5, 1.5) to (2.5, 8.5)" in shown  # 2 / 7
    assert "5 0@1.64 1@9.00 [2, 9)" in shown
    assert "7 0@2.21 2@3.50 3@6.00 1@8.00 [2, 3) [6, 8)" in shown


def test_each_side_of_an_edge_has_its_own_inverse_slope():
    shown = lines(explain(svgfill.Polygon([(0, 0), (3, 2), (5, 2), (4, 6), (0, 6)])))
    assert shown[5:9] == [
        "0 [0, 6) +1 1.500 (0, 0) to (3, 2)",
        "flat (3, 2) to (5, 2)",
        "-0.250 (5, 2) to (4, 6)",
        "1 [0, 6) -1 0.000 (0, 0) to (0, 6)",
    ]


def test_the_middle_of_a_long_edge_is_only_counted():
    zigzag = svgfill.Polygon([(0, 0), *((4 + y % 2, y) for y in range(1, 11))])
    assert "... 6 more" in lines(explain(zigzag))


def test_a_polygon_is_explained_whole_unless_a_canvas_cuts_it():
    square = svgfill.Polygon([(-2, -1), (3, -1), (3, 2), (-2, 2)], id="tile")
    assert titles(explain(square)) == ["polygon 'tile'"]
    assert [line[:2] + line[-7:] for line in lines(explain(square))[-3:]] == [
        "-1[-2, 3)",
        "0 [-2, 3)",
        "1 [-2, 3)",
    ]
    assert lines(explain(square, width=2, height=1))[-2:] == [
        "row active edges (edge@x) spans",
        "0 1@-2.00 0@3.00 [0, 2)",
    ]


def test_shapes_without_an_id_go_by_their_index():
    document = svgfill.load(UNNAMED)
    every = ["polygon 0, a fill", "polygon 1, a fill", "polygon 2, a stroke"]
    assert titles(explain(document)) == every
    for index, polygon in enumerate(document.polygons()):
        assert titles(explain(document, index)) == titles(explain(document, str(index)))
        assert titles(explain(document, index)) == [every[index]]
        assert lines(explain(document, index))[1:] == lines(explain(polygon))[1:]


def test_an_id_of_digits_wins_over_the_index():
    document = svgfill.load(svg('<path d="M0 0H4V2z"/><path id="0" d="M5 5H9V8z"/>'))
    assert titles(explain(document, "0")) == ["fill of '0'"]
    assert titles(explain(document, 0)) == ["polygon 0, a fill"]


def test_the_spans_come_from_the_chosen_backend():
    class Dot:
        name = "dot"

        def accepts(self, polygon):
            return True

        def spans(self, polygon, rows):
            return [(3, 4, 5)]

    shown = lines(explain(svgfill.load(EXAMPLE), "a", backend=Dot()))
    assert shown[0].endswith("spans from 'dot'")
    assert [line for line in shown if "@" in line and "[" in line] == ["3 0@1.07 1@8.50 [4, 5)"]


def test_the_picture_shows_owned_pixels_axis_numbers_and_edge_labels():
    picture = np.array(Image.open(io.BytesIO(explain(svgfill.load(EXAMPLE), "a").picture())))

    def near(x, y, reach):
        """The picture around a point of the canvas. The plot starts at the pixel (-1, 0)."""
        x, y = round(LEFT + (x + 1) * CELL), round(TOP + y * CELL)
        return picture[y - reach : y + reach + 1, x - reach : x + reach + 1, :3]

    assert (near(4.2, 3.2, 2) == (255, 210, 127)).all()
    assert (near(4.2, 7.2, 2) == 255).all()
    for number in range(9):
        assert near(number, -0.28, 6).min() < 100 < near(number + 0.5, -0.28, 6).min()
        assert near(-1.25, number, 6).min() < 100 < near(-1.25, number + 0.5, 6).min()
    # Edge 0 is at x = 1.5 half way down: a red disc, with a white digit in it.
    label = near(1.5, 5, 6)
    assert (label[[0, -1], [0, -1]] == (194, 39, 45)).all()
    assert label.min(axis=2).max() > 230


def test_a_large_polygon_is_reduced_to_fit_the_picture():
    picture = explain(svgfill.Polygon([(0, 0), (50_000, 0), (0, 3000)])).picture()
    assert max(Image.open(io.BytesIO(picture)).size) < 1100


def test_the_table_comes_under_the_limits():
    comb = svg('<path d="M0 0' + "l.01 60 .01-60" * 500 + '"/>')
    with pytest.raises(svgfill.LimitError, match="explaining"):
        explain(svgfill.load(comb, limits=svgfill.Limits(paint_work=10**7)))


def test_what_cannot_be_explained_is_refused():
    triangle = svgfill.Polygon([(5, 5), (9, 5), (9, 9)])
    with pytest.raises(ValueError, match="the element 'a' has no fill or stroke"):
        explain(svgfill.load(svg('<rect id="a" x="99" width="5" height="5"/>')), "a")
    with pytest.raises(ValueError, match="no polygon 3: the document has 3"):
        explain(svgfill.load(UNNAMED), 3)
    with pytest.raises(ValueError, match="touches no pixel"):
        explain(triangle, width=2)
    with pytest.raises(TypeError, match="no parts"):
        explain(triangle, "a")
    with pytest.raises(TypeError, match="scale"):
        explain(triangle, scale=2)
    with pytest.raises(TypeError, match=r"from load\(\), not str"):
        explain(UNNAMED)
