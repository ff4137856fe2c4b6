"""HTML labels. Each glyph is 10 px wide, and a line is 10 px high with its baseline at 8."""

import pytest
from font_builder import boxes, heights, origins, scene_of, shapes_in
from html_rig import label

from svgfill._base.errors import SvgWarning


@pytest.mark.parametrize(
    ("html", "style", "expected"),
    [
        (" a <br/> b ", "", [(0, 8), (0, 18)]),
        ("a<br/><br/>b", "line-height: 2", [(0, 13), (0, 53)]),
        ("a b", "width: 25px", [(0, 8), (0, 18)]),
        ("a b", "width: 25px; white-space: nowrap", [(0, 8), (20, 8)]),
        ("a-b", "width: 25px", [(0, 8), (10, 8), (0, 18)]),
        ("ab", "width: 15px", [(0, 8), (10, 8)]),
        ("ab", "width: 15px; word-wrap: break-word", [(0, 8), (0, 18)]),
        ("a b c", "width: 40px; text-align: justify", [(0, 8), (30, 8), (0, 18)]),
        ("a", "text-align: center", [(45, 8)]),
        ("a", "direction: rtl", [(90, 8)]),
        ("a", "margin: 1px 2px; padding: 3px 0 0 10%", [(12, 12)]),
        ("a", "width: 40px; margin: 0 auto", [(30, 8)]),
        ("<p>a</p><p>b</p>", "", [(0, 18), (0, 38)]),
        ('<span><p style="margin: 0">a</p></span>', "display: table-cell", [(0, 8)]),
        ('a<span style="padding: 0 2px">b</span>c', "", [(0, 8), (12, 8), (24, 8)]),
        ('a<span style="vertical-align: 3px">b</span>', "", [(0, 11), (10, 8)]),
        ('a<span style="display: inline-block">b<br/>c</span>', "", [(0, 18), (10, 8), (10, 18)]),
        (
            "<span>a</span><span>b</span>",
            "display: flex; justify-content: space-between; align-items: flex-end; height: 30px",
            [(0, 28), (90, 28)],
        ),
        (
            "<span>a</span><span>b</span>",
            "display: flex; flex-direction: column; align-items: center; gap: 5px",
            [(45, 8), (45, 23)],
        ),
        (
            '<div style="display: table-cell; text-align: center; vertical-align: middle">a</div>',
            "display: table; width: 100%; height: 100%",
            [(45, 33)],
        ),
    ],
)
def test_layout(html, style, expected):
    assert origins(label(html, style)) == expected


@pytest.mark.parametrize(
    ("wrapping", "expected"),
    [("normal", [(45, 29), (45, 39)]), ("nowrap", [(35, 34), (55, 34)])],
)
def test_draw_io_centres_on_a_box_one_pixel_high(wrapping, expected):
    style = (
        "display: flex; align-items: unsafe center; justify-content: unsafe center; "
        "width: 20px; height: 1px; padding-top: 30px; margin-left: 40px"
    )
    html = (
        '<div style="font-size: 0; text-align: center"><div style="display: inline-block; '
        f'font-size: 10px; white-space: {wrapping}">a b</div></div>'
    )
    assert origins(label(html, style)) == expected


def test_backgrounds_lie_under_the_text():
    html = 'a<span style="background-color: red">b</span>'
    found = boxes(label(html, "display: table-cell; padding: 1px; background: blue"))
    assert found == [(0, 0, 22, 12), (1, 4, 11, 9), (11, 1, 21, 11), (11, 4, 21, 9)]


def test_text_takes_color_and_not_fill():
    body = '<style>span { color: lime }</style><g fill="red" color="blue">{}</g>'
    html = label('a<span>b</span><font color="red"><u>c</u></font>')
    paints = [shape.fill.paint for shape, _ in shapes_in(scene_of(body.replace("{}", html)).root)]
    assert paints == [(0, 0, 1, 1), (0, 1, 0, 1), (1, 0, 0, 1), (1, 0, 0, 1)]


def test_relative_sizes_build_on_those_of_html():
    assert heights(label('<font size="5">a<span style="font-size: 50%">b</span></font>')) == [12, 6]


def test_a_switch_falls_back_only_from_a_foreign_object_without_html():
    body = '<switch>{}<text x="70" y="70">a</text></switch>'
    assert origins(body.format(label("a"))) == [(0, 8)]
    assert origins(body.format("<foreignObject><p>a</p></foreignObject>")) == [(70, 70)]


def test_what_cannot_be_drawn_is_reported():
    with pytest.warns(SvgWarning, match="video"):
        assert origins(label('a<video style="display: block"/>')) == [(0, 8)]


@pytest.mark.parametrize(
    ("width", "style", "second"),
    [
        ("100", "", (12.25, 10)),
        ("24", "display: table-cell", (12.25, 10)),  # A quarter of a pixel each cuts no ink.
    ],
)
def test_a_label_that_fits_has_exact_advances(width, style, second):
    body = label("ab", "font-size: 12.25px;" + style).replace('"100"', f'"{width}"')
    assert origins(body)[1] == second


@pytest.mark.parametrize("display", ["table-cell", "block"])
def test_a_label_that_would_be_cut_has_whole_advances(display):
    body = label("abcd", f"font-size: 12.25px; display: {display}").replace('"100"', '"48"')
    assert [x for x, _ in origins(body)] == [0, 12, 24, 36]
    assert [x for x, _ in origins(body.replace('"48"', '"48.1"'))] == [0, 12.25, 24.5, 36.75]


def test_a_label_that_would_wrap_out_of_its_box_has_whole_advances():
    body = label("a b", "font-size: 12.25px").replace('"100" height="60"', '"36" height="13"')
    assert origins(body) == [(0, 10), (24, 10)]
    assert [x for x, _ in origins(body.replace('"13"', '"30"'))] == [0, 0]


def test_an_underline_reaches_in_from_the_svg():
    assert boxes(f'<g text-decoration="underline">{label("a")}</g>')[0] == (0, 8.5, 10, 9.5)


def test_nested_boxes_are_measured_once():
    html = '<div style="display: flex"><div style="display: inline-block">' * 30
    assert origins(label(html + "a" + "</div>" * 60)) == [(0, 8)]
