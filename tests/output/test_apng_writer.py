"""The writer of animated PNG. Pillow reads the files back."""

import io

import numpy as np
import pytest
from PIL import Image, ImageSequence

from svgfill._base.limits import Budget, Limits
from svgfill.backends._selection import GENERAL
from svgfill.compositor.job import Job
from svgfill.output.apng import ApngWriter

JOB = Job("exact", GENERAL, Budget(Limits()))
SIZE = (9, 7)


def paint(receiver, pixels):
    for rows in (range(4), range(4, 7)):
        canvas = receiver.canvas(rows)
        canvas[:] = pixels[rows.start : rows.stop].tobytes()
        receiver.finish(rows, canvas)()


def dot(x):
    pixels = np.zeros((7, 9, 4), np.uint8)
    pixels[3:5, x] = (10, 20 * x, 200, 255)
    return pixels


def animation(frames, seconds, **options):
    file = io.BytesIO()
    writer = ApngWriter(file.write, SIZE, len(frames), **options)
    for pixels in frames:
        paint(writer.frame(seconds, JOB), pixels)
    return Image.open(file)


@pytest.mark.parametrize("compression", ["fast", "small"])
def test_a_frame_leaves_no_trail(compression):
    frames = [dot(x) for x in range(5)]
    image = animation(frames, 0.1, compression=compression)
    assert [frame.tobytes() for frame in ImageSequence.Iterator(image)] == list(map(bytes, frames))


@pytest.mark.parametrize("mode", ["RGB", "L"])
def test_modes_without_alpha(mode):
    frames = [dot(x) | np.uint8([0, 0, 0, 255]) for x in range(3)]
    wanted = [Image.fromarray(pixels).convert(mode).tobytes() for pixels in frames]
    image = animation(frames, 0.1, mode=mode)
    assert [frame.tobytes() for frame in ImageSequence.Iterator(image)] == wanted


@pytest.mark.parametrize("seconds", [1 / 30, 1001 / 30000, 2.5, 1234.56, 65535])
@pytest.mark.parametrize("plays", [0, 3])
def test_timing(seconds, plays):
    image = animation([dot(0), dot(1)], seconds, plays=plays)
    assert image.info["loop"] == plays
    assert image.info["duration"] == pytest.approx(1000 * seconds, rel=1e-9)


def test_a_frame_is_written_before_the_next_begins():
    pieces = []
    writer = ApngWriter(pieces.append, SIZE, 1000)
    paint(writer.frame(1, JOB), dot(2))
    assert b"".join(pieces).count(b"IDAT") == 2
    assert b"IEND" not in pieces[-1]


def test_what_would_break_the_file_is_refused():
    with pytest.raises(ValueError, match="frames, not 0"):
        ApngWriter(len, SIZE, 0)
    writer = ApngWriter(len, SIZE, 1)
    with pytest.raises(ValueError, match="not 70000"):
        writer.frame(70_000, JOB)
    receiver = writer.frame(1, JOB)
    with pytest.raises(ValueError, match="to its end"):
        writer.frame(1, JOB)
    paint(receiver, dot(0))
    with pytest.raises(ValueError, match="all 1 frames"):
        writer.frame(1, JOB)
