import pytest
from svg_scenes import BOX, fills, warned

from svgfill.css._attributes import plain_number


@pytest.mark.parametrize("text", ["0", "-1", "+.5", "2.", "1e3", "-1.5E-2", "0" * 400 + "7"])
def test_plain_numbers(text):
    assert plain_number(text) == float(text)


@pytest.mark.parametrize(
    "text", ["", "-", ".", "+.", "1e", "1px", " 1", "1\0", "1_0", "0x1", "nan", "inf", "1e999", "é"]
)
def test_anything_else_is_left_to_the_general_code(text):
    assert plain_number(text) is None


def test_plain_stops_equal_styled_ones():
    body = f"""<linearGradient id="g"><desc/><stop offset=".5"/><stop offset=".25"
        stop-color="#f008" stop-opacity=".5"/><stop offset="1" stop-color="teal"/></linearGradient>
        <rect {BOX} fill="url(#g)"/>"""
    assert fills(body) == fills(body, stylesheet="a{fill:red}")


@pytest.mark.parametrize(
    "stop",
    [
        'offset="37.5%" stop-color="red"',
        'offset="120%" stop-color="red"',
        'offset="5 %" stop-color="red"',
        'style="stop-color:#ff8000;stop-opacity:0.25;"',
        'style=" stop-color : rgb(0, 9, 0) " stop-color="red" stop-opacity=".5"',
        'style="stop-color:red" stop-color="nothing"',
        'style="stop-color:red;stop-color:none"',
        'style="stop-color:red !important;stop-color:blue"',
        'style="stop-color:currentColor;color:red"',
        'style="stop-color:red/*;stop-color:blue*/"',
        'style="offset:1;stop-opacity"',
        'style=""',
    ],
)
def test_stops_as_editors_write_them_equal_styled_ones(stop):
    body = f"""<linearGradient id="g"><stop {stop}/><stop offset="1"/></linearGradient>
        <rect {BOX} fill="url(#g)"/>"""
    assert warned(fills, body) == warned(fills, body, stylesheet="a{fill:red}")
