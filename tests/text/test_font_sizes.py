"""Font sizes, and the units that come from the font. The sizes are those that Chromium computes."""

import pytest
from font_builder import BOXES, boxes, make_font

KEYWORDS = ["xx-small", "x-small", "small", "medium", "large", "x-large", "xx-large", "xxx-large"]
EM = '<rect width="1em" height="1" {}/>'


def widths(body, fonts=(BOXES,), font_size=16.0):
    return [right - left for left, _, right, _ in boxes(body, fonts, font_size=font_size)]


@pytest.mark.parametrize(
    ("family", "expected"),
    [("serif", [9, 10, 13, 16, 18, 24, 32, 48]), ("monospace", [9, 10, 12, 13, 16, 20, 26, 39])],
)
def test_keywords(family, expected):
    body = "".join(EM.format(f'font-family="{family}" font-size="{each}"') for each in KEYWORDS)
    assert widths(body) == expected


@pytest.mark.parametrize(
    ("outer", "inner", "expected"),
    [
        ("", 'font-family="monospace"', 13),
        ("", 'font-family="monospace" font-size="inherit"', 13),
        ("", 'font-family="monospace" font-size="2em"', 26),
        ("", 'font-family="monospace" font-size="1rem"', 16),
        ("", 'font-family="Courier, monospace"', 16),
        ('font-size="200%"', 'font-family="monospace"', 26),
        ('font-size="large"', 'font-family="monospace"', 16),
        ('font-size="20"', 'font-family="monospace"', 20),
        ('font-family="monospace"', 'font-family="serif"', 16),
        ('font-family="monospace"', 'font-size="2em"', 26),
    ],
)
def test_monospace_alone_is_smaller_unless_a_length_sets_its_size(outer, inner, expected):
    assert widths(f"<g {outer}>{EM.format(inner)}</g>") == [expected]


def test_a_chosen_default_size_holds_for_monospace_and_leaves_the_keywords():
    body = EM.format('font-family="monospace"') + EM.format('font-size="large"')
    assert widths(body, font_size=12.0) == [12, 18]


def test_ex_is_the_height_of_the_fonts_x():
    fonts = [BOXES, make_font("Tall", chars="x ", height=700)]
    inner = EM.format('font-family="Boxes" font-size="2ex"')
    body = f'<g font-family="Tall" font-size="10"><rect width="3ex" height="1"/>{inner}</g>'
    assert widths(body, fonts) == [21, 14]


@pytest.mark.parametrize("style", ["transform:translate(2ex)", "translate:calc(1ex + 7px)"])
def test_ex_is_measured_in_transforms_too(style):
    fonts = [BOXES, make_font("Tall", chars="x ", height=700)]
    body = EM.format(f'font-family="Tall" font-size="10" style="{style}"')
    assert [left for left, *_ in boxes(body, fonts)] == [14]
