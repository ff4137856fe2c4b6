"""Warnings tell the truth both ways. Any that a test does not expect fails it."""

import pytest
from svg_scenes import BOX, LIME, fills, warned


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
