"""WOFF2's transformed tables, packed by fontTools and unpacked by svgfill."""

import contextlib
import io
from random import Random

import pytest
from font_builder import font_builder, saved
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont, woff2
from fontTools.ttLib.tables.ttProgram import Program

from svgfill._base.limits import Budget, Limits
from svgfill.fonts._glyf import rebuild_outlines
from svgfill.fonts.woff import unpack

STEPS = (0, 1, 64, 65, 300, 768, 769, 1279, 1280, 4095, 4096)
"""The sizes of move at which one encoding of a point gives way to the next."""


def varied_font():
    builder = font_builder(chars="abcde")
    glyphs = builder.font["glyf"]
    pen = TTGlyphPen(None)
    for sign in (1, -1):
        pen.moveTo((7, 0))
        for x in STEPS:
            for y in STEPS:
                pen.qCurveTo((7 + x, sign * y), (7, 0))
                pen.lineTo((7 + x, sign * y))
        pen.closePath()
    glyphs["a"] = pen.glyph()
    pen = TTGlyphPen(glyphs)
    for matrix in ((1, 0, 0, 1), (0.5, 0, 0, 0.5), (1, 0, 0, 0.5), (0, 1, 1, 0)):
        pen.addComponent("c", (*matrix, 1000 * matrix[3], 5))
    glyphs["b"] = pen.glyph()
    for name in "ab":
        glyphs[name].program = Program()
        glyphs[name].program.fromBytecode(bytes(300))
        glyphs[name].recalcBounds(glyphs)
        builder.font["hmtx"][name] = (900, glyphs[name].xMin)
    return saved(builder)


def packed(data, transformed):
    output = io.BytesIO()
    woff2.compress(io.BytesIO(data), output, transform_tables=transformed)
    return output.getvalue()


def described(data):
    font = TTFont(io.BytesIO(data))
    glyf, found = font["glyf"], []
    for name in font.getGlyphOrder():
        points, ends, flags = glyf[name].getCoordinates(glyf)
        box = [getattr(glyf[name], side, 0) for side in ("xMin", "yMin", "xMax", "yMax")]
        found.append((list(points), ends, list(flags), box, font["hmtx"][name]))
    return found


@pytest.mark.parametrize("transformed", ["", "glyf loca", "glyf loca hmtx"])
def test_outlines_and_metrics_survive(transformed):
    font = varied_font()
    unpacked = unpack(packed(font, set(transformed.split())), Budget(Limits()))
    assert described(unpacked) == described(font)


def test_a_damaged_table_is_rebuilt_or_refused():
    reader = woff2.WOFF2Reader(io.BytesIO(packed(varied_font(), {"glyf", "loca"})))
    whole = reader.tables["glyf"].loadData(reader.transformBuffer)
    with pytest.raises(ValueError, match="glyf"):
        rebuild_outlines(whole[:100])
    random = Random(2)
    for _ in range(3000):
        data = bytearray(whole)
        for _ in range(3):
            data[random.randrange(random.choice((80, len(data))))] = random.randrange(256)
        with contextlib.suppress(ValueError):
            glyf, loca = rebuild_outlines(bytes(data))
            assert int.from_bytes(loca[-4:]) == len(glyf)
