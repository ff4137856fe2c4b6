"""Each fixture at three moments, against Chromium's screenshots of them, set side by side."""

from pathlib import Path

import numpy as np
import pytest
from PIL import Image, ImageFilter

import svgfill

FIXTURES = sorted((Path(__file__).parents[2] / "fixtures/animation").glob("*.svg"))
MOMENTS = (0.3, 0.85, 1.7)


def blurred(image):
    """The two differ in how they smooth an edge, but a shift of half a pixel still shows."""
    flat = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA"))
    return np.asarray(flat.filter(ImageFilter.BoxBlur(1))).astype(int)


@pytest.mark.parametrize("index", range(len(MOMENTS)))
@pytest.mark.parametrize("fixture", FIXTURES, ids=lambda path: path.stem)
def test_moment(fixture, index):
    actual = svgfill.to_image(fixture, time=MOMENTS[index], system_fonts=False)
    with Image.open(Path(__file__).parent / "chromium" / f"{fixture.stem}.png") as strip:
        expected = strip.crop((index * actual.width, 0, (index + 1) * actual.width, actual.height))
    assert np.abs(blurred(actual) - blurred(expected)).max() <= 32


@pytest.mark.parametrize("fixture", FIXTURES, ids=lambda path: path.stem)
def test_a_frame_is_the_picture_at_its_time(fixture):
    document = svgfill.load(fixture, system_fonts=False)
    for time in reversed(MOMENTS):
        (frame,) = document.frames(start=time, end=time)
        assert np.array_equal(frame, svgfill.render(fixture, time=time, system_fonts=False))
