"""The primitives that work on one pixel at a time, against the specification's formulas."""

import numpy as np
import pytest
from filter_rig import assert_close, filtered, premultiplied, speckles, straight, window_of

from svgfill.scene import BLEND_MODES
from svgfill.scene import filters as p
from svgfill.scene.filters import SOURCE, SOURCE_ALPHA, Step

PIXELS = speckles(300, 9)
TOP = PIXELS / 255
BOTTOM = window_of(PIXELS, (-3, -2, 297, 7)) / 255
SHIFT = p.Offset(3, 2)
ORANGE = p.ColorMatrix((0, 0, 0, 0, 1, 0, 0, 0, 0, 0.5, 0, 0, 0, 0, 0, 0, 0, 0, 0.8, 0))


def to_linear(c):
    return np.where(c <= 0.04045, c / 12.92, ((c + 0.055) / 1.055) ** 2.4)


def to_srgb(c):
    return np.where(c <= 0.0031308, c * 12.92, 1.055 * c ** (1 / 2.4) - 0.055)


def matrix_of(values, matrix):
    rows = np.reshape(matrix, (4, 5))
    return (values @ rows[:, :4].T + rows[:, 4]).clip(0, 1)


def test_every_level_survives_a_trip_through_linear_light():
    levels = np.arange(256)
    alpha = np.broadcast_to(levels[:, None], (256, 256))
    color = np.minimum(levels, alpha)
    pixels = np.dstack([color, color, color, alpha]).astype(np.uint8)
    same = p.ColorMatrix(tuple(np.eye(4, 5).ravel()))
    assert np.array_equal(filtered(pixels, Step(same, (SOURCE,), linear=True)), pixels)


@pytest.mark.parametrize("seed", range(40))
def test_color_matrix_on_any_kind_of_input(seed):
    """Zeros in the matrix and single-colour inputs each select a shorter way."""
    random = np.random.default_rng(seed)
    rows = random.uniform(-0.6, 1.2, (4, 5))
    for part in (np.s_[:3, :3], np.s_[:3, 3], np.s_[3, :3], np.s_[3, 4]):
        rows[part] *= random.random() < 0.4
    matrix = tuple(rows.ravel().tolist())
    values = straight(PIXELS)
    orange = matrix_of(values, ORANGE.values) * (values[..., 3:] > 0)
    for source, before in ((SOURCE, values), (SOURCE_ALPHA, values * [0, 0, 0, 1]), (0, orange)):
        actual = filtered(PIXELS, ORANGE, Step(p.ColorMatrix(matrix), (source,)))
        assert_close(actual, premultiplied(matrix_of(before, matrix)))


def test_color_matrix_in_linear_light():
    matrix = (0.5, 0.2, 0, 0, 0, 0, 1, 0, 0, 0.1, 0.3, 0.3, 0.3, 0, 0, 0, 0, 0, 1, 0)
    values = straight(PIXELS)
    values[..., :3] = to_linear(values[..., :3])
    values = matrix_of(values, matrix)
    values[..., :3] = to_srgb(values[..., :3])
    actual = filtered(PIXELS, Step(p.ColorMatrix(matrix), (SOURCE,), linear=True))
    assert_close(actual, premultiplied(values), 0.7)


def test_transfer_functions():
    pixels = PIXELS.copy()
    pixels[..., 3] = 255
    curves = (
        p.Curve("table", (1, 0, 0.5)),
        p.Curve("discrete", (0.2, 1, 0.6)),
        p.Curve("gamma", (1.5, 2.5, 0.1)),
        p.Curve("linear", (0.5, 0.25)),
    )
    r, _, b, a = np.moveaxis(pixels / 255, 2, 0)
    expected = [
        np.interp(r, [0, 0.5, 1], [1, 0, 0.5]),
        np.take([0.2, 1, 0.6], pixels[..., 1] // 85, mode="clip"),
        1.5 * b**2.5 + 0.1,
        0.5 * a + 0.25,
    ]
    assert_close(filtered(pixels, p.Transfer(curves)), premultiplied(np.dstack(expected)))


def test_transfer_that_fills_gaps_finds_them_black():
    curves = (p.Curve(), p.Curve(), p.Curve(), p.Curve("linear", (0, 1)))
    actual = filtered(PIXELS, ORANGE, Step(p.Transfer(curves), (0,)))
    assert_close(actual, np.where(TOP[..., 3:] > 0, [1, 0.5, 0, 1], [0, 0, 0, 1]))


@pytest.mark.parametrize("source", [SOURCE, SOURCE_ALPHA])
@pytest.mark.parametrize("operator", ["over", "in", "out", "atop", "xor", "lighter", "arithmetic"])
def test_composite(operator, source):
    a, b = (image * (1 if source == SOURCE else [0, 0, 0, 1]) for image in (TOP, BOTTOM))
    qa, qb = a[..., 3:], b[..., 3:]
    expected = {
        "over": a + b * (1 - qa),
        "in": a * qb,
        "out": a * (1 - qb),
        "atop": a * qb + b * (1 - qa),
        "xor": a * (1 - qb) + b * (1 - qa),
        "lighter": a + b,
        "arithmetic": 0.5 * a * b - a + 0.9 * b + 0.1,
    }[operator]
    step = p.Arithmetic(0.5, -1, 0.9, 0.1) if operator == "arithmetic" else p.Composite(operator)
    assert_close(filtered(PIXELS, Step(SHIFT, (source,)), Step(step, (source, 0))), expected)


def luminosity(c):
    return c @ np.array([[0.3], [0.59], [0.11]])


def with_luminosity(c, wanted):
    c = c + wanted - luminosity(c)
    low, high = c.min(2, keepdims=True), c.max(2, keepdims=True)
    c = np.where(low < 0, wanted + (c - wanted) * wanted / (wanted - low), c)
    return np.where(high > 1, wanted + (c - wanted) * (1 - wanted) / (high - wanted), c)


def with_saturation(c, model):
    spread = np.ptp(c, 2, keepdims=True)
    scaled = (c - c.min(2, keepdims=True)) * np.ptp(model, 2, keepdims=True) / spread
    return np.where(spread > 0, scaled, 0)


def hard_light(s, b):
    return np.where(s <= 0.5, b * 2 * s, b + (2 * s - 1) - b * (2 * s - 1))


def soft_light(s, b):
    d = np.where(b <= 0.25, ((16 * b - 12) * b + 4) * b, np.sqrt(b))
    return np.where(s <= 0.5, b - (1 - 2 * s) * b * (1 - b), b + (2 * s - 1) * (d - b))


MIXES = {
    "normal": lambda s, b: s,
    "multiply": lambda s, b: s * b,
    "screen": lambda s, b: s + b - s * b,
    "overlay": lambda s, b: hard_light(b, s),
    "darken": np.minimum,
    "lighten": np.maximum,
    "color-dodge": lambda s, b: np.where(b == 0, 0, np.minimum(1, b / (1 - s))),
    "color-burn": lambda s, b: np.where(b == 1, 1, 1 - np.minimum(1, (1 - b) / s)),
    "hard-light": hard_light,
    "soft-light": soft_light,
    "difference": lambda s, b: abs(s - b),
    "exclusion": lambda s, b: s + b - 2 * s * b,
    "hue": lambda s, b: with_luminosity(with_saturation(s, b), luminosity(b)),
    "saturation": lambda s, b: with_luminosity(with_saturation(b, s), luminosity(b)),
    "color": lambda s, b: with_luminosity(s, luminosity(b)),
    "luminosity": lambda s, b: with_luminosity(b, luminosity(s)),
}


@pytest.mark.parametrize("mode", BLEND_MODES)
def test_blend(mode):
    qa, qb = TOP[..., 3:], BOTTOM[..., 3:]
    expected = TOP + BOTTOM
    if mode != "plus-lighter":
        with np.errstate(all="ignore"):
            mixed = np.nan_to_num(MIXES[mode](TOP[..., :3] / qa, BOTTOM[..., :3] / qb))
        expected = TOP * (1 - qb) + BOTTOM * (1 - qa) + qa * qb * np.dstack([mixed, qa * 0 + 1])
    assert_close(filtered(PIXELS, SHIFT, Step(p.Blend(mode), (SOURCE, 0))), expected)


def test_merge_stacks_its_inputs_and_a_flood_keeps_to_its_subregion():
    flood = Step(p.Flood((0, 0.4, 1, 0.5)), subregion=(10, 2, 50, 4))
    under = np.zeros_like(TOP)
    under[2:6, 10:60] = (0, 0.2, 0.5, 0.5)
    actual = filtered(PIXELS, flood, Step(p.Merge(), (0, SOURCE)))
    assert_close(actual, TOP + under * (1 - TOP[..., 3:]))
