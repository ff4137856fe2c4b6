"""Tiny fonts whose glyphs are boxes of known sizes, and a way to see where text put them."""

import io

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen

from svgfill._base.limits import Budget, Limits
from svgfill._base.report import Reporter
from svgfill._base.settings import Settings
from svgfill.geometry.affine import IDENTITY, map_box, multiply
from svgfill.markup.reader import read_svg
from svgfill.markup.resources import Resources
from svgfill.scene import Group, Shape
from svgfill.svg.build import build_scene

LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789.()-"


def box_glyph(width, height):
    pen = TTGlyphPen(None)
    if width and height:
        pen.moveTo((0, 0))
        for corner in ((0, height), (width, height), (width, 0)):
            pen.lineTo(corner)
        pen.closePath()
    return pen.glyph()


def font_builder(family="Boxes", chars=LETTERS, height=500, weight=400, width=5, italic=False):
    """Each glyph is one em wide. The em is 1000 units: 800 above the baseline and 200 below.

    `height` may be a mapping from characters to the heights that tell their glyphs apart.
    """
    heights = height if isinstance(height, dict) else dict.fromkeys(chars, height)
    heights = {char: heights.get(char, 500) for char in chars} | {" ": 0}
    names = {char: char if char in LETTERS[:52] else f"u{ord(char):04X}" for char in heights}
    glyphs = {".notdef": box_glyph(1000, 100)}
    glyphs |= {names[char]: box_glyph(1000, tall) for char, tall in heights.items()}
    builder = FontBuilder(1000)
    builder.setupGlyphOrder(list(glyphs))
    builder.setupCharacterMap({ord(char): name for char, name in names.items()})
    builder.setupGlyf(glyphs)
    builder.setupHorizontalMetrics(dict.fromkeys(glyphs, (1000, 0)))
    builder.setupHorizontalHeader(ascent=800, descent=-200)
    builder.setupNameTable({"familyName": family, "psName": f"{family}-W{weight}"})
    builder.setupOS2(
        usWeightClass=weight,
        usWidthClass=width,
        fsSelection=int(italic),
        sxHeight=heights.get("x", 500),
        yStrikeoutPosition=300,
        ySubscriptYOffset=200,
        ySuperscriptYOffset=400,
    )
    builder.font["head"].macStyle = 2 * italic
    builder.setupPost(underlinePosition=-100, underlineThickness=100)
    return builder


def saved(builder, flavor=None):
    builder.font.flavor = flavor
    output = io.BytesIO()
    builder.save(output)
    return output.getvalue()


def make_font(*args, features=None, flavor=None, **options):
    builder = font_builder(*args, **options)
    if features:
        builder.addOpenTypeFeatures(features)
    return saved(builder, flavor)


BOXES = make_font()


def scene_of(body, fonts=(BOXES,), limits=None, folder=None, **changes):
    """Convert markup in a 200 by 100 document whose default font is Boxes at 10 px."""
    settings = Settings(None, (0, 0, 0, 1), tuple(fonts), False, "Boxes", 10.0, {}, ("en",))
    budget, reporter = Budget(limits or Limits()), Reporter(None, strict=False)
    markup = f'<svg xmlns="http://www.w3.org/2000/svg" width="200" height="100">{body}</svg>'
    resources = Resources(folder, folder, budget)
    budget.allow_for(len(markup))
    tree = read_svg(markup, reporter, budget)
    scene = build_scene(tree, settings._replace(**changes), resources, reporter, budget)
    reporter.flush()
    return scene


def shapes_in(node, matrix=IDENTITY):
    matrix = multiply(matrix, node.transform)
    if isinstance(node, Shape):
        yield node, matrix
    elif isinstance(node, Group):
        for child in node.children:
            yield from shapes_in(child, matrix)


def boxes(body, fonts=(BOXES,), **options):
    """Return (left, top, right, bottom) of each contour that is drawn, in order."""
    found = []
    for shape, matrix in shapes_in(scene_of(body, fonts, **options).root):
        contours = []
        for verb, points in shape.path.segments():
            if verb == "M":
                contours.append([])
            contours[-1] += points
        for points in contours:
            xs, ys = points[::2], points[1::2]
            box = map_box(matrix, (min(xs), min(ys), max(xs), max(ys)))
            found.append(tuple(round(value, 2) for value in box))
    return found


def origins(body, fonts=(BOXES,), **options):
    """Return the bottom left corner of each contour: for a glyph, the start of its baseline."""
    return [(left, bottom) for left, _, _, bottom in boxes(body, fonts, **options)]


def heights(body, fonts=(BOXES,), **options):
    return [round(bottom - top, 2) for _, top, _, bottom in boxes(body, fonts, **options)]
