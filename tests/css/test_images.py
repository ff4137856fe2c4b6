"""CSS images, as the background of a box of 100 by 40. The colours are calculated from CSS."""

import pytest

import svgfill

RED, BLUE, PURPLE, CLEAR = (255, 0, 0, 255), (0, 0, 255, 255), (128, 0, 128, 255), (0, 0, 0, 0)
TILE = "linear-gradient(red, red)"


def colors(style, *points):
    pixels = svgfill.render(
        '<svg xmlns="http://www.w3.org/2000/svg" width="100" height="40">'
        '<foreignObject width="100" height="40"><div xmlns="http://www.w3.org/1999/xhtml" '
        f'style="height: 40px; {style}"/></foreignObject></svg>'
    )
    return [tuple(pixels[y, x].tolist()) for x, y in points]


@pytest.mark.parametrize(
    ("background", "expected"),
    [
        (
            "linear-gradient(90deg, red 0.5px, blue 20.5px)",
            {(0, 0): RED, (10, 0): PURPLE, (30, 0): BLUE},
        ),
        (
            "linear-gradient(to bottom right, red 50%, blue 0)",
            {(95, 0): RED, (99, 3): BLUE, (0, 37): RED},
        ),
        ("-webkit-linear-gradient(left, red 50%, blue 50%)", {(49, 0): RED, (50, 0): BLUE}),
        ("linear-gradient(red 0.5px, transparent 20.5px)", {(0, 10): (255, 0, 0, 128)}),
        ("linear-gradient(red 0.5px, #0000ff80 20.5px)", {(0, 10): (170, 0, 85, 191)}),
        ("linear-gradient(90deg, red, 20.5px, blue)", {(20, 0): PURPLE}),
        ("linear-gradient(in srgb-linear, red 0.5px, blue 20.5px)", {(0, 10): (188, 0, 188, 255)}),
        (
            "repeating-linear-gradient(red 0 4px, blue 0 8px)",
            {(0, 3): RED, (0, 4): BLUE, (0, 8): RED},
        ),
        (
            "radial-gradient(closest-side, red 100%, blue 0)",
            {(2, 20): RED, (50, 1): RED, (9, 5): BLUE},
        ),
        ("radial-gradient(20px at 0.5px 0.5px, red, blue)", {(6, 8): PURPLE, (20, 9): BLUE}),
        ("radial-gradient(9px at 0.5px 0.5px, red -10px, blue 10px)", {(0, 0): PURPLE}),
        (
            "conic-gradient(at 50.5px 20.5px, red, blue)",
            {(50, 39): PURPLE, (99, 20): (191, 0, 64, 255)},
        ),
        (
            "conic-gradient(from 90deg, red 25%, blue 0)",
            {(60, 30): RED, (60, 10): BLUE, (40, 30): BLUE},
        ),
        (
            f"{TILE} right 5px top / 10px 10px no-repeat",
            {(85, 9): RED, (95, 9): CLEAR, (85, 10): CLEAR},
        ),
        (f"{TILE} 0 50% / 10px 10px repeat-x blue", {(99, 15): RED, (99, 14): BLUE}),
        (f"{TILE} 0 0 / 40px 100% space", {(39, 0): RED, (40, 0): CLEAR, (60, 0): RED}),
        ("linear-gradient(90deg, red 50%, blue 0) 0 / 45px round", {(24, 0): RED, (25, 0): BLUE}),
        (f"{TILE} 0 0 / 50% no-repeat, linear-gradient(blue, blue)", {(49, 0): RED, (50, 0): BLUE}),
    ],
)
def test_backgrounds(background, expected):
    found = colors(f"background: {background}", *expected)
    assert found == [pytest.approx(color, abs=3) for color in expected.values()]


def test_radii_that_overlap_are_reduced_alike():
    # They become 20 px, so the ends are half circles.
    found = colors("background: red; border-radius: 999px", (4, 4), (7, 7), (21, 0))
    assert found == [CLEAR, RED, RED]


@pytest.mark.parametrize(
    "image",
    [
        "linear-gradient(to up, red, blue)",
        "radial-gradient(red, 5px)",
        "conic-gradient(red 5px, blue)",
    ],
)
def test_an_invalid_image_is_ignored(image):
    with pytest.warns(svgfill.SvgWarning, match="invalid background-image"):
        assert colors(f"background: {TILE}; background-image: {image}", (0, 0)) == [RED]
