import pytest
from svg_scenes import BOX, fills, warned

from svgfill.css.units import plain_number


@pytest.mark.parametrize("text", ["0", "-1", "+.5", "2.", "1e3", "-1.5E-2", "0" * 400 + "7"])
def test_plain_numbers(text):
    assert plain_number(text) == float(text)


@pytest.mark.parametrize(
    "text", ["", "-", ".", "+.", "1e", "1px", " 1", "1\0", "1_0", "0x1", "nan", "inf", "1e999", "é"]
)
def test_anything_else_is_no_plain_number(text):
    assert plain_number(text) is None


RED, BLACK = (1, 0, 0, 1), (0, 0, 0, 1)


@pytest.mark.parametrize(
    ("stop", "offset", "color", "warning"),
    [
        ('offset="37.5%" stop-color="red"', 0.375, RED, ""),
        ('offset="120%" stop-color="red"', 1, RED, ""),
        ('offset="5 %" stop-color="red"', 0, RED, "invalid offset"),
        ('style="stop-color:#f00;stop-opacity:0.25;"', 0, (1, 0, 0, 0.25), ""),
        ('style=" stop-color : rgb(0, 255, 0) " stop-color="red"', 0, (0, 1, 0, 1), ""),
        ('style="stop-color:red" stop-color="nothing"', 0, RED, "invalid stop-color"),
        ('style="stop-color:red;stop-color:none"', 0, RED, "invalid stop-color"),
        ('style="stop-color:red !important;stop-color:blue"', 0, RED, ""),
        ('style="stop-color:currentColor;color:red"', 0, RED, ""),
        ('style="stop-color:red/*;stop-color:blue*/"', 0, RED, ""),
        ('style="offset:1;stop-opacity"', 0, BLACK, "not a CSS declaration"),
        ('style=""', 0, BLACK, ""),
    ],
)
def test_stops_as_editors_write_them(stop, offset, color, warning):
    body = f"""<linearGradient id="g"><stop {stop}/><stop offset="1"/></linearGradient>
        <rect {BOX} fill="url(#g)"/>"""
    (gradient,), text = warned(fills, body)
    assert gradient.stops == ((offset, color), (1, BLACK))
    assert warning in text if warning else not text
