"""What a browser still shows of a damaged bitmap is drawn."""

import random
import zlib

import fuzz_bitmaps
import numpy as np
import pytest
from bitmap_files import chunk, decoded, png_with, saved, swapped_profile
from PIL import Image

from svgfill import LimitError, Limits
from svgfill._base.limits import Budget
from svgfill.markup.bitmaps import decode_bitmap

NOISE = Image.fromarray(np.random.default_rng(1).integers(0, 256, (128, 48, 3), np.uint8))
CHUNKS = {
    "large XMP": chunk(b"iTXt", b"XML:com.adobe.xmp\0\1\0\0\0" + zlib.compress(b" " * 3_000_000)),
    "wrong checksum": chunk(b"gAMA", b"\0\1\0\0")[:-1] + b"?",
    "short pHYs": chunk(b"pHYs", b"a"),
    "short gAMA": chunk(b"gAMA", b"a"),
    "short tRNS": chunk(b"tRNS", b"a"),
    "unknown compression": chunk(b"iCCP", b"name\0\5junk"),
    "odd name": chunk(b"a!1 ", b"a"),
    "no frames": chunk(b"acTL", bytes(8)),
}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("place", ["before", "after"])
@pytest.mark.parametrize("name", CHUNKS)
def test_an_ancillary_chunk_cannot_lose_the_picture(name, place):
    assert np.array_equal(decoded(png_with(NOISE, **{place: CHUNKS[name]}))[..., :3], NOISE)


def test_a_large_profile_is_applied_and_counts_as_work():
    profile = chunk(b"iCCP", b"name\0\0" + zlib.compress(swapped_profile() + bytes(2_000_000)))
    data = png_with(Image.new("RGB", (1, 1), "red"), profile)
    assert decoded(data).tolist() == [[[0, 0, 255, 255]]]
    with pytest.raises(LimitError, match="load_work"):
        decode_bitmap(data, Budget(Limits(load_work=1_000_000)))


@pytest.mark.parametrize(
    "segment", [b"\xe0\0\7JFIF\0", b"\xee\0\7Adobe", b"\xe2\0\16ICC_PROFILE\0"]
)
def test_a_short_jpeg_segment_is_ignored(segment):
    data = saved(NOISE, "JPEG")
    assert np.array_equal(decoded(data[:2] + b"\xff" + segment + data[2:]), decoded(data))


@pytest.mark.parametrize(
    ("kind", "mode"), [("PNG", "RGB"), *(("JPEG", m) for m in ("RGB", "L", "CMYK"))]
)
def test_the_top_of_a_truncated_image_is_drawn_and_the_rest_is_clear(kind, mode):
    data, told = saved(NOISE.convert(mode), kind), []
    pixels = decoded(data[: len(data) * 6 // 10], told.append)
    rows = int(pixels[..., 3].all(axis=1).sum())
    assert 48 <= rows <= 80
    assert np.array_equal(pixels[:rows], decoded(data)[:rows])
    assert pixels.shape == (128, 48, 4)
    assert not pixels[rows:].any()
    assert told == [f"the {kind} data is cut short"]


def test_the_missing_part_turns_with_the_picture():
    exif = Image.Exif()
    exif[0x0112] = 6  # The first row is at the right.
    data = saved(NOISE, "JPEG", exif=exif)
    alpha = decoded(data[: len(data) * 6 // 10])[..., 3]
    assert alpha[:, -40:].all()
    assert not alpha[:, :40].any()


def test_a_jpeg_that_lacks_only_its_end_marker_is_whole():
    data, told = saved(NOISE, "JPEG"), []
    for length in (-1, -2):
        assert np.array_equal(decoded(data[:length], told.append), decoded(data))
    assert told == []


def test_a_progressive_jpeg_has_all_its_rows_wherever_it_is_cut():
    image = Image.radial_gradient("L").resize((32, 32)).convert("RGB")
    data = saved(image, "JPEG", progressive=True)
    for length in range(data.index(b"\xff\xc4", data.index(b"\xff\xda")), len(data)):
        assert abs(decoded(data[:length]).astype(int) - image.convert("RGBA")).mean() < 16, length


def test_mutated_files():
    rng = random.Random(0)
    for _ in range(600):
        fuzz_bitmaps.bitmaps(rng.randbytes(rng.choice((2, 5, 14))))
