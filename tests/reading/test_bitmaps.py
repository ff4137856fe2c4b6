import io
import struct
import zlib

import numpy as np
import pytest
from PIL import Image, ImageCms, ImageOps

from svgfill import LimitError, Limits
from svgfill._base.limits import Budget
from svgfill.markup.bitmaps import decode_bitmap
from svgfill.markup.resources import Unavailable


def saved(image, kind, **settings):
    file = io.BytesIO()
    image.save(file, kind, **settings)
    return file.getvalue()


def decoded(data):
    bitmap = decode_bitmap(data, Budget(Limits()))
    return np.frombuffer(bitmap.pixels, np.uint8).reshape(bitmap.height, bitmap.width, 4)


def raw_png(width, height, depth, colour_type, row, transparent=None):
    chunks = [(b"IHDR", struct.pack(">IIBB3x", width, height, depth, colour_type))]
    if transparent:
        chunks.append((b"tRNS", transparent))
    chunks += [(b"IDAT", zlib.compress(b"\0" + row)), (b"IEND", b"")]
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(data)) + name + data + struct.pack(">I", zlib.crc32(name + data))
        for name, data in chunks
    )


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
    srgb = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    swapped = srgb.replace(b"rXYZ", b"_XYZ").replace(b"bXYZ", b"rXYZ").replace(b"_XYZ", b"bXYZ")
    image = Image.new("RGBA", (1, 1), (255, 0, 0, 128))
    assert decoded(saved(image, "PNG", icc_profile=swapped)).tolist() == [[[0, 0, 128, 128]]]


@pytest.mark.parametrize("kind", ["BMP", "TIFF", "ICO", "PPM", "EPS", "TGA"])
def test_other_formats_are_not_opened(kind):
    assert decode_bitmap(saved(Image.new("RGB", (16, 16)), kind), Budget(Limits())) is None


@pytest.mark.parametrize("kind", ["PNG", "JPEG", "GIF", "WEBP"])
def test_a_truncated_image_is_unavailable(kind):
    data = saved(Image.radial_gradient("L"), kind)
    for length in (14, len(data) // 2):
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
