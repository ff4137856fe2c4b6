import io

import numpy as np
import pytest
from PIL import Image

import svgfill

LOGO = """<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 40 20">
<circle cx="10" cy="10" r="9" fill="#c00"/><path d="M22 2l16 16" stroke="navy"/></svg>"""


def square(size, **options):
    return svgfill.render(LOGO, width=size, height=size, **options)


@pytest.fixture(autouse=True)
def _folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    ("name", "format", "mode"),
    [
        ("a.png", "PNG", "RGBA"),
        ("a.jpg", "JPEG", "RGB"),
        ("a.JPEG", "JPEG", "RGB"),
        ("a.webp", "WEBP", "RGBA"),
    ],
)
def test_the_suffix_chooses(tmp_path, name, format, mode):
    svgfill.save(LOGO, name, width=80, color="red")
    svgfill.load(LOGO).save(tmp_path / f"b{name}", width=80)
    assert (tmp_path / name).read_bytes() == (tmp_path / f"b{name}").read_bytes()
    with Image.open(name) as image:
        assert (image.format, image.mode, image.size) == (format, mode, (80, 40))
        assert image.getpixel((20, 20))[:3] == pytest.approx((204, 0, 0), abs=3)


def test_an_open_file_takes_a_format():
    for options, format in [({}, "PNG"), ({"format": "JPEG", "mode": "L"}, "JPEG")]:
        svgfill.save(LOGO, file := io.BytesIO(), **options)
        image = Image.open(file)
        assert (image.format, image.mode) == (format, options.get("mode", "RGBA"))


@pytest.mark.parametrize("format", ["jpg", "webp"])
def test_a_lower_quality_is_smaller(format):
    low, high = io.BytesIO(), io.BytesIO()
    svgfill.save(LOGO, low, format=format, quality=5, width=200)
    svgfill.save(LOGO, high, format=format, quality=95, width=200)
    assert low.tell() < high.tell()


@pytest.mark.parametrize(
    ("options", "sizes"),
    [
        ({"sizes": iter([32, 16, 48, 16])}, [16, 32, 48]),
        ({}, [16, 32, 48, 256]),
        ({"width": 20}, [20]),
    ],
)
def test_each_square_of_an_icon_is_drawn_from_the_vectors(options, sizes):
    svgfill.save(LOGO, "a.ico", **options)
    with Image.open("a.ico") as icon:
        assert sorted(icon.info["sizes"]) == [(size, size) for size in sizes]
        for size in sizes:
            assert np.array_equal(icon.ico.getimage((size, size)), square(size))


@pytest.mark.parametrize(
    "path", ["logo-{size}.png", "new/logo-{size}.png", "{size}x{size}/apps/{a}.png"]
)
def test_sizes_go_into_the_path(path):
    svgfill.save(LOGO, path, sizes=[16, 300], fit="cover")
    for size in (16, 300):
        with Image.open(path.replace("{size}", str(size))) as image:
            assert np.array_equal(image, square(size, fit="cover"))


@pytest.mark.parametrize(
    ("path", "options", "message"),
    [
        ("a.pdf", {}, r"cannot write \.pdf files; use one of \.png"),
        ("a", {}, "without a suffix"),
        ("a.png", {"format": "bmp"}, "format must be one of"),
        ("a.png", {"sizes": [16, 32]}, "several sizes need"),
        ("a{size}.png", {}, "needs sizes"),
        ("a.ico", {"sizes": [16], "width": 3}, "not both"),
        ("a.ico", {"sizes": []}, "empty"),
        ("a.ico", {"sizes": [0]}, "at least 1"),
        ("a.ico", {"sizes": 16}, "list of whole numbers"),
        ("a{size}.ico", {"sizes": [16, 512]}, "stops at 256"),
        ("a.jpg", {"quality": 101}, "from 1 to 100"),
        ("a.jpg", {"qualty": 1}, "did you mean 'quality'"),
    ],
)
def test_a_wrong_call_writes_nothing(tmp_path, path, options, message):
    with pytest.raises((ValueError, TypeError), match=message):
        svgfill.save(LOGO, path, **options)
    assert list(tmp_path.iterdir()) == []


def test_an_option_given_at_the_wrong_step_is_sent_to_the_right_one(tmp_path):
    source = '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>'
    with pytest.raises(TypeError, match=r"'time'.*pass it to svgfill\.load"):
        svgfill.load(source).save(tmp_path / "a.png", time=1)
    with pytest.raises(TypeError, match=r"'width'.*when you draw or save"):
        svgfill.load(source, width=1)
