"""Redraw the manual's pictures from the fixtures and the recipes: python docs/pictures.py

The comparison needs Chromium, and the peers that `make setup` installs.
"""

import base64
import contextlib
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

import cairosvg
import fontpkg
import resvg_py
from playwright.sync_api import sync_playwright

import svgfill

DOCS = Path(__file__).resolve().parent
IMAGES = DOCS / "images"
FIXTURES = DOCS.parent / "fixtures"
FONT = fontpkg.path("Arimo")

COMPARED = {
    "filter": "filters/drop-shadow.svg",
    "CSS variables": "css/variables.svg",
    "CSS clip shapes": "clip/basic-shapes.svg",
    "HTML label": "labels/flex-centring.svg",
    "CSS masks": "mask/css-layers.svg",
}
ROW = 64

Renderer = Callable[[Path, int, int], bytes]


def data_uri(data: bytes, media_type: str) -> str:
    return f"data:{media_type};base64,{base64.b64encode(data).decode()}"


def image(png: bytes, x: float, y: float, width: float, height: float) -> str:
    return (
        f'<image x="{x}" y="{y}" width="{width}" height="{height}" image-rendering="optimizeSpeed"'
        f' href="{data_uri(png, "image/png")}"/>'
    )


def caption(text: str, x: float, y: float, anchor: str = "middle") -> str:
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}">{text}</text>'


def write(name: str, parts: list[str], width: float, height: float, scale: int = 1) -> None:
    root = f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}">'
    page = svgfill.load(f"{root}{''.join(parts)}</svg>", system_fonts=False, font_size=14)
    page.to_png(IMAGES / name, scale=scale, background="white", compression="small")


def seams() -> None:
    parts = []
    for x, mode in ((0, "exact"), (272, "seamless")):
        png = svgfill.to_png(FIXTURES / "filling/mesh.svg", antialias=mode, background="white")
        parts += [image(png, x, 0, 256, 256), caption(f'antialias="{mode}"', x + 128, 278)]
    write("seams.png", parts, 528, 290)


def fits() -> None:
    document, parts = svgfill.load(FIXTURES / "demo.svg", system_fonts=False), []
    for index, fit in enumerate(("contain", "inside", "cover", "fill")):
        png = document.to_png(width=128, height=128, fit=fit, background="#ddd")
        x, height = 144 * index, 64 if fit == "inside" else 128
        parts += [image(png, x, 0, 128, height), caption(f'fit="{fit}"', x + 64, 148)]
    write("fit.png", parts, 560, 156)


def recipes() -> None:
    blocks = re.findall(r"^```python\n(.*?)^```", (DOCS / "recipes.md").read_text(), re.S | re.M)
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        shutil.copy(FIXTURES / "demo.svg", "logo.svg")
        for code in blocks:
            if '"card.png"' in code or '"dark.png"' in code:
                exec(code, {})
        shutil.copy("card.png", IMAGES)
        light, dark = Path("light.png").read_bytes(), Path("dark.png").read_bytes()
    write("schemes.png", [image(light, 0, 0, 120, 48), image(dark, 120, 0, 120, 48)], 240, 48)


@contextlib.contextmanager
def chromium() -> Iterator[Renderer]:
    def draw(file: Path, width: int, height: int) -> bytes:
        svg = file.read_text().replace("</svg>", f"<style>{font}</style></svg>")
        source = data_uri(svg.encode(), "image/svg+xml")
        page.set_content(f'<img width="{width}" height="{height}" src="{source}">')
        return page.locator("img").screenshot()

    font = f"@font-face {{ font-family: Arimo; src: url({data_uri(FONT.read_bytes(), '')}) }}"
    with sync_playwright() as driver:
        path = shutil.which("chromium")
        page = driver.chromium.launch(executable_path=path, args=["--disable-lcd-text"]).new_page()
        yield draw


def peers(browser: Renderer) -> None:
    renderers: dict[str, Renderer] = {
        "CairoSVG": lambda file, width, _: cairosvg.svg2png(url=str(file), output_width=width),
        "resvg": lambda file, width, _: resvg_py.svg_to_bytes(
            svg_path=str(file), width=width, font_files=[str(FONT)], skip_system_fonts=True
        ),
        "svgfill": lambda file, width, _: svgfill.to_png(file, width=width, system_fonts=False),
        "Chromium": browser,
    }
    tops = [28 + (ROW + 6) * row for row in range(len(renderers))]
    parts = [caption(name, 8, y + 37, "start") for name, y in zip(renderers, tops, strict=True)]
    x = 84
    for title, name in COMPARED.items():
        own_width, own_height = svgfill.load(FIXTURES / name).size
        width = round(ROW * own_width / own_height)
        column = max(width, 108)
        parts.append(caption(title, x + column / 2, 19))
        for draw, y in zip(renderers.values(), tops, strict=True):
            png = draw(FIXTURES / name, 2 * width, 2 * ROW)
            parts.append(image(png, x + (column - width) // 2, y, width, ROW))
        x += column + 6
    write("peers.png", parts, x, tops[-1] + ROW + 6, scale=2)


if __name__ == "__main__":
    seams()
    fits()
    recipes()
    with chromium() as browser:
        peers(browser)
    explain = [FIXTURES / "filling/notch.svg", "--explain", "notch", "-o", IMAGES / "explain.png"]
    subprocess.check_call([sys.executable, "-m", "svgfill", *explain])
