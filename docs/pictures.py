"""Redraw the manual's pictures from the fixtures: python docs/pictures.py"""

import base64
import subprocess
import sys
from pathlib import Path
from typing import Literal

import svgfill

IMAGES = Path(__file__).parent / "images"
FIXTURES = Path(__file__).parent.parent / "fixtures"


def magnified(mode: Literal["exact", "seamless"], x: int) -> str:
    png = svgfill.to_png(FIXTURES / "filling/mesh.svg", antialias=mode, background="white")
    return (
        f'<image x="{x}" width="256" height="256" image-rendering="optimizeSpeed"'
        f' href="data:image/png;base64,{base64.b64encode(png).decode()}"/>'
        f'<text x="{x + 128}" y="278" text-anchor="middle">antialias="{mode}"</text>'
    )


page = f'<svg xmlns="http://www.w3.org/2000/svg" width="528" height="290">{magnified("exact", 0)}'
page += f"{magnified('seamless', 272)}</svg>"
svgfill.to_png(
    page, IMAGES / "seams.png", background="white", system_fonts=False, compression="small"
)
svgfill.to_png(FIXTURES / "demo.svg", IMAGES / "demo.png", width=480, compression="small")
explain = [FIXTURES / "filling/notch.svg", "--explain", "notch", "-o", IMAGES / "explain.png"]
subprocess.check_call([sys.executable, "-m", "svgfill", *explain])
