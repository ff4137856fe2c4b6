"""The expected colours are Chromium's."""

from urllib.parse import quote

import pytest
from svg_scenes import BLACK, BLUE, BOX, LIME, RED, fills, warned

from svgfill.css.schemes import for_both_schemes

WHITE = (1, 1, 1, 1)


@pytest.mark.parametrize(
    ("declared", "by_day", "by_night"),
    [
        ("normal", RED, RED),
        ("light", RED, RED),
        ("only dark", BLUE, BLUE),
        ("light dark", RED, BLUE),
        ("dark light", RED, BLUE),
        ("var(--both, light dark)", RED, BLUE),
    ],
)
def test_light_dark_follows_the_elements_scheme(declared, by_day, by_night):
    body = f'<rect {BOX} style="fill:light-dark(red, blue);color-scheme:{declared}"/>'
    assert fills(body) == [by_day]
    assert fills(body, color_scheme="dark") == [by_night]


def test_light_dark_is_settled_where_it_is_declared_but_a_variable_where_it_is_used():
    body = f"""<g fill="light-dark(red, blue)" style="--ink:light-dark(red, lime)">
        <g style="color-scheme:dark"><rect {BOX}/><rect {BOX} fill="var(--ink)"/></g></g>"""
    assert fills(body) == [RED, LIME]


def test_the_media_query_follows_the_option():
    body = f"<style>@media (prefers-color-scheme:dark){{rect{{fill:lime}}}}</style><rect {BOX}/>"
    assert (fills(body), fills(body, color_scheme="dark")) == ([BLACK], [LIME])


def test_a_dark_root_has_white_text_unless_a_colour_is_given():
    body, root = f'<rect {BOX} fill="currentColor"/>', 'style="color-scheme:light dark"'
    assert fills(body, root=root) == [BLACK]
    assert fills(body, root=root, color_scheme="dark") == [WHITE]
    assert fills(body, root=root, color_scheme="dark", color=RED) == [RED]
    assert fills(body, root=root + ' color="black"', color_scheme="dark") == [BLACK]


def test_both_sides_must_be_valid():
    result, text = warned(fills, f'<rect {BOX} fill="lime" style="fill:light-dark(red, none2)"/>')
    assert result == [LIME]
    assert "invalid fill" in text


def test_nested_calls():
    text = "0 LIGHT-DARK(light-dark(a,b),rgb(1,2,light-dark(c,d))) e,f"
    assert for_both_schemes(text) == ("0 a e,f", "0 rgb(1,2,d) e,f")


@pytest.mark.parametrize("text", ["light-dark(a)", "light-dark(a,b,c)"])
def test_it_takes_two_arguments(text):
    with pytest.raises(ValueError):  # noqa: PT011 (parsers give no message)
        for_both_schemes(text)


TWO_FACED = "data:image/svg+xml," + quote(
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 10 10"><style>'
    "@keyframes a{to{fill:red}} rect{animation:a 1s forwards}"
    "@media (prefers-color-scheme:dark){@keyframes a{to{fill:blue}}}"
    f"</style><rect {BOX}/></svg>"
)


@pytest.mark.parametrize(
    "shown",
    [
        f'<image {BOX} href="{TWO_FACED}" style="color-scheme:SCHEME"/>',
        f'<foreignObject {BOX}><img xmlns="http://www.w3.org/1999/xhtml" {BOX} src="{TWO_FACED}"'
        ' style="color-scheme:SCHEME"/></foreignObject>',
    ],
    ids=["image", "img"],
)
def test_an_image_prefers_the_scheme_of_the_element_that_shows_it(shown):
    schemes = ("normal", "light", "dark", "light dark")
    body = "".join(shown.replace("SCHEME", scheme) for scheme in schemes)
    assert fills(body) == [RED, RED, BLUE, RED]
    assert fills(body, color_scheme="dark") == [BLUE, RED, BLUE, BLUE]


@pytest.mark.parametrize(
    ("paint", "by_day", "by_night"),
    [
        ('fill="CanvasText"', BLACK, WHITE),
        ('fill="Canvas"', WHITE, (18 / 255, 18 / 255, 18 / 255, 1)),
        ('style="--ink:ButtonText;fill:var(--ink)"', BLACK, WHITE),
        ('style="fill:light-dark(red, FieldText) !important;fill:blue"', RED, WHITE),
        ('fill="url(#field)"', LIME, LIME),
    ],
)
def test_system_colours_follow_the_scheme(paint, by_day, by_night):
    lime = '<linearGradient id="field"><stop stop-color="lime"/></linearGradient>'
    body, root = f"{lime}<rect {BOX} {paint}/>", 'style="color-scheme:light dark"'
    assert fills(body, root=root) == fills(body, color_scheme="dark") == [by_day]
    assert fills(body, root=root, color_scheme="dark") == [pytest.approx(by_night)]
