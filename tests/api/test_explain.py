import io

import pytest
from PIL import Image
from polygons import svg

import svgfill
from svgfill._api.explain import explain

EXAMPLE = svg('<path id="a" d="M.5 1.5 2.5 8.5 4.5 6.5 7.5 8.5 9.5 4.5 6.5 1.5z"/>', 12)


def test_the_text_shows_the_table_the_crossings_and_the_spans():
    lines = [
        " ".join(line.split()) for line in explain(svgfill.load(EXAMPLE), "a").text().splitlines()
    ]
    assert "0 [1, 8) +1 (0.5, 1.5) (2.5, 8.5)" in lines
    assert "5 0@1.64 1@9.00 [2, 9)" in lines
    assert "7 0@2.21 2@3.50 3@6.00 1@8.00 [2, 3) [6, 8)" in lines


def test_the_spans_come_from_the_chosen_backend():
    class Dot:
        name = "dot"

        def accepts(self, polygon):
            return True

        def spans(self, polygon, rows):
            return [(3, 4, 5)]

    (filling,) = explain(svgfill.load(EXAMPLE), "a", backend=Dot()).fillings
    assert (filling.backend, filling.spans) == ("dot", {3: [(4, 5)]})


def test_the_picture_colours_the_owned_pixels():
    picture = Image.open(io.BytesIO(explain(svgfill.load(EXAMPLE), "a").picture()))
    assert picture.size == (12 * 48, 10 * 48)  # from the pixel (-1, 0)
    assert picture.getpixel((5 * 48 + 9, 3 * 48 + 9)) == (255, 210, 127, 255)
    assert picture.getpixel((5 * 48 + 9, 7 * 48 + 9)) == (255, 255, 255, 255)


def test_a_shape_that_paints_nothing():
    with pytest.raises(ValueError, match="no fill or stroke"):
        explain(svgfill.load(svg('<rect id="a" x="99" width="5" height="5"/>')), "a")
