import io

import numpy as np
import pytest
from PIL import Image

import svgfill

# Four stripes of 10 x 20, and a shape outside the page that no fit may show.
STRIPES = """<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 40 20">
<path id="r" d="M0 0h10v20H0z" fill="#f00"/><path d="M10 0h10v20H10z" fill="#0f0"/>
<path d="M20 0h10v20H20z" fill="#00f"/><path d="M30 0h10v20H30z"/>
<path d="M0 -9h40v5H0z" fill="#ff0"/></svg>"""
COLORS = {"r": (255, 0, 0, 255), "g": (0, 255, 0, 255), "b": (0, 0, 255, 255), "k": (0, 0, 0, 255)}
DISC = """<svg xmlns="http://www.w3.org/2000/svg" width="30" height="20">
<circle cx="10" cy="10" r="9" fill="#c83" opacity=".6"/></svg>"""


def stripes(size, box, widths):
    """A canvas of `size`, with stripes that start at x and reach from the top to the bottom."""
    pixels = np.zeros((size[1], size[0], 4), np.uint8)
    x, top, bottom = box
    for name, width in widths.items():
        pixels[top:bottom, x : x + width] = COLORS[name]
        x += width
    return pixels


def equal(width):
    return dict.fromkeys("rgbk", width)


@pytest.mark.parametrize(
    ("size", "options", "expected"),
    [
        ((80, 80), {}, stripes((80, 80), (0, 20, 60), equal(20))),
        ((80, 80), {"fit": "contain"}, stripes((80, 80), (0, 20, 60), equal(20))),
        ((80, 80), {"fit": "inside"}, stripes((80, 40), (0, 0, 40), equal(20))),
        ((80, 10), {"fit": "inside"}, stripes((20, 10), (0, 0, 10), equal(5))),
        ((80, 80), {"fit": "cover"}, stripes((80, 80), (0, 0, 80), {"g": 40, "b": 40})),
        ((80, 10), {"fit": "cover"}, stripes((80, 10), (0, 0, 10), equal(20))),
        ((80, 80), {"fit": "fill"}, stripes((80, 80), (0, 0, 80), equal(20))),
        ((80, None), {"fit": "cover"}, stripes((80, 40), (0, 0, 40), equal(20))),
    ],
)
def test_fit(size, options, expected):
    pixels = svgfill.render(STRIPES, width=size[0], height=size[1], **options)
    assert np.array_equal(pixels, expected)


@pytest.mark.parametrize(
    ("size", "options", "expected"),
    [
        ((80, None), {}, stripes((40, 20), (0, 0, 20), equal(10))),
        ((20, None), {}, stripes((20, 10), (0, 0, 10), equal(5))),
        ((None, 90), {"scale": 2}, stripes((80, 40), (0, 0, 40), equal(20))),
        ((80, 80), {}, stripes((80, 80), (20, 30, 50), equal(10))),
        ((80, 80), {"fit": "inside"}, stripes((40, 20), (0, 0, 20), equal(10))),
        ((20, 80), {"fit": "cover"}, stripes((20, 20), (0, 0, 20), {"g": 10, "b": 10})),
        ((20, 80), {"fit": "fill"}, stripes((20, 20), (0, 0, 20), equal(5))),
    ],
)
def test_without_enlarging(size, options, expected):
    pixels = svgfill.render(STRIPES, width=size[0], height=size[1], enlarge=False, **options)
    assert np.array_equal(pixels, expected)


@pytest.mark.parametrize("fit", ["cover", "fill"])
def test_an_element_fills_the_canvas(fit):
    pixels = svgfill.render(STRIPES, element="r", width=33, height=7, fit=fit)
    assert np.array_equal(pixels, stripes((33, 7), (0, 0, 7), {"r": 33}))


@pytest.mark.parametrize("mode", ["RGB", "L"])
@pytest.mark.parametrize(
    ("background", "opaque"), [(None, "white"), ("teal", "teal"), ("#00f3", "#ccf")]
)
@pytest.mark.parametrize("width", [30, 1201])
def test_modes_without_alpha(mode, background, opaque, width):
    expected = svgfill.to_image(DISC, background=opaque, width=width).convert(mode)
    options = {"mode": mode, "background": background, "width": width}
    assert np.array_equal(svgfill.render(DISC, **options), expected)
    png = Image.open(io.BytesIO(svgfill.to_png(DISC, **options)))
    for image in (png, svgfill.to_image(DISC, **options)):
        assert (image.mode, image.tobytes()) == (mode, expected.tobytes())


@pytest.mark.parametrize(("name", "choice"), [("fit", "cover"), ("mode", "RGB")])
def test_a_wrong_choice_lists_the_right_ones(name, choice):
    with pytest.raises(ValueError, match=f"{name} must be one of .*'{choice}'"):
        svgfill.render(DISC, **{name: "other"})
