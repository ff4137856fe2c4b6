"""HTML that cannot be drawn, or that asks for too much."""

import pytest
from font_builder import scene_of
from html_rig import label, letters

from svgfill import LimitError, Limits, SvgWarning

NESTINGS = {
    "tables": ('<table style="border-spacing: 0; height: 100%"><tr><td>', "</td></tr></table>"),
    "rows and columns": (
        '<div style="display: flex; min-height: 1%">'
        '<div style="display: flex; flex-direction: column">',
        "</div></div>",
    ),
    "grids": ('<div style="display: grid">', "</div>"),
    "floats": ('<div style="float: left">', "</div>"),
}


@pytest.mark.parametrize("name", NESTINGS)
def test_nesting_does_not_double_the_work(name):
    opening, closing = NESTINGS[name]
    body = label(opening * 25 + "a" + closing * 25)
    assert scene_of(body, limits=Limits(load_work=20_000_000)).root.children


@pytest.mark.parametrize(
    ("html", "limit"),
    [
        ("<div>" * 40 + "</div>" * 40, "depth"),
        ("<table>" + '<tr><td colspan="1000" rowspan="0"/></tr>' * 200 + "</table>", "load_work"),
        (
            '<div style="display: grid">'
            + '<i style="grid-area: span 999 / span 999"/>'
            + "</div>",
            "load_work",
        ),
        ('<i style="float: left; width: 60px; height: 1px"/>' * 2000, "load_work"),
    ],
    ids=["depth", "table", "grid", "floats"],
)
def test_limits(html, limit):
    with pytest.raises(LimitError) as refusal:
        scene_of(label(html), limits=Limits(depth=30, load_work=100_000_000))
    assert refusal.value.limit == limit


@pytest.mark.parametrize(
    ("html", "message"),
    [
        ('<iframe style="display: block; border: 0"/>', "cannot be drawn"),
        ('<img src="missing.png" style="display: block"/>', "missing.png"),
        ('<div style="display: run-in"/>', "run-in"),
        ('<div style="display: grid; grid-template-columns: subgrid"/>', "subgrid"),
        ('<style>p::after { content: counter(x) }</style><p style="margin: 0"/>', "counter"),
    ],
)
def test_what_is_skipped_gives_one_warning(html, message):
    with pytest.warns(SvgWarning, match=message) as caught:
        assert letters("a" + html) == [(0, 8)]
    assert len(caught) == 1


def test_a_missing_image_shows_its_alternative_text():
    with pytest.warns(SvgWarning):
        assert letters('<img src="missing.png" alt="ab"/>') == [(0, 8), (10, 8)]
