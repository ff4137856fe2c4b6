"""SVG file to PNG bytes, by svgfill and by whichever of its peers are installed."""

from __future__ import annotations

import importlib
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from time import perf_counter
from typing import NamedTuple

import svgfill


class Picture(NamedTuple):
    file: Path
    width: int
    height: int


class Outcome(NamedTuple):
    seconds: float
    png_bytes: int


Converter = Callable[[Picture], Outcome]


def program(name: str) -> str | None:
    return shutil.which(name, path=Path(sys.executable).parent) or shutil.which(name)


def resvg_command(picture: Picture, output: Path) -> list[str]:
    arguments = ["--skip-system-fonts", f"--width={picture.width}", picture.file, output]
    return [str(part) for part in (program("resvg"), *arguments)]


def _native_resvg(picture: Picture) -> Outcome:
    """Counts the stages that the program times itself, and so not its start."""
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder, "out.png")
        command = [*resvg_command(picture, output), "--perf"]
        log = subprocess.check_output(command, stderr=subprocess.STDOUT, text=True)
        seconds = sum(float(stage) for stage in re.findall(r"([\d.]+)ms$", log, re.M)) / 1000
        return Outcome(seconds, output.stat().st_size)


def _resvg_py(picture: Picture) -> bytes:
    convert = importlib.import_module("resvg_py").svg_to_bytes
    return convert(svg_path=str(picture.file), width=picture.width, dpi=96, skip_system_fonts=True)


def _cairosvg(picture: Picture) -> bytes:
    convert = importlib.import_module("cairosvg").svg2png
    return convert(url=str(picture.file), output_width=picture.width, output_height=picture.height)


def _skia(picture: Picture) -> bytes:
    skia = importlib.import_module("skia")
    drawing = skia.SVGDOM.MakeFromStream(skia.FILEStream(str(picture.file)))
    if drawing.containerSize().isEmpty():
        drawing.setContainerSize(skia.Size(picture.width, picture.height))
    zoom = picture.width / drawing.containerSize().width()
    target = skia.Surface(picture.width, picture.height)
    with target as canvas:
        canvas.scale(zoom, zoom)
        drawing.render(canvas)
    return bytes(target.makeImageSnapshot().encodeToData())


def _in_process(convert: Callable[[Picture], bytes]) -> Converter:
    def converter(picture: Picture) -> Outcome:
        started = perf_counter()
        png = convert(picture)
        return Outcome(perf_counter() - started, len(png))

    return converter


def is_installed(module: str) -> bool:
    try:
        importlib.import_module(module)
    except (ImportError, OSError):  # the second: a system library that it needs is missing
        return False
    return True


def converters() -> dict[str, Converter]:
    found = {
        "svgfill": _in_process(lambda p: svgfill.to_png(p.file, width=p.width)),
        "1 thread": _in_process(lambda p: svgfill.to_png(p.file, width=p.width, threads=1)),
    }
    if program("resvg"):
        found["resvg"] = _native_resvg
    for name, module, convert in [
        ("resvg-py", "resvg_py", _resvg_py),
        ("CairoSVG", "cairosvg", _cairosvg),
        ("Skia", "skia", _skia),
    ]:
        if is_installed(module):
            found[name] = _in_process(convert)
    return found
