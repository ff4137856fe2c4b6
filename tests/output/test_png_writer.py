"""The PNG writer on pixels chosen to reach its corners. Pillow and zlib read the files back."""

import io
import zlib

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image

from svgfill._base.limits import Budget, Limits
from svgfill.backends._selection import GENERAL
from svgfill.compositor.job import Job
from svgfill.output._png_rows import compress_rows, filter_rows
from svgfill.output.png import PngWriter

every_mode = pytest.mark.parametrize("mode", ["RGBA", "RGB", "L"])


def written(pixels, mode="RGBA", compression="fast", band=50):
    height, width = pixels.shape[:2]
    pieces, job = [], Job("exact", GENERAL, Budget(Limits()))
    writer = PngWriter(pieces.append, (width, height), None, compression, job, mode)
    for top in range(0, height, band):
        rows = range(top, min(top + band, height))
        canvas = writer.canvas(rows)
        canvas[:] = pixels[top : rows.stop].tobytes()
        writer.finish(rows, canvas)()
    return b"".join(pieces)


def inflated(png):
    """Unlike Pillow, zlib insists on the checksum."""
    data, position = b"", 8
    while position < len(png):
        end = position + 8 + int.from_bytes(png[position : position + 4])
        if png[position + 4 : position + 8] == b"IDAT":
            data += png[position + 8 : end]
        position = end + 4
    return zlib.decompress(data)


def opaque(colors):
    return np.dstack([colors, np.full(colors.shape[:2], 255)]).astype(np.uint8)


def check(pixels, mode, **options):
    png = written(pixels, mode, **options)
    height, width = pixels.shape[:2]
    assert len(inflated(png)) == height * (width * len(mode) + 1)
    image = Image.open(io.BytesIO(png))
    assert image.mode == mode
    assert image.tobytes() == Image.fromarray(pixels).convert(mode).tobytes()


@every_mode
@settings(max_examples=150, deadline=None, derandomize=True)
@given(
    width=st.integers(1, 20) | st.integers(60, 140) | st.integers(255, 530),
    height=st.integers(1, 12),
    levels=st.sampled_from([(0, 1), (0, 2, 255), (0, 1, 2, 3), (9, 90, 200)]),
    longest=st.sampled_from([1, 2, 4, 70, 300]),
    shift=st.sampled_from([None, 0, 1]),
    seed=st.integers(0, 1000),
)
def test_runs_that_come_back(mode, width, height, levels, longest, shift, seed):
    """Few colours make many matches, also with the zeros and filter bytes at the ends of rows."""
    random = np.random.default_rng(seed)
    count = width * height
    greys = random.choice(levels, count).repeat(random.integers(1, longest + 1, count))
    if shift is not None:
        greys = np.resize(greys[: 2 * width + shift], count)
    check(opaque(greys[:count].reshape(height, width, 1).repeat(3, 2)), mode, band=7)


@every_mode
@pytest.mark.parametrize("compression", ["fast", "small"])
@pytest.mark.parametrize("kind", ["noise", "slope", "flat"])
def test_kinds_of_picture(mode, compression, kind):
    y, x = np.mgrid[:70, :131]
    colors = {
        "noise": np.random.default_rng(1).integers(0, 256, (70, 131, 3)),
        "slope": np.dstack([x * y // 9, x + y, np.hypot(x, y) * 3]).astype(int) % 256,
        "flat": np.zeros((70, 131, 3)),
    }[kind]
    check(opaque(colors), mode, compression=compression)


@every_mode
def test_every_length_of_run(mode):
    lengths = np.arange(1, 540)
    check(opaque((lengths % 251).repeat(lengths).reshape(1, -1, 1).repeat(3, 2)), mode)


def test_the_checksum_of_the_longest_and_brightest_row():
    check(np.full((2, 1 << 20, 4), 255, np.uint8), "RGBA")


@pytest.mark.parametrize("period", [8191, 8192, 8193])
def test_copies_at_the_edge_of_the_window(period):
    colors = np.zeros((1, 2 * period, 3), int)
    colors[0, :40] = colors[0, period : period + 40] = np.arange(120).reshape(40, 3)
    check(opaque(colors), "RGBA")


def test_counts_that_would_need_codes_too_long():
    counts = [1, 1]
    while len(counts) < 24:
        counts.append(counts[-1] + counts[-2])
    values = np.random.default_rng(2).permutation(np.arange(1, 25).repeat(counts))
    check(opaque(values[: len(values) // 3 * 3].reshape(1, -1, 3)), "RGB")


def test_every_level_under_every_alpha_is_straightened():
    alpha, level = np.mgrid[:256, :256]
    level = np.minimum(level, alpha)
    png = written(np.dstack([level, level, level, alpha]).astype(np.uint8))
    result = np.asarray(Image.open(io.BytesIO(png)))
    assert (result[..., 3] == alpha).all()
    assert np.abs(result[..., :3] - (level * 255 / alpha.clip(1))[..., None]).max() <= 0.5001


def test_paeth_takes_the_nearest_neighbour():
    pixels = np.random.default_rng(3).choice([0, 1, 2, 128, 254, 255], (9, 37, 4))
    padded = np.pad(pixels, ((1, 0), (1, 0), (0, 0)))
    neighbours = np.stack([padded[1:, :-1], padded[:-1, 1:], padded[:-1, :-1]])
    distances = np.abs(neighbours[0] + neighbours[1] - neighbours[2] - neighbours)
    nearest = np.take_along_axis(neighbours, distances.argmin(0)[None], 0)[0]
    rows = np.frombuffer(filter_rows(pixels.astype(np.uint8).data, 37, 4, 4), np.uint8)
    assert (rows.reshape(9, -1)[:, 1:] == ((pixels - nearest) % 256).reshape(9, -1)).all()


@pytest.mark.parametrize(
    ("size", "width", "channels"), [(0, 1, 4), (12, 2, 4), (8, 0, 4), (8, 2, 2)]
)
def test_a_buffer_that_is_no_band_is_refused(size, width, channels):
    with pytest.raises(ValueError, match=r"no rows|empty"):
        compress_rows(memoryview(bytearray(size)), width, channels, True)
