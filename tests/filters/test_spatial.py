"""The primitives that move pixels or mix neighbours, against plain NumPy."""

import numpy as np
import pytest
from filter_rig import assert_close, filtered, premultiplied, speckles, straight, window_of
from numpy.lib.stride_tricks import sliding_window_view

from svgfill.scene import filters as p
from svgfill.scene.filters import SOURCE, Step

PIXELS = speckles()
HEIGHT, WIDTH = PIXELS.shape[:2]
VALUES = PIXELS / 255
AROUND = (-30, -20, 80, 70)
PADDING = {"none": "constant", "duplicate": "edge", "wrap": "wrap"}


def blur_weights(deviation):
    if deviation == 0:
        return np.ones(1)
    if deviation < 2:
        reach = np.ceil(3 * deviation)
        weights = np.exp(-(np.arange(-reach, reach + 1) ** 2) / (2 * deviation**2))
    else:
        d = int(deviation * 3 * np.sqrt(2 * np.pi) / 4 + 0.5)
        weights = np.convolve(np.convolve(np.ones(d), np.ones(d)), np.ones(d if d % 2 else d + 1))
    return weights / weights.sum()


def blur_matrix(deviation, outputs, size):
    weights = blur_weights(deviation)
    index = np.subtract.outer(outputs, np.arange(size)) + len(weights) // 2
    return weights.take(index, mode="clip") * ((index >= 0) & (index < len(weights)))


def blurred(values, x, y, box):
    across = blur_matrix(x, np.arange(box[0], box[2]), values.shape[1])
    down = blur_matrix(y, np.arange(box[1], box[3]), values.shape[0])
    return np.einsum("ai,ijc,bj->abc", down, values, across, optimize=True)


@pytest.mark.parametrize(
    "deviation", [(0.3, 1.99), (1, 0), (0, 2), (2.6, 3.3), (21, 22), (40, 0), (0, 150)]
)
def test_blur(deviation):
    actual = filtered(PIXELS, p.Blur(deviation), window=AROUND, region=AROUND)
    assert_close(actual, blurred(VALUES, *deviation, AROUND))


@pytest.mark.parametrize("left", [-400, -170, 60, 170, 330])
def test_a_wide_blur_is_right_far_from_its_source(left):
    window, region = (left, 0, left + 20, HEIGHT), (-600, 0, 600, HEIGHT)
    boost = Step(p.Arithmetic(0, 10, 0, 0), (0, 0))
    actual = filtered(PIXELS, p.Blur((160, 0)), boost, window=window, region=region)
    assert_close(actual, 10 * blurred(VALUES, 160, 0, window))


@pytest.mark.parametrize("edge", ["duplicate", "wrap"])
def test_blur_edge_modes(edge):
    padded = np.pad(VALUES, ((20, 20), (20, 20), (0, 0)), PADDING[edge])
    expected = blurred(padded, 3, 1, (20, 20, 20 + WIDTH, 20 + HEIGHT))
    assert_close(filtered(PIXELS, p.Blur((3, 1), edge)), expected)


def test_drop_shadow():
    shadow = blurred(VALUES, 2, 3, (-4, 2, WIDTH - 4, HEIGHT + 2))[..., 3:] * [0.5, 0, 0.25, 0.5]
    actual = filtered(PIXELS, p.DropShadow(4, -2, (2, 3), (1, 0, 0.5, 0.5)))
    assert_close(actual, VALUES + shadow * (1 - VALUES[..., 3:]))


@pytest.mark.parametrize("dilate", [False, True])
@pytest.mark.parametrize("radius", [(1, 1), (0, 3), (2, 0), (7, 1), (1, 25), (60, 0)])
def test_morphology(radius, dilate):
    x, y = radius
    padded = window_of(PIXELS, (AROUND[0] - x, AROUND[1] - y, AROUND[2] + x, AROUND[3] + y))
    windows = sliding_window_view(padded, (2 * y + 1, 2 * x + 1), (0, 1))
    actual = filtered(PIXELS, p.Morphology(radius, dilate), window=AROUND, region=AROUND)
    assert np.array_equal(actual, windows.max((3, 4)) if dilate else windows.min((3, 4)))


def test_a_boundless_dilation_spreads_the_largest_value():
    assert (filtered(PIXELS, p.Morphology((1e30, 1e30), True)) == PIXELS.max((0, 1))).all()


@pytest.mark.parametrize("keep_alpha", [False, True])
@pytest.mark.parametrize("edge", PADDING)
def test_convolve(edge, keep_alpha):
    matrix = np.array([[0.1, -0.2, 0.3, 0], [0.4, 0.2, -0.1, 0.3]])
    values = straight(PIXELS) if keep_alpha else VALUES
    padded = np.pad(values, ((0, 1), (3, 0), (0, 0)), PADDING[edge])
    total = (sliding_window_view(padded, (2, 4), (0, 1)) * matrix[::-1, ::-1]).sum((3, 4))
    if keep_alpha:
        expected = premultiplied(np.dstack([total[..., :3] + 0.1, VALUES[..., 3]]))
    else:
        alpha = (total[..., 3:] + 0.1).clip(0, 1)
        expected = np.dstack([total[..., :3] + 0.1 * alpha, alpha])
    convolve = p.Convolve(4, 2, tuple(matrix.ravel()), (3, 0), 0.1, edge, keep_alpha)
    assert_close(filtered(PIXELS, convolve), expected)


def test_convolve_spaces_its_samples_by_the_kernel_unit():
    convolve = p.Convolve(3, 1, (1, 0, 0), (1, 0), edge="none", unit=(4, 4))
    expected = window_of(PIXELS, (4, 0, WIDTH + 4, HEIGHT))
    assert np.array_equal(filtered(PIXELS, convolve), expected)


def test_tile():
    piece = Step(p.Offset(0, 0), (SOURCE,), subregion=(5, 7, 11, 4))
    ys, xs = (np.arange(HEIGHT) - 7) % 4 + 7, (np.arange(WIDTH) - 5) % 11 + 5
    assert np.array_equal(filtered(PIXELS, piece, Step(p.Tile(), (0,))), PIXELS[ys][:, xs])


def test_displacement():
    shifts = straight(PIXELS)
    ys, xs = np.indices((HEIGHT, WIDTH))
    xs = xs + np.floor(9.1 * (shifts[..., 1] - 0.5) + 0.5001).astype(int)
    ys = ys + np.floor(-5.3 * (shifts[..., 3] - 0.5) + 0.5).astype(int)
    expected = np.pad(PIXELS, ((9, 9), (9, 9), (0, 0)))[ys + 9, xs + 9]
    actual = filtered(PIXELS, Step(p.Displace((9.1, -5.3), 1, 3), (SOURCE, SOURCE)))
    assert np.array_equal(actual, expected)
