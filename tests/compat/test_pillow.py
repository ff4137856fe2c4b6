import gzip
import io
import pickle

import numpy as np
import pytest
from PIL import Image, UnidentifiedImageError

import svgfill
from svgfill.compat import pillow

LOGO = b"""<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20">
<circle cx="10" cy="10" r="9" fill="currentColor"/><path d="M22 2l16 16" stroke="navy"/></svg>"""


@pytest.fixture(autouse=True)
def _installed(monkeypatch):
    """Other tests must find Pillow as it comes."""
    Image.init()
    for registry in ("ID", "OPEN", "DECODERS", "EXTENSION", "MIME"):
        monkeypatch.setattr(Image, registry, getattr(Image, registry).copy())
    pillow.install()


def opened(data=LOGO):
    return Image.open(io.BytesIO(data))


@pytest.mark.parametrize(
    "data",
    [
        LOGO,
        b"\n" * 40 + LOGO,
        b"\xef\xbb\xbf" + LOGO,
        LOGO.decode().encode("utf-16"),
        gzip.compress(LOGO, mtime=0),
    ],
    ids=["plain", "blank lines", "BOM", "UTF-16", "gzip"],
)
def test_open(tmp_path, data):
    (tmp_path / "upload").write_bytes(data)
    with Image.open(tmp_path / "upload") as image:
        assert (image.format, image.mode, image.size) == ("SVG", "RGBA", (40, 20))
        assert image.get_format_mimetype() == "image/svg+xml"
        assert np.array_equal(image, svgfill.render(LOGO))
        assert np.array_equal(pickle.loads(pickle.dumps(image)), image)


@pytest.mark.parametrize(("box", "width"), [((10, 10), 10), ((400, 400), 400), ((999, 30.5), 60)])
def test_a_thumbnail_is_drawn_at_its_size(box, width):
    image = opened()
    image.thumbnail(box)
    assert np.array_equal(image, svgfill.render(LOGO, width=width))


@pytest.mark.parametrize("mode", [None, "RGB", "L"])
def test_a_draft_covers_its_size(mode):
    image = opened()
    assert image.draft(mode, (100, 100)) == (mode or "RGBA", (0, 0, 200, 100))
    assert np.array_equal(image, svgfill.render(LOGO, width=200, mode=mode))


def test_drawn_pixels_are_kept():
    image = opened()
    image.paste("red", (0, 0, 40, 20))
    assert image.draft("L", (100, 100)) is None
    image.thumbnail((10, 10))
    assert image.getcolors() == [(50, (255, 0, 0, 255))]


def test_load_options():
    pillow.install(color="red")
    assert opened().getpixel((10, 10)) == (255, 0, 0, 255)
    with pytest.raises(TypeError, match="'width'"):
        pillow.install(width=3)


def test_files_beside_an_upload_are_not_read(tmp_path):
    Image.new("RGB", (9, 9), "red").save(tmp_path / "other.png")
    (tmp_path / "a.svg").write_bytes(LOGO.replace(b"<circle", b'<image href="other.png"/><circle'))
    with (
        pytest.warns(svgfill.SvgWarning, match="not read"),
        Image.open(tmp_path / "a.svg") as image,
    ):
        assert image.getpixel((0, 0)) == (0, 0, 0, 0)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"<feed/>", "cannot identify"),
        (gzip.compress(b"text", mtime=0), "cannot identify"),
        (b"\x1f\x8bnonsense", "cannot identify"),
        (LOGO.replace(b"/>", b">", 1), "SVG file: line 2"),
    ],
)
def test_other_files_are_not_identified(data, message):
    with pytest.raises(UnidentifiedImageError, match=message):
        opened(data)


def test_pillow_s_limit_on_size_holds():
    with pytest.raises(Image.DecompressionBombError):
        opened(LOGO.replace(b'"40"', b'"40e3"').replace(b'"20"', b'"20e3"'))
