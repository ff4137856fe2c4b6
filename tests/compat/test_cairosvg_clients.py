"""Libraries that import CairoSVG themselves, run as they are."""

import io
import sys

import pytest
from PIL import Image

from svgfill.compat import cairosvg


@pytest.fixture(autouse=True)
def _installed(monkeypatch):
    monkeypatch.setitem(sys.modules, "cairosvg", None)  # Any other import of it would now fail.
    cairosvg.install()


def test_the_import_gives_this_module():
    import cairosvg as imported

    assert imported is cairosvg
    assert imported.__version__ == imported.VERSION == "2.9.1"


@pytest.mark.filterwarnings("ignore:.*the font .* is not available")
def test_pygal(tmp_path):
    pygal = pytest.importorskip("pygal")
    style = pygal.style.Style(colors=["#ff0000"], opacity=1, background="#ffffff")
    chart = pygal.Bar(width=300, height=200, style=style, title="Sales")
    chart.add("one", [5])
    chart.render_to_png(str(tmp_path / "chart.png"))
    assert chart.render_to_png() == (tmp_path / "chart.png").read_bytes()
    with Image.open(tmp_path / "chart.png") as image:
        assert (image.mode, image.size) == ("RGB", (300, 200))
        assert image.getpixel((0, 0)) == (255, 255, 255)
        assert image.getpixel((200, 120)) == (255, 0, 0)
        image.save(io.BytesIO(), "JPEG")


def test_drawsvg(tmp_path):
    drawsvg = pytest.importorskip("drawsvg")
    drawing = drawsvg.Drawing(40, 20, origin="center")
    drawing.append(drawsvg.Circle(0, 0, 8, fill="blue"))
    drawing.set_pixel_scale(2)
    drawing.save_png(str(tmp_path / "disc.png"))
    with Image.open(tmp_path / "disc.png") as image:
        assert (image.mode, image.size, image.getbbox()) == ("RGBA", (80, 40), (24, 4, 56, 36))
        assert image.getpixel((40, 20)) == (0, 0, 255, 255)
