import pytest
from svg_scenes import BOX, fills

from svgfill.svg._attributes import plain_number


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
