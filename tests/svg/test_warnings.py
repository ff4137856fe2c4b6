"""Warnings tell the truth both ways. Any that a test does not expect fails it."""

import pytest
from svg_scenes import BOX, LIME, fills, warned

from svgfill.css.shorthands import SHORTHANDS
from svgfill.css.style import PROPERTIES
from svgfill.css.unsupported import UNDRAWN


@pytest.mark.parametrize(
    ("sheet", "attributes"),
    [
        ("rect::-moz-focus-inner{fill:red} rect:-ms-input-placeholder{fill:red}", ""),
        ("@-moz-document url-prefix(){rect{fill:red}} @-moz-keyframes a{to{fill:red}}", ""),
        ("rect{height:intrinsic;height:10px}", ""),
        ("", 'stroke="" stroke-dasharray=" "'),
        ("", 'style="undefined;stroke:-moz-mac-focusring"'),
        ("", 'style="cursor:var(--none);transition:all 1s;pointer-events:none"'),
        ("", 'clip-path="url(#never-defined)"'),
    ],
)
def test_what_a_browser_ignores_without_harm_is_quiet(sheet, attributes):
    assert fills(f'<style>{sheet}</style><rect {BOX} fill="lime" {attributes}/>') == [LIME]


@pytest.mark.parametrize(
    ("attributes", "warning"),
    [
        ('style="fill red"', "'fill red' is not a CSS declaration"),
        ('style="fill:gren"', "invalid fill 'gren'"),
        ('filter="url(#gone)"', "'#gone' leads to no element"),
        ('clip-path="url(other.svg#a)"', "other.svg"),
    ],
)
def test_a_likely_mistake_is_named_and_the_shape_is_drawn(attributes, warning):
    result, text = warned(fills, f'<rect {BOX} fill="lime" {attributes}/>')
    assert result == [LIME]
    assert warning in text


def test_the_list_of_undrawn_properties_has_none_that_is_drawn():
    assert UNDRAWN.keys().isdisjoint({*PROPERTIES, *SHORTHANDS})


@pytest.mark.parametrize(
    ("declaration", "warning"),
    [
        ("backdrop-filter:blur(2px)", "backdrop-filter is not supported"),
        ("all:unset", "all is not supported"),
        ("outline:1px solid red", "outline is not drawn"),
    ],
)
def test_an_undrawn_property_is_named(declaration, warning):
    assert warning in warned(fills, f'<rect {BOX} style="{declaration}"/>')[1]


def test_a_property_of_boxes_matters_only_on_a_box_and_with_some_values():
    def label(style):
        div = f'<div xmlns="http://www.w3.org/1999/xhtml" style="{style}"/>'
        return f'<foreignObject {BOX} style="column-count:2">{div}</foreignObject>'

    assert "column-count" in warned(fills, label("column-count:2"))[1]
    assert not warned(fills, label("column-count:1;hyphens:manual"))[1]


def test_a_border_around_the_root_is_named():
    assert "border" in warned(fills, "", root='style="border:1px solid"')[1]
    assert not warned(fills, "", root='style="border:0 solid;padding:2px"')[1]


def in_html(content):
    inner = f'<div xmlns="http://www.w3.org/1999/xhtml">{content}</div>'
    return f"<foreignObject {BOX}>{inner}</foreignObject>"


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        ('<p style="transform:perspective(9px) rotateY(9deg)">a</p>', "perspective()"),
        ('<p style="transform:perspective(9px) translate3d(0,0,-2px)">a</p>', "perspective()"),
        ("<style>p::first-letter{color:red}</style><p>a</p>", "::first-letter"),
        ('<img srcset="a.png 2x"/>', "srcset"),
        ('<picture><source srcset="a.png"/><img/></picture>', "srcset"),
    ],
)
def test_what_a_box_loses_is_named(content, warning):
    assert warning in warned(fills, in_html(content))[1]


def test_perspective_is_quiet_where_it_does_nothing_in_a_browser():
    flat = "height:5px;margin:0;background:lime;transform:perspective(1px) translate3d(5px,0,0)"
    turned = f'<rect {BOX} fill="lime" style="transform:perspective(9px) rotateY(9deg)"/>'
    assert fills(in_html(f'<p style="{flat}"/>') + turned) == [LIME, LIME]
