"""Lighting and noise, against direct readings of the specification."""

import math

import numpy as np
import pytest
from filter_rig import assert_close, filtered, premultiplied, speckles

from svgfill.scene import filters as p
from svgfill.scene.filters import Step

PIXELS = speckles(21, 17)
COLOR = (1.0, 0.6, 0.2, 1.0)


def unit(vectors):
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)


def sobel_across(heights):
    """One-sided differences at the edges, averaged 1:2:1 over the rows that exist."""
    rise = np.pad(2 * np.gradient(heights, axis=1), ((1, 1), (0, 0)))
    present = np.pad(np.ones_like(heights), ((1, 1), (0, 0)))
    total, weight = (v[:-2] + 2 * v[1:-1] + v[2:] for v in (rise, present))
    return total / weight


@pytest.mark.parametrize("shininess", [None, 6.5])
@pytest.mark.parametrize(
    "light",
    [
        p.DistantLight(130, 40),
        p.PointLight((4, 20, 9)),
        p.SpotLight((2, 3, 12), (12, 9, 0), 3),
        p.SpotLight((2, 3, 12), (12, 9, 0), 1, 25),
    ],
)
def test_lighting(light, shininess):
    heights = 2.5 * PIXELS[..., 3] / 255
    normals = unit(np.dstack([-sobel_across(heights), -sobel_across(heights.T).T, heights * 0 + 1]))
    ys, xs = np.indices(heights.shape) + 0.5
    if isinstance(light, p.DistantLight):
        azimuth, elevation = np.radians(light)
        rays = unit(np.array([np.cos(azimuth), np.sin(azimuth), np.tan(elevation)]))
    else:
        rays = unit(light.position - np.dstack([xs, ys, heights]))
    strength = 0.9
    if isinstance(light, p.SpotLight):
        cosine = -rays @ unit(np.subtract(light.target, light.position))
        fade = ((cosine - math.cos(math.radians(light.cone))) / 0.016).clip(0, 1)
        strength *= cosine.clip(0) ** light.exponent * fade
    if shininess is not None:
        rays = unit(np.add(rays, [0, 0, 1]))
    rgb = (strength * (normals * rays).sum(2).clip(0) ** (shininess or 1))[..., None] * COLOR[:3]
    expected = np.dstack([rgb, heights * 0 + 1 if shininess is None else rgb.max(2)])
    assert_close(filtered(PIXELS, p.Lighting(light, COLOR, 2.5, 0.9, shininess)), expected)


def lattice(seed):
    state = seed if seed > 0 else 1 - seed

    def random():
        nonlocal state
        state = state * 16807 % (2**31 - 1)
        return state

    slopes = unit(np.array([random() % 512 - 256 for _ in range(2048)]).reshape(4, 256, 2))
    order = list(range(256))
    for i in range(255, 0, -1):
        j = random() % 256
        order[i], order[j] = order[j], order[i]
    return np.array(order), slopes


def perlin(x, y, order, slopes):
    total = 0
    for cell_x in (np.floor(x), np.floor(x) + 1):
        for cell_y in (np.floor(y), np.floor(y) + 1):
            index = order[(order[cell_x.astype(int) % 256] + cell_y.astype(int)) % 256]
            away = np.dstack([x - cell_x, y - cell_y])
            weight = (1 - 3 * away**2 + 2 * abs(away) ** 3).prod(2)
            total = total + weight * (slopes[:, index] * away).sum(3)
    return np.moveaxis(total, 0, 2)


@pytest.mark.parametrize("fractal", [False, True])
@pytest.mark.parametrize("seed", [0, 7, -3])
def test_turbulence(seed, fractal):
    box = (-12, -5, 30, 20)
    ys, xs = np.mgrid[-5:20, -12:30] + 0.5
    tables = lattice(seed)
    octaves = [perlin(xs * 0.07 * k, ys * 0.11 * k, *tables) / k for k in (1, 2, 4)]
    expected = (sum(octaves) + 1) / 2 if fractal else np.abs(octaves).sum(0)
    step = Step(p.Turbulence((0.07, 0.11), 3, seed, fractal))
    assert_close(filtered(PIXELS, step, window=box, region=box), premultiplied(expected))


def test_stitched_noise_meets_itself_at_the_edges_of_its_tile():
    def seam(stitch):
        box = (30, 10, 330, 210)
        step = Step(p.Turbulence((0.012, 0.017), 2, 4, True, stitch))
        noise = filtered(PIXELS, step, window=box, region=box).astype(int)
        return max(abs(noise[0] - noise[-1]).max(), abs(noise[:, 0] - noise[:, -1]).max())

    assert seam(True) <= 8
    assert seam(False) > 40
