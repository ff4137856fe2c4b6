import pytest
from polygons import svg

import svgfill

HALF, QUARTER = "linear-gradient(#00000080,#00000080)", "linear-gradient(#00000040,#00000040)"


def alpha(style, root=""):
    body = f'<rect width="64" height="64" style="{style}"/>'
    return svgfill.render(svg(body).replace("<svg", f"<svg {root}", 1))[..., 3]


@pytest.mark.parametrize("name", ["mask", "mask-image", "-webkit-mask", "-webkit-mask-image"])
def test_a_gradient_is_a_mask_by_its_alpha(name):
    row = alpha(f"{name}:linear-gradient(90deg,transparent,#000)")[9]
    # Half a level each for the ramp's steps, for rounding them, and for applying the mask.
    assert row == pytest.approx([255 * (x + 0.5) / 64 for x in range(64)], abs=1.5)


@pytest.mark.parametrize(
    ("declaration", "share"),
    [
        ("mask-composite:add", 0.25 + 0.75 * 0.5),
        ("mask-composite:subtract", 0.25 * 0.5),
        ("mask-composite:intersect", 0.25 * 0.5),
        ("mask-composite:exclude", 0.25 * 0.5 + 0.75 * 0.5),
        ("-webkit-mask-composite:destination-out", 0.75 * 0.5),
    ],
)
def test_layers_are_combined(declaration, share):
    assert alpha(f"mask:{QUARTER},{HALF};{declaration}")[9, 9] == pytest.approx(255 * share, abs=2)


def test_subtract_takes_the_lower_layer_from_the_upper():
    assert alpha(f"mask:{HALF} subtract,{QUARTER}")[9, 9] == pytest.approx(255 * 0.375, abs=2)


def test_size_position_and_repeat():
    mask = alpha("mask:linear-gradient(#000,#000) 8px 100%/16px 25% no-repeat")
    assert (mask[48:, 8:24] == 255).all()
    assert mask.sum() == 255 * 16 * 16


def test_luminance():
    assert alpha("mask:linear-gradient(#0f0,#0f0) luminance")[9, 9] == pytest.approx(182, abs=1)


def test_layers_without_an_image_are_no_mask():
    assert alpha("mask-image:none,none").min() == 255


def test_the_roots_radius_cuts_the_drawing_but_not_the_background():
    assert alpha("", 'style="border-radius:50%"').sum() / 255 == pytest.approx(3217, abs=8)
    assert alpha("", f'style="border-radius:50%;background:{HALF}"')[0, 0] == 128
