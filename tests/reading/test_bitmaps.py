import base64
import gzip
import io
import struct

import numpy as np
import pytest
from bitmap_files import bmp, decoded, icon, raw_png, saved, swapped_profile
from PIL import Image, ImageOps
from polygons import svg

import svgfill
from svgfill import LimitError, Limits
from svgfill._base.limits import Budget
from svgfill.markup.bitmaps import decode_bitmap
from svgfill.markup.resources import Unavailable


@pytest.mark.parametrize(
    ("kind", "mode", "colour", "settings", "expected"),
    [
        ("PNG", "RGBA", (200, 100, 0, 128), {}, (100, 50, 0, 128)),
        ("PNG", "LA", (200, 128), {}, (100, 100, 100, 128)),
        ("PNG", "1", 1, {}, (255, 255, 255, 255)),
        ("PNG", "RGB", (1, 2, 3), {"transparency": (1, 2, 3)}, (0, 0, 0, 0)),
        ("PNG", "P", (200, 100, 0), {"transparency": b"\x80"}, (100, 50, 0, 128)),
        ("PNG", "RGB", (9, 8, 7), {"icc_profile": b"broken"}, (9, 8, 7, 255)),
        ("GIF", "P", (200, 100, 0), {}, (200, 100, 0, 255)),
        ("GIF", "P", (200, 100, 0), {"transparency": 0}, (0, 0, 0, 0)),
        ("WEBP", "RGBA", (200, 100, 0, 128), {"lossless": True}, (100, 50, 0, 128)),
        ("BMP", "RGB", (200, 100, 0), {}, (200, 100, 0, 255)),
        ("BMP", "P", (200, 100, 0), {}, (200, 100, 0, 255)),
        ("BMP", "RGBA", (200, 100, 0, 128), {}, (200, 100, 0, 255)),  # It names no alpha.
        ("AVIF", "RGBA", (200, 200, 200, 128), {"quality": 100}, (100, 100, 100, 128)),
        ("JPEG", "L", 128, {}, (128, 128, 128, 255)),
        ("JPEG", "CMYK", (255, 0, 0, 0), {"quality": 100}, (0, 255, 255, 255)),
    ],
)
def test_modes(kind, mode, colour, settings, expected):
    pixels = decoded(saved(Image.new(mode, (3, 2), colour), kind, **settings))
    assert pixels.tolist() == [[list(expected)] * 3] * 2


def test_sixteen_bits_are_scaled_and_keep_their_transparent_colour():
    grey = raw_png(2, 1, 16, 0, b"\x80\x80\x12\x34", b"\x12\x34")
    assert decoded(grey).tolist() == [[[128, 128, 128, 255], [0, 0, 0, 0]]]
    rgb = raw_png(2, 1, 16, 2, b"\x80\x80" * 3 + b"\x12\x34" * 3, b"\x12\x34" * 3)
    assert decoded(rgb).tolist() == [[[128, 128, 128, 255], [0, 0, 0, 0]]]


def test_strips_join_exactly():
    pixels = np.random.default_rng(1).integers(0, 256, (700, 500, 3), np.uint8)
    assert (decoded(saved(Image.fromarray(pixels), "PNG"))[..., :3] == pixels).all()


@pytest.mark.parametrize("orientation", range(1, 10))
def test_exif_orientation(orientation):
    exif = Image.Exif()
    exif[0x0112] = orientation
    data = saved(Image.radial_gradient("L").crop((0, 20, 16, 28)), "JPEG", exif=exif)
    expected = ImageOps.exif_transpose(Image.open(io.BytesIO(data))).convert("RGBA")
    assert np.array_equal(decoded(data), expected)


def test_an_icc_profile_is_applied_and_alpha_is_kept():
    swapped = swapped_profile()
    image = Image.new("RGBA", (1, 1), (255, 0, 0, 128))
    assert decoded(saved(image, "PNG", icc_profile=swapped)).tolist() == [[[0, 0, 128, 128]]]


@pytest.mark.parametrize(
    ("kind", "cause"),
    [
        ("TIFF", "the TIFF format is not supported"),
        ("EPS", "the PostScript format is not supported"),
        ("PDF", "the PDF format is not supported"),
        ("PPM", "its data is not PNG, JPEG"),
        ("TGA", "its data is not PNG, JPEG"),
    ],
)
def test_other_formats_are_not_opened(kind, cause):
    with pytest.raises(Unavailable, match=cause):
        decoded(saved(Image.new("RGB", (16, 16)), kind))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "koi8-r"])
def test_svg_is_left_to_the_reader(encoding):
    markup = "\n<!-- \u044a -->\n<svg/>".encode(encoding)
    for data in (markup, gzip.compress(markup)):
        assert decode_bitmap(data, Budget(Limits())) is None


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"\0\0\0\x18ftypheic\0\0\0\0mif1heic\xff\xfe", "HEIC format is not supported"),
        (b"\0\0\0\x18ftypmif1\0\0\0\0mif1avif\xff\xfe", "AVIF data is broken"),
        (bytes(range(255, 0, -3)), "its data is not PNG"),
    ],
)
def test_the_warning_names_the_cause(data, cause):
    link = f"data:image/png;base64,{base64.b64encode(data).decode()}"
    with pytest.warns(svgfill.SvgWarning, match=cause) as caught:
        svgfill.render(svg(f'<image width="9" height="9" href="{link}"/>'))
    assert len(caught) == 1


@pytest.mark.parametrize("kind", ["PNG", "JPEG", "GIF", "WEBP", "AVIF", "BMP", "ICO"])
def test_a_truncated_image_is_unavailable_unless_its_top_can_be_drawn(kind):
    data = saved(Image.radial_gradient("L"), kind)
    for length in (20,) if kind in ("PNG", "JPEG", "ICO") else (20, len(data) // 2):
        with pytest.raises(Unavailable, match=f"the {kind} data is broken"):
            decoded(data[:length])


def test_pixels_are_counted_before_decoding_and_across_images():
    with pytest.raises(LimitError, match="60000 x 60000 pixels"):
        decoded(raw_png(60_000, 60_000, 8, 0, b""))
    gif = saved(Image.new("P", (1, 1)), "GIF")
    with pytest.raises(LimitError, match="60000 x 60000 pixels"):
        decoded(gif[:6] + struct.pack("<HH", 60_000, 60_000) + gif[10:])
    budget, data = Budget(Limits(image_pixels=150)), saved(Image.new("L", (10, 10)), "PNG")
    decode_bitmap(data, budget)
    with pytest.raises(LimitError, match="image_pixels"):
        decode_bitmap(data, budget)


def test_the_pixels_of_bmp_icons_and_avif_are_counted_before_decoding():
    files = [bmp(60_000, 60_000, 32, b""), bmp(60_000, 60_000, 24, b"")]
    files += [icon(raw_png(60_000, 60_000, 8, 0, b"")), icon(bmp(60_000, 120_000, 24, b"")[14:])]
    for data in files:
        with pytest.raises(LimitError, match="60000 x 60000 pixels"):
            decoded(data)
    with pytest.raises(LimitError, match="20 x 10 pixels"):
        decode_bitmap(saved(Image.new("RGB", (20, 10)), "AVIF"), Budget(Limits(image_pixels=150)))


@pytest.mark.parametrize(("depth", "row", "key"), [(1, 0x80, 1), (2, 0x90, 2), (4, 0x5A, 5)])
def test_the_transparent_grey_of_a_few_bits(depth, row, key):
    other = {1: 0, 2: 85, 4: 170}[depth]
    pixels = decoded(raw_png(2, 1, depth, 0, bytes([row]), bytes([0, key])))
    assert pixels.tolist() == [[[0, 0, 0, 0], [other, other, other, 255]]]


def test_bmp_channels_follow_their_masks():
    four_each = bmp(1, 1, 16, b"\x0a\xf5\0\0", size=124, masks=(0xF00, 0xF0, 0xF, 0xF000))
    assert decoded(four_each).tolist() == [[[85, 0, 170, 255]]]
    with_alpha = bmp(
        1, 1, 32, b"\xc8\x64\0\x80", size=108, masks=(255, 255 << 8, 255 << 16, 255 << 24)
    )
    assert decoded(with_alpha).tolist() == [[[100, 50, 0, 128]]]
    red_then_green = b"\x00\xf8\0\0\xe0\x07\0\0"
    for height, top in ((2, [0, 255, 0, 255]), (-2, [255, 0, 0, 255])):
        pixels = decoded(bmp(1, height, 16, red_then_green, masks=(0xF800, 0x7E0, 0x1F)))
        assert pixels[0, 0].tolist() == top


@pytest.mark.parametrize("inner", ["png", "bmp"])
def test_an_icon_shows_its_largest_image(inner):
    image = Image.new("RGBA", (32, 32), (200, 100, 0, 128))
    pixels = decoded(saved(image, "ICO", sizes=[(16, 16), (32, 32), (24, 24)], bitmap_format=inner))
    assert pixels.shape == (32, 32, 4)
    assert (pixels == (100, 50, 0, 128)).all()


@pytest.mark.parametrize(("bits", "row"), [(24, b"\1\2\3" * 2 + b"\0\0"), (32, b"\1\2\3\0" * 2)])
def test_an_icon_without_alpha_uses_its_mask(bits, row):
    data = icon(bmp(2, 4, bits, row * 2 + b"\x80\0\0\0\x40\0\0\0")[14:])
    shown, clear = [3, 2, 1, 255], [0, 0, 0, 0]
    assert decoded(data).tolist() == [[shown, clear], [clear, shown]]


def test_an_avif_is_turned_upright():
    exif = Image.Exif()
    exif[0x0112] = 6
    assert decoded(saved(Image.new("RGB", (6, 4)), "AVIF", exif=exif)).shape == (6, 4, 4)
