"""`text-shadow`. Each glyph is a box 10 px wide and 5 px high that stands on the baseline."""

import pytest
from font_builder import BOXES, origins, scene_of, shapes_in

import svgfill
from svgfill import LimitError, Limits, SvgWarning

RED, LIME, BLUE = (1, 0, 0, 1), (0, 1, 0, 1), (0, 0, 1, 1)


def fills(body):
    return [(shape.fill.paint, shape.fill.opacity) for shape, _ in shapes_in(scene_of(body).root)]


def test_the_first_shadow_is_on_top_and_all_are_beneath_the_text():
    body = '<text fill="blue" style="text-shadow: 1px 2px red, lime -3px 0">a</text>'
    assert origins(body) == [(-3, 0), (1, 2), (0, 0)]
    assert fills(body) == [(LIME, 1), (RED, 1), (BLUE, 1)]


def test_lengths_are_inherited_as_computed_and_the_colour_is_the_texts_own():
    text = '<text font-size="20" color="lime" fill="blue" fill-opacity="0.25">a</text>'
    body = f'<g color="red" style="text-shadow: 1em 0">{text}</g>'
    assert origins(body) == [(10, 0), (0, 0)]
    assert fills(body) == [(LIME, 1), (BLUE, 0.25)]


def test_the_blur_radius_is_two_standard_deviations():
    markup = """<svg xmlns="http://www.w3.org/2000/svg" width="100" height="100">
        <text y="99" font-size="400" x="-350" fill="#0000" style="text-shadow: 0 0 20px">a</text>
        </svg>"""
    alpha = svgfill.render(markup, fonts=[BOXES], font_family="Boxes", system_fonts=False)[20, :, 3]
    edge_and_one_deviation_out = alpha[[49, 50]].mean(), alpha[[59, 60]].mean()
    assert edge_and_one_deviation_out == pytest.approx((127.5, 255 * 0.159), abs=4)


@pytest.mark.parametrize(
    "value",
    ["1px", "1 1", "1px 1px -1px", "1px 1px 1px 1px", "1% 1px", "inset 1px 1px", "1px 1px,"],
)
def test_an_invalid_list_is_reported(value):
    with pytest.warns(SvgWarning, match="invalid text-shadow"):
        assert origins(f'<text style="text-shadow: {value}">a</text>') == [(0, 0)]


def test_a_shadow_does_not_clip():
    clip = '<clipPath id="c"><text style="text-shadow: 20px 0">a</text></clipPath>'
    markup = f"""<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 -8 40 8" width="40" height="8">
        {clip}<rect y="-8" width="40" height="8" clip-path="url(#c)"/></svg>"""
    alpha = svgfill.render(markup, fonts=[BOXES], font_family="Boxes", system_fonts=False)[4, :, 3]
    assert (alpha[8], alpha[28]) == (255, 0)


def test_shadows_count_as_elements():
    shadows = ",".join(["1px 1px"] * 200)
    with pytest.raises(LimitError, match="shadows"):
        scene_of(f'<text style="text-shadow: {shadows}">a</text>', limits=Limits(elements=1000))
