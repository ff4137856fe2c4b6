"""Markup for tests of HTML. Each glyph is 10 px wide; a line is 10 px high, its baseline at 8."""

from font_builder import boxes, scene_of, shapes_in

from svgfill.geometry.affine import map_box

RED = (1, 0, 0, 1)
SHEET = "<style>b { background: red; font-weight: normal } td { padding: 0 }</style>"


def label(html, style=""):
    return (
        '<foreignObject width="100" height="60">'
        f'<div xmlns="http://www.w3.org/1999/xhtml" style="{style}">{html}</div></foreignObject>'
    )


def block(style="", content=""):
    """A box that `areas` reports."""
    return f'<b style="display: block; {style}">{content}</b>'


def areas(html, style=""):
    """Return (x, y, width, height) of each `b` element's background, in the order of painting."""
    found = []
    for shape, matrix in shapes_in(scene_of(SHEET + label(html, style)).root):
        if shape.fill and shape.fill.paint == RED:
            left, top, right, bottom = map_box(matrix, shape.path.bounds())
            found.append(tuple(round(each, 2) for each in (left, top, right - left, bottom - top)))
    return found


def letters(html, style=""):
    """Return the start of the baseline of each glyph, where nothing else is drawn."""
    return [(left, bottom) for left, _, _, bottom in boxes(SHEET + label(html, style))]
