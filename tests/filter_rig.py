"""Run filter primitives on an array, with no SVG and no compositor in between."""

import numpy as np

from svgfill._base.limits import Budget, Limits
from svgfill.filters.plan import plan_filters
from svgfill.geometry.affine import IDENTITY
from svgfill.scene import Bitmap, Group, Image
from svgfill.scene.filters import SOURCE, Filter, Step


def speckles(width=45, height=37, seed=1):
    """Return random premultiplied RGBA bytes, some of them opaque and some transparent."""
    random = np.random.default_rng(seed)
    alpha = random.integers(-40, 330, (height, width, 1)).clip(0, 255)
    return np.dstack([random.random((height, width, 3)) * alpha, alpha]).round().astype(np.uint8)


def window_of(pixels, box, origin=(0, 0)):
    """Return the part of an array in `box`, with zeros where the array does not reach."""
    ys, xs = np.arange(box[1], box[3]) - origin[1], np.arange(box[0], box[2]) - origin[0]
    inside = np.outer((ys >= 0) & (ys < pixels.shape[0]), (xs >= 0) & (xs < pixels.shape[1]))
    return pixels.take(ys, 0, mode="clip").take(xs, 1, mode="clip") * inside[..., None]


def plan_for(pixels, steps, window=None, region=None, limits=None):
    height, width = pixels.shape[:2]
    whole = (0, 0, width, height)
    steps = tuple(step if isinstance(step, Step) else Step(step, (SOURCE,)) for step in steps)
    group = Group(
        (Image(Bitmap(width, height, pixels.tobytes())),), filters=(Filter(steps, region or whole),)
    )
    return plan_filters(group, IDENTITY, window or whole, Budget(limits or Limits()))


def filtered(pixels, *steps, window=None, region=None):
    """Return the premultiplied result in `window`. A bare primitive reads the source."""
    window = window or (0, 0, pixels.shape[1], pixels.shape[0])
    plan = plan_for(pixels, steps, window, region)
    if plan is None:
        return np.zeros((window[3] - window[1], window[2] - window[0], 4), np.uint8)
    assert plan.placement is IDENTITY
    result = plan.run(lambda node, matrix, box: bytearray(window_of(pixels, box).tobytes()))
    left, top, right, bottom = plan.box
    result = np.frombuffer(result, np.uint8).reshape(bottom - top, right - left, 4)
    return window_of(result, window, (left, top))


def straight(pixels):
    values = pixels / 255
    values[..., :3] /= np.maximum(values[..., 3:], 1e-9)
    return values


def premultiplied(values):
    values = values.clip(0, 1)
    return np.dstack([values[..., :3] * values[..., 3:], values[..., 3]])


def assert_close(actual, expected, levels=0.6):
    """Compare bytes with premultiplied fractions, which are first held to valid colours."""
    expected = expected.clip(0, 1)
    expected = np.minimum(expected, expected[..., 3:])
    assert np.abs(actual - expected * 255).max() <= levels
