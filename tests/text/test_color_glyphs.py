"""Colour fonts, drawn as one glyph that fills a 20 px square."""

import io

import pytest
from font_builder import font_builder, make_font, saved
from fontTools.ttLib import newTable
from fontTools.ttLib.tables.otTables import PaintFormat
from fontTools.ttLib.tables.sbixGlyph import Glyph
from fontTools.ttLib.tables.sbixStrike import Strike
from PIL import Image

import svgfill

RED, BLUE, GREEN, NOTHING = (255, 0, 0, 255), (0, 0, 255, 255), (0, 128, 0, 255), (0, 0, 0, 0)
FOREGROUND = 0xFFFF
RED_TO_BLUE = {"ColorStop": [(0.0, 0), (1.0, 1)]}


def builder(chars="abc"):
    """Glyph b is the whole square, and c is its lower half."""
    return font_builder("Color", chars, height={"b": 1000, "c": 500})


def color_font(paint, chars="abc", glyph="a"):
    font = builder(chars)
    font.setupCPAL([[(1, 0, 0, 1), (0, 0, 1, 1)]])
    font.setupCOLR({glyph: paint})
    return saved(font)


def draw(*fonts, text="a", family="Color"):
    svg = (
        f'<svg width="20" height="20"><text y="20" font-size="20" color="green">{text}</text></svg>'
    )
    svg = svg.replace("<svg", '<svg xmlns="http://www.w3.org/2000/svg"')
    pixels = svgfill.render(svg, fonts=fonts, system_fonts=False, font_family=family)
    return lambda x, y: tuple(map(int, pixels[y, x]))


def filled(glyph, paint):
    paint = (PaintFormat.PaintSolid, paint) if isinstance(paint, int) else paint
    return (PaintFormat.PaintGlyph, paint, glyph)


def test_layers_of_version_0():
    pixel = draw(color_font([("b", 0), ("c", FOREGROUND)]))
    assert (pixel(10, 5), pixel(10, 15)) == (RED, GREEN)


def test_a_linear_gradient_under_a_transform():
    gradient = (PaintFormat.PaintLinearGradient, RED_TO_BLUE, 0, 0, 500, 0, 0, 500)
    pixel = draw(color_font(filled("b", (PaintFormat.PaintTranslate, gradient, 500, 0))))
    assert pixel(5, 10) == RED
    assert pixel(14, 10) == pytest.approx((140, 0, 115, 255), abs=3)


def test_a_radial_gradient():
    gradient = (PaintFormat.PaintRadialGradient, RED_TO_BLUE, 500, 500, 100, 500, 500, 400)
    pixel = draw(color_font(filled("b", gradient)))
    assert (pixel(10, 10), pixel(0, 10)) == (RED, BLUE)


def test_a_sweep_gradient_turns_anticlockwise():
    gradient = (PaintFormat.PaintSweepGradient, RED_TO_BLUE, 500, 500, 0, 360)
    pixel = draw(color_font(filled("b", gradient)))
    assert pixel(15, 4) == pytest.approx((223, 0, 32, 255), abs=3)
    assert pixel(4, 15) == pytest.approx((96, 0, 159, 255), abs=3)


@pytest.mark.parametrize(
    ("mode", "upper", "lower"),
    [
        ("src_over", RED, RED),
        ("dest_over", RED, BLUE),
        ("src_in", NOTHING, RED),
        ("src_out", RED, NOTHING),
        ("dest_atop", RED, BLUE),
        ("xor", RED, NOTHING),
        ("screen", RED, (255, 0, 255, 255)),
    ],
)
def test_composite_modes(mode, upper, lower):
    pixel = draw(color_font((PaintFormat.PaintComposite, filled("b", 0), mode, filled("c", 1))))
    assert (pixel(10, 5), pixel(10, 15)) == (upper, lower)


def test_a_bitmap_glyph():
    picture, png = Image.new("RGBA", (20, 20), RED), io.BytesIO()
    picture.paste(BLUE, (0, 10, 20, 20))
    picture.save(png, "PNG")
    font, strike = builder(), Strike(ppem=20)
    strike.glyphs["a"] = Glyph(glyphName="a", graphicType="png ", imageData=png.getvalue())
    font.font["sbix"] = newTable("sbix")
    font.font["sbix"].strikes[20] = strike
    pixel = draw(saved(font))
    assert (pixel(10, 5), pixel(10, 15)) == (RED, BLUE)


def test_the_emoji_selector_asks_for_colour():
    fonts = (make_font(chars="\u2764"), color_font([("b", 0)], "bc\u2764", "u2764"))
    assert draw(*fonts, text="\u2764", family="Boxes")(10, 15) == (0, 0, 0, 255)
    assert draw(*fonts, text="\u2764\ufe0f", family="Boxes")(10, 15) == RED
