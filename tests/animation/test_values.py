"""Values that the fixtures leave out, each against the still picture of the value worked out."""

import numpy as np
import pytest

import svgfill

SHAPE = '<path d="M8 8h20v10h-9v9z" fill="teal" stroke="orange" stroke-width="3" %s>%s</path>'


def picture(body, **options):
    markup = f'<svg xmlns="http://www.w3.org/2000/svg" width="60" height="60">{body}</svg>'
    return svgfill.render(markup, background="white", **options).astype(int)


def assert_alike(first, second):
    assert np.abs(first - second).max() <= 1


@pytest.mark.parametrize(
    ("name", "start", "end", "quarter"),
    [
        ("fill", "red", "transparent", "rgb(255 0 0 / .75)"),
        ("fill", "oklab(.4 0 0)", "white", "oklab(.55 0 0)"),
        ("fill", "light-dark(#000, #f00)", "light-dark(#fff, #b00)", "#404040"),
        ("fill", "inherit", "#fff", "#404040"),
        ("opacity", "20%", "1", ".4"),
        ("stroke-width", "calc(1px + 5%)", "0", "3px"),
        ("stroke-dasharray", "none", "4", "none"),
        ("transform", "scale(0)", "translate(8px)", "scale(0)"),
        ("transform", "perspective(9px) scale(1)", "perspective(9px) scale(3)", "scale(1.5)"),
        (
            "transform",
            "matrix(1,0,0,1,0,0)",
            "matrix(0,1,-1,0,40,0)",
            "translate(10px) rotate(22.5deg)",
        ),
        (
            "transform",
            "translateX(0)",
            "translateY(40px) rotate(40deg)",
            "translateY(10px) rotate(10deg)",
        ),
        ("filter", "none", "blur(4px) invert()", "blur(1px) invert(.25)"),
        ("clip-path", "circle(0 at left)", "circle(40px at top)", "circle(10px at 12.5% 37.5%)"),
        (
            "d",
            "path('M9 9a9 9 0 0 0 9 9')",
            "path('M9 9A9 9 0 1 1 26 18')",
            "path('M9 9a9 9 0 0 0 11 9')",
        ),
    ],
)
def test_a_quarter_of_the_way(name, start, end, quarter):
    sheet = f"<style>@keyframes k {{ from {{ {name}: {start} }} to {{ {name}: {end} }} }}</style>"
    moving = picture(sheet + SHAPE % ('style="animation: k 4s linear"', ""), time=1)
    assert_alike(moving, picture(SHAPE % (f'style="{name}: {quarter}"', "")))


def test_an_overshoot_stops_at_zero():
    sheet = "<style>@keyframes k { to { stroke-width: 0 } }</style>"
    moving = picture(sheet + SHAPE % ('style="animation: k 2s linear(0, 3)"', ""), time=1)
    assert_alike(moving, picture(SHAPE % ('style="stroke: none"', "")))


@pytest.mark.parametrize(("syntax", "width"), [("&lt;length>", 4), ("*", 2)])
def test_a_custom_property_changes_smoothly_if_it_has_a_type(syntax, width):
    sheet = (
        f"<style>@property --w {{ syntax: '{syntax}'; inherits: false; initial-value: 2px }}"
        "@keyframes k { to { --w: 10px } } g { --w: 30px }"
        "path { stroke-width: var(--w); animation: k 4s linear }</style>"
    )
    moving = picture(f"{sheet}<g>{SHAPE % ('', '')}</g>", time=1)
    assert_alike(moving, picture(SHAPE % (f'style="stroke-width: {width}"', "")))


def test_smil_beats_the_sheet_and_loses_to_keyframes_and_to_important():
    sets = "".join(f'<set attributeName="{name}" to="red"/>' for name in ("fill", "stroke"))
    sets += '<set attributeName="d" to="M8 8h30v30z"/><set attributeName="opacity" to="0"/>'
    sheet = (
        "<style>@keyframes k { to { stroke: blue } } path { fill: green; d: path('M0 0');"
        "opacity: 1 !important; animation: k 0s both }</style>"
    )
    still = '<path d="M8 8h30v30z" fill="red" stroke="blue" stroke-width="3"/>'
    assert_alike(picture(sheet + SHAPE % ("", sets)), picture(still))


def test_a_pattern_that_holds_only_an_animation_takes_its_content_from_its_link():
    body = (
        '<pattern id="a" width=".5" height=".5"><circle r="9"/></pattern>'
        '<pattern id="b" href="#a" %s</pattern><rect width="60" height="60" fill="url(#b)"/>'
    )
    moving = picture(body % '><set attributeName="x" to=".25"/>')
    assert moving.min() == 0
    assert_alike(moving, picture(body % 'x=".25">'))
