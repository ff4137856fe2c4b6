"""The colour spaces of PNG and AVIF. Each expected colour is what Chromium 156 draws."""

import struct
import zlib

import numpy as np
import pytest
from bitmap_files import chunk, decoded, png_with, saved, swapped_profile
from PIL import Image

COLORS = [(32, 32, 32), (200, 100, 50)]
IMAGE = Image.fromarray(np.array([COLORS], np.uint8))
LINEAR = [(99, 99, 99), (229, 168, 122)]
DISPLAY_P3 = [(32, 32, 32), (215, 93, 31)]
SWAPPED = [(32, 32, 32), (50, 100, 200)]
PROFILE = chunk(b"iCCP", b"name\0\0" + zlib.compress(swapped_profile()))


def gamma(value):
    return chunk(b"gAMA", struct.pack(">I", value))


def primaries(*values):
    return chunk(b"cHRM", struct.pack(">8I", *values))


def named(*numbers):
    return chunk(b"cICP", bytes(numbers))


ADOBE = primaries(31270, 32900, 64000, 33000, 21000, 71000, 15000, 6000)
PRO_PHOTO = primaries(34570, 35850, 73470, 26530, 15960, 84040, 3660, 10)
CASES = {
    "linear": (gamma(100_000), LINEAR),
    "old Mac": (gamma(55_556), [(43, 43, 43), (210, 119, 65)]),
    "near 2.2": (gamma(47_700), COLORS),
    "not so near": (gamma(47_800), [(30, 30, 30), (204, 105, 51)]),
    "gamma of zero": (gamma(0), COLORS),
    "the first gamma": (gamma(100_000) + gamma(20_000), LINEAR),
    "Adobe RGB": (gamma(45_455) + ADOBE, [(26, 26, 26), (227, 100, 42)]),
    "another white": (gamma(55_556) + PRO_PHOTO, [(43, 43, 43), (255, 80, 47)]),
    "no gamma": (ADOBE, COLORS),
    "senseless primaries": (gamma(100_000) + primaries(*[0] * 8), COLORS),
    "sRGB over gamma": (gamma(100_000) + chunk(b"sRGB", b"\0"), COLORS),
    "profile over gamma": (gamma(100_000) + PROFILE, SWAPPED),
    "gamma over a broken profile": (gamma(100_000) + chunk(b"iCCP", b"name\0\0junk"), LINEAR),
    "cICP over a profile": (PROFILE + named(1, 8, 0, 1), LINEAR),
    "gamma over an unknown cICP": (named(2, 2, 0, 1) + gamma(100_000), LINEAR),
    "narrow range": (named(1, 8, 0, 0), COLORS),
    "Display P3": (named(12, 13, 0, 1), DISPLAY_P3),
    "BT.2020": (named(9, 13, 0, 1), [(32, 32, 32), (241, 76, 29)]),
    "BT.709": (named(1, 1, 0, 1), [(20, 20, 20), (197, 91, 39)]),
    "240M": (named(1, 7, 0, 1), [(50, 50, 50), (206, 115, 68)]),
    "cinema": (named(1, 17, 0, 1), [(15, 15, 15), (200, 87, 34)]),
}


@pytest.mark.parametrize("name", CASES)
def test_png(name):
    chunks, expected = CASES[name]
    pixels = decoded(png_with(IMAGE, chunks))[0, :, :3].astype(int)
    assert abs(pixels - expected).max() <= (expected is not COLORS)


@pytest.mark.parametrize(("curve", "expected"), [(16, [5, 132]), (18, [14, 99])])
def test_the_middle_tones_of_high_dynamic_range(curve, expected):
    greys = Image.fromarray(np.array([[32, 128]], np.uint8))
    assert decoded(png_with(greys, named(9, curve, 0, 1)))[0, :, 0].tolist() == expected


def test_alpha_is_not_corrected_and_a_late_chunk_does_not_count():
    image = Image.new("LA", (1, 1), (128, 51))
    assert decoded(png_with(image, gamma(100_000))).tolist() == [[[38, 38, 38, 51]]]  # 188 / 5
    assert decoded(png_with(image, after=gamma(100_000))).tolist() == [[[26, 26, 26, 51]]]


@pytest.mark.parametrize(
    ("numbers", "expected"), [((12, 13), DISPLAY_P3), ((2, 8), LINEAR), ((1, 1), COLORS)]
)
def test_avif(numbers, expected):
    data = saved(IMAGE, "AVIF", quality=100, subsampling="4:4:4")
    start = data.index(b"nclx") + 4
    pixels = decoded(data[:start] + struct.pack(">HH", *numbers) + data[start + 4 :])
    assert abs(pixels[0, :, :3].astype(int) - expected).max() <= 2
