import io

import numpy as np
import pytest
from PIL import Image

import svgfill
from svgfill.testing import compare_images

SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="4" height="2"><path d="M0 0H4V2H0"/></svg>'


def flat(*colour, width=4, height=2):
    return np.full((height, width, len(colour)), colour, np.uint8)


def encoded(pixels, kind="PNG"):
    buffer = io.BytesIO()
    Image.fromarray(pixels).save(buffer, kind)
    return buffer.getvalue()


def test_every_kind_of_source_gives_the_same_pixels(tmp_path):
    black = flat(0, 0, 0, 255)
    (tmp_path / "drawing.png").write_text(SVG)
    (tmp_path / "bitmap.svg").write_bytes(encoded(black))
    sources = [
        *(SVG, SVG.encode(), svgfill.load(SVG), tmp_path / "drawing.png", io.StringIO(SVG)),
        *(encoded(black), encoded(black, "GIF"), io.BytesIO(encoded(black))),
        *(tmp_path / "bitmap.svg", str(tmp_path / "bitmap.svg"), Image.new("L", (4, 2))),
        *(flat(0, 0, 0), flat(0), np.zeros((2, 4)), np.zeros((2, 4), bool), np.zeros((2, 4), int)),
    ]
    for source in sources:
        result = compare_images(source, black)
        assert result, source
        assert np.array_equal(result.actual, black)


def test_options_apply_to_the_svg():
    assert compare_images(SVG, flat(0, width=8, height=4), width=8)
    assert compare_images(flat(0, width=8, height=4), svgfill.load(SVG), scale=2)


def test_tolerance_and_max_pixels_are_inclusive():
    actual = flat(100, 100, 100)
    actual[0, 1, 0], actual[1, 2, 2] = 103, 90
    expected = flat(100, 100, 100)
    assert not compare_images(actual, expected, tolerance=9)
    assert compare_images(actual, expected, tolerance=10)
    assert not compare_images(actual, expected, tolerance=2, max_pixels=1)
    result = compare_images(actual, expected, tolerance=3, max_pixels=1)
    assert result
    assert (result.differing_pixels, result.largest_difference) == (1, 10)
    assert str(result).endswith("the largest difference is 10, at x=2, y=1")
    assert result.difference()[[1, 0, 0], [2, 1, 0], :3].tolist() == [
        [214, 0, 60],
        [255, 196, 64],
        [216, 216, 216],
    ]


@pytest.mark.parametrize(
    ("first", "second", "difference"),
    [
        ((255, 0, 0, 0), (0, 255, 0, 0), 0),
        ((255, 0, 0, 2), (0, 0, 0, 2), 2),
        ((0, 0, 0, 255), (0, 0, 0, 0), 255),
        ((255, 255, 255, 255), (255, 255, 255, 0), 255),
        ((0, 0, 1, 255), (0, 0, 0, 255), 1),
    ],
)
def test_colour_counts_as_much_as_it_shows(first, second, difference):
    assert compare_images(flat(*first), flat(*second)).largest_difference == difference


def test_other_sizes_never_match():
    result = compare_images(flat(0, width=2, height=4), flat(0), tolerance=255, max_pixels=99)
    assert not result
    assert str(result) == "the size is 2 x 4, but 4 x 2 was expected"
    assert result.difference().shape == (4, 4, 4)


def test_sixteen_bit_grey_is_scaled_not_clipped():
    deep = np.full((2, 4), 100 * 257, np.uint16)
    assert compare_images(encoded(deep), flat(100))


@pytest.mark.parametrize(
    ("actual", "options", "error", "message"),
    [
        (np.zeros((2, 4, 5)), {}, ValueError, r"this one is \(2, 4, 5\)"),
        (np.zeros((0, 4)), {}, ValueError, "not empty"),
        (np.full((2, 4), 255.0), {}, ValueError, "from 0 to 1"),
        (np.full((2, 4), np.nan), {}, ValueError, "nan"),
        (np.full((2, 4), 256), {}, ValueError, "from 0 to 255"),
        (np.full((2, 4), "a"), {}, TypeError, "holds numbers"),
        (b"\x89PNG cut short", {}, ValueError, "cannot decode"),
        (flat(0), {"tolerance": -1}, ValueError, "tolerance"),
        (flat(0), {"max_pixels": 0.01}, TypeError, "max_pixels"),
        (flat(0), {"tolerence": 1}, TypeError, "tolerence"),
    ],
)
def test_bad_arguments_are_refused(actual, options, error, message):
    with pytest.raises(error, match=message):
        compare_images(actual, flat(0), **options)


@pytest.mark.parametrize("mode", ["RGB", "L"])
def test_a_drawing_in_another_mode_is_compared_as_opaque_rgba(mode):
    blank = '<svg xmlns="http://www.w3.org/2000/svg" width="4" height="2"/>'
    assert compare_images(blank, np.full((2, 4), 255), mode=mode)
