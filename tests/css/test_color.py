import subprocess
import sys

import pytest

from svgfill.css.color import parse_color
from svgfill.css.color_spaces import SPACES, convert

# As Chromium 156 computes them.
COLOURS = {
    "rebeccapurple": "663399ff",
    "ReD": "ff0000ff",
    "#0f08": "00ff0088",
    "#123456": "123456ff",
    "rgb(0 128 0)": "008000ff",
    "rgb(10%, 20%, 30%)": "1a334cff",
    "rgba(300, -5, 12.6, 50%)": "ff000d80",
    "rgb(1e2 none 50% / .25)": "64008040",
    "rgb(calc(100 + 28) 0 0)": "800000ff",
    "rgb(/**/1, 2, 3)": "010203ff",
    "hsl(120, 100%, 25%)": "008000ff",
    "hsla(-0.25turn 60 40 / 20%)": "6629a333",
    "hwb(200 20% 30%)": "3388b2ff",
    "hwb(0 80% 80%)": "808080ff",
    "lab(50 40 -30)": "a55babff",
    "lab(5% 10% -10%)": "1c0922ff",
    "lch(60 50 130deg)": "649f48ff",
    "oklab(0.6 -0.1 0.1)": "599233ff",
    "oklch(70% 0.1 250 / 0.5)": "6da3da80",
    "oklch(0.7 0.4 30)": "ff0000ff",
    "color(srgb 0.2 40% 2)": "3366ffff",
    "color(srgb-linear 0.2 0.4 0.002)": "7caa07ff",
    "color(display-p3 0.3 0.6 0.4)": "249b61ff",
    "color(a98-rgb 0.4 0.6 0.3)": "439a45ff",
    "color(prophoto-rgb 0.4 0.5 0.3)": "6b9753ff",
    "color(rec2020 0.4 0.5 0.3)": "648e54ff",
    "color(xyz 0.2 0.3 0.4)": "00a7a4ff",
    "color(xyz-d65 0.2 0.3 0.4)": "00a7a4ff",
    "color(xyz-d50 0.2 0.3 0.2)": "3ba783ff",
    "light-dark(teal, red)": "008080ff",
    "color-mix(in srgb, red, blue 25%)": "bf0040ff",
    "color-mix(in srgb, 20% red, blue 30%)": "66009980",
    "color-mix(in srgb, red, transparent)": "ff000080",
    "color-mix(in srgb-linear, red 80%, lime 80%)": "bcbc00ff",
    "color-mix(in oklab, red, blue)": "8c53a2ff",
    "color-mix(red, blue)": "8c53a2ff",
    "color-mix(in oklch, white, blue)": "73a3ffff",
    "color-mix(in lch, peru 40%, palegoldenrod)": "dfc279ff",
    "color-mix(in hsl longer hue, red, lime)": "0000ffff",
    "color-mix(in hsl decreasing hue, red, yellow 30%)": "8000ffff",
    "color-mix(in hsl increasing hue, blue, yellow)": "ff0080ff",
    "color-mix(in hwb, black, rgb(0 200 100 / .5))": "004321bf",
    "color-mix(in oklch, oklch(0.7 0.1 none), oklch(0.5 0.1 140))": "5f8f54ff",
    "color-mix(in xyz, color-mix(in lab, red, white), black 10%)": "ff987aff",
    "rgb(from teal b g r / 50%)": "80800080",
    "hsl(from red calc(h + 120) s calc(l / 2))": "008000ff",
    "oklch(from #4080c0 calc(l * 0.8) c h)": "1a5d9aff",
    "color(from orange srgb b g r)": "00a5ffff",
    "Canvas": "ffffffff",
    "CanvasText": "000000ff",
    "LinkText": "0000eeff",
    "ButtonFace": "efefefff",
    "GrayText": "808080ff",
    "Mark": "ffff00ff",
    "ThreeDFace": "efefefff",
    "ActiveBorder": "000000ff",
    "Window": "ffffffff",
}


@pytest.mark.parametrize("text", COLOURS)
def test_colours(text):
    expected = [byte / 255 for byte in bytes.fromhex(COLOURS[text])]
    assert parse_color(text) == pytest.approx(expected, abs=1 / 255)


@pytest.mark.parametrize(
    "text",
    [
        "",
        "none",
        "#12345",
        "#ggg",
        "123456",
        "red blue",
        "url(#a)",
        "rgb(1, 2)",
        "rgb(1, 2 3)",
        "rgb(1, 2%, 3)",
        "rgb(1, none, 3)",
        "rgb(1 2 3 4)",
        "rgb(1 2 3 /)",
        "rgb(1px 2 3)",
        "hsl(0, 100, 50)",
        "hsl(10% 100% 50%)",
        "lab(1, 2, 3)",
        "color()",
        "color(lab 1 2 3)",
        "light-dark(red)",
        "light-dark(red, nonsense)",
        "color-mix()",
        "color-mix(in rgb, red, blue)",
        "color-mix(in srgb longer hue, red, blue)",
        "color-mix(in srgb, red 120%, blue)",
        "icc-color(name, 1)",
        pytest.param("light-dark(" * 5000, id="deep"),
        pytest.param(f"rgb({'9' * 5000} 0 0 0)", id="long"),
    ],
)
def test_what_is_not_a_colour(text):
    assert parse_color(text) is None


def test_current_color():
    red = (1.0, 0.0, 0.0, 1.0)
    assert parse_color(" currentColor ", red) == red
    assert parse_color("color-mix(in srgb, currentColor, transparent)", red) == (1, 0, 0, 0.5)
    assert parse_color("currentColor") is None
    assert parse_color("light-dark(currentColor, red)") is None


def test_an_icc_color_falls_back_to_srgb():
    assert parse_color("#00f icc-color(print, 1, 0.9, 0, 0)") == (0, 0, 1, 1)


@pytest.mark.parametrize("name", ["rgb", "hsl", "hwb", "lab", "lch", "oklab", "oklch"])
@pytest.mark.parametrize("number", ["1e999", "-1e999", "calc(NaN)"])
def test_extreme_numbers_stay_in_range(name, number):
    color = f"{name}({number} {number} {number} / {number})"
    for text in (color, f"color-mix(in hsl, {color}, red)", f"lch(from {color} l c h)"):
        assert all(0 <= value <= 1 for value in parse_color(text))


@pytest.mark.parametrize("space", SPACES)
def test_conversions_come_back(space):
    rgb = [0.9, 0.01, 0.4]
    assert convert(convert(rgb, "srgb", space), space, "srgb") == pytest.approx(rgb)


def test_common_colours_need_no_css_parser():
    code = (
        "import sys; from svgfill.css.color import parse_color;"
        "assert all(map(parse_color, ['red', '#123', 'rgb(1, 2, 3)', 'rgba(1%,2%,3%,.5)']));"
        "assert 'tinycss2' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", code], check=True)
